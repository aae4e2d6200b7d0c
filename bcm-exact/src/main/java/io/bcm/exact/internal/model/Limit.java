package io.bcm.exact.internal.model;

import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearRow;
import java.util.Arrays;

/** The constraint |Σ entry · spin| ≤ width, which is what any linear one becomes. Immutable. */
public final class Limit {
  public final int[] spins;
  public final double[] entries;
  public final double width;

  /** Keeps the arrays. The spins must be distinct. */
  public Limit(int[] spins, double[] entries, double width) {
    this.spins = spins;
    this.entries = entries;
    this.width = width;
  }

  /** The width covers the rounding of any sum of the entries. */
  static Limit of(LinearRow row, int truth) {
    int[] spins = row.spins(truth);
    double[] vector = row.vector();
    int length = vector[vector.length - 1] == 0 ? vector.length - 1 : vector.length;
    return new Limit(
        Arrays.copyOf(spins, length),
        Arrays.copyOf(vector, length),
        row.isImpossible() ? -1 : row.width() + 2.0 * length * row.tolerance);
  }

  public double magnitudes() {
    return Sum.ofMagnitudes(entries, 0, entries.length);
  }

  /** Takes an array of zeros with a place for each class, and leaves it so. */
  Limit tied(Partition partition, double[] sums) {
    for (int k = 0; k < spins.length; k++) {
      sums[partition.classOf(spins[k])] += partition.signOf(spins[k]) * entries[k];
    }
    int[] classes = new int[spins.length];
    double[] summed = new double[spins.length];
    int length = 0;
    for (int spin : spins) {
      classes[length] = partition.classOf(spin);
      summed[length] = sums[classes[length]];
      sums[classes[length]] = 0;
      length += summed[length] == 0 ? 0 : 1;
    }
    return new Limit(Arrays.copyOf(classes, length), Arrays.copyOf(summed, length), width);
  }
}
