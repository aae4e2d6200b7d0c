package io.bcm.problems.internal.multilevel;

import io.bcm.problems.internal.search.Scored;

/** Sides of the wanted sizes. The array is for reading only. */
final class Split implements Scored {
  final boolean[] side;
  private final double energy;

  Split(boolean[] side, double energy) {
    this.side = side;
    this.energy = energy;
  }

  @Override
  public double energy() {
    return energy;
  }
}
