package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.search.Scored;

/** Spins and their energy, which is the landscape's height there. Sorts the best first. */
final class Candidate implements Scored, Comparable<Candidate> {
  final boolean[] spins;
  final double energy;

  Candidate(boolean[] spins, double energy) {
    this.spins = spins;
    this.energy = energy;
  }

  @Override
  public double energy() {
    return energy;
  }

  Candidate orBetter(Candidate other) {
    return other.energy > energy ? other : this;
  }

  @Override
  public int compareTo(Candidate other) {
    return Double.compare(other.energy, energy);
  }
}
