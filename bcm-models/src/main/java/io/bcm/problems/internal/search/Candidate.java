package io.bcm.problems.internal.search;

/** Spins and their energy, which is the landscape's height there. Sorts the best first. */
final class Candidate implements Comparable<Candidate> {
  final boolean[] spins;
  final double energy;

  Candidate(boolean[] spins, double energy) {
    this.spins = spins;
    this.energy = energy;
  }

  Candidate orBetter(Candidate other) {
    return other.energy > energy ? other : this;
  }

  @Override
  public int compareTo(Candidate other) {
    return Double.compare(other.energy, energy);
  }
}
