package io.bcm.problems.internal.node;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.LinearRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Maximize constant + sᵀCs over spins s of ±1 within some {@linkplain LinearRow#centred centred}
 * constraints. C is dense and symmetric, with a diagonal of 0. The arrays are for reading only.
 */
public final class Subproblem {
  public final int size;
  public final double constant;
  public final double[][] cost;
  public final List<LinearRow> constraints;

  /** Present if the products of the spins' variables are to be bounded. */
  public final @Nullable Literals literals;

  public Subproblem(double constant, double[][] cost, List<LinearRow> constraints) {
    this(constant, cost, constraints, null);
  }

  private Subproblem(
      double constant, double[][] cost, List<LinearRow> constraints, @Nullable Literals literals) {
    this.literals = literals;
    this.constant = constant;
    this.cost = cost;
    this.constraints = constraints;
    size = cost.length;
  }

  /** Returns a whole model. It can have literals only if it has a spin for true. */
  public static Subproblem of(SpinModel model, boolean withLiterals) {
    double[][] cost = new double[model.size][model.size];
    for (int row = 0; row < model.size; row++) {
      for (int k = model.couplings.start[row]; k < model.couplings.start[row + 1]; k++) {
        cost[row][model.couplings.column[k]] = model.couplings.value[k];
      }
    }
    return new Subproblem(
        0, cost, model.constraints, withLiterals ? Literals.of(model.source) : null);
  }

  /** Returns the problem over a partition's classes. Its constraints keep their places. */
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
    List<LinearRow> tied = new ArrayList<>();
    for (LinearRow constraint : constraints) {
      tied.add(tied(constraint, partition, ofClasses));
    }
    return new Subproblem(
        constant + within, summed, tied, literals == null ? null : literals.tied(partition));
  }

  /** Takes an array of zeros with a place for each class, and leaves it so. */
  private static LinearRow tied(LinearRow constraint, Partition partition, double[] sums) {
    int[] spins = constraint.variables;
    for (int k = 0; k < spins.length; k++) {
      sums[partition.classOf(spins[k])] += partition.signOf(spins[k]) * constraint.coefficients[k];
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
    return LinearRow.centred(
        Arrays.copyOf(classes, length), Arrays.copyOf(summed, length), constraint.upper);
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
