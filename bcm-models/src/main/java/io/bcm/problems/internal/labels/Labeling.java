package io.bcm.problems.internal.labels;

import io.bcm.problems.internal.search.Scored;

/** A label for each variable, which satisfies the rows. The array is for reading only. */
public final class Labeling implements Scored {
  public final int[] labels;
  private final double energy;

  public Labeling(int[] labels, double energy) {
    this.labels = labels;
    this.energy = energy;
  }

  @Override
  public double energy() {
    return energy;
  }
}
