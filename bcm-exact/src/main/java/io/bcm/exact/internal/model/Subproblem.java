package io.bcm.exact.internal.model;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Maximize constant + sᵀCs over spins s of ±1 within some limits. C is dense and symmetric, with a
 * diagonal of 0. The arrays are for reading only.
 */
public final class Subproblem {
  public final int size;
  public final double constant;
  public final double[][] cost;
  public final List<Limit> limits;

  public Subproblem(double constant, double[][] cost, List<Limit> limits) {
    this.constant = constant;
    this.cost = cost;
    this.limits = limits;
    size = cost.length;
  }

  /** Returns the problem over a partition's classes. Its limits keep their places. */
  public Subproblem tied(Partition partition) {
    if (partition.classes == size
        && IntStream.range(0, size).allMatch(spin -> partition.label(spin) == spin + 1)) {
      return this;
    }
    double[][] summed = new double[partition.classes][partition.classes];
    double[] ofClasses = new double[partition.classes];
    for (int row = 0; row < size; row++) {
      sumByClass(cost[row], partition, ofClasses);
      Kernels.plain()
          .addScaled(
              partition.signOf(row),
              ofClasses,
              0,
              summed[partition.classOf(row)],
              0,
              ofClasses.length);
      Arrays.fill(ofClasses, 0);
    }
    double within = 0;
    for (int row = 0; row < summed.length; row++) {
      within += summed[row][row];
      summed[row][row] = 0;
      for (int column = 0; column < row; column++) {
        summed[column][row] = summed[row][column];
      }
    }
    List<Limit> tied = new ArrayList<>();
    for (Limit limit : limits) {
      tied.add(limit.tied(partition, ofClasses));
    }
    return new Subproblem(constant + within, summed, tied);
  }

  private static void sumByClass(double[] row, Partition partition, double[] sums) {
    for (int column = 0; column < row.length; column++) {
      sums[partition.classOf(column)] += partition.signOf(column) * row[column];
    }
  }

  /** Returns Σ_j C_ij s_j. */
  public double field(int row, boolean[] spins) {
    double field = 0;
    for (int column = 0; column < size; column++) {
      field += (spins[column] ? 1 : -1) * cost[row][column];
    }
    return field;
  }

  public double valueOf(boolean[] spins) {
    double value = constant;
    for (int row = 0; row < size; row++) {
      value += (spins[row] ? 1 : -1) * field(row, spins);
    }
    return value;
  }

  /** Returns Σ|C_ij|. */
  public double magnitudes() {
    double sum = 0;
    for (double[] row : cost) {
      sum += Sum.ofMagnitudes(row, 0, size);
    }
    return sum;
  }
}
