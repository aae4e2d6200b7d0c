package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * The sparse parts of some constraints: their values at x xᵀ, and the products of their weighted
 * sums with x.
 */
final class EntryMap {
  /** The pairs of rows that one task multiplies; some tens of microseconds of work. */
  private static final int PAIRS_PER_TASK = 4096;

  /** The distinct pairs of rows whose product some constraint reads. */
  private final int[] first;

  private final int[] second;

  /**
   * For each constraint its coefficients on the pairs, and for each pair those of the constraints.
   */
  private final Csr byConstraint;

  private final Csr byPair;

  /** For each stored entry of a weighted sum, its pair. */
  private final int[] pairOfEntry;

  private final Csr pattern;
  private final Coupling coupling;
  private final double[] ofPairs;
  private final Workers.Job job;
  private double[] x = {};
  private double[] y = {};
  private int width;

  /** A weighted sum of the constraints' matrices. */
  final class WeightedSum {
    private final Csr matrix =
        new Csr(pattern.start, pattern.column, new double[pattern.entries()]);
    private final Coupling asCoupling =
        Coupling.sparse(matrix, List.of(), null, coupling.kernels, coupling.workers);
    private Coupling.@Nullable Product product;
    private int productWidth;

    void set(double[] weights) {
      multiplySparse(byPair, weights, ofPairs);
      for (int entry = 0; entry < pairOfEntry.length; entry++) {
        matrix.value[entry] = ofPairs[pairOfEntry[entry]];
      }
    }

    /** Overwrites out with twice the sum times a matrix. */
    void multiplyTwice(double[] factor, int columns, double[] out) {
      if (product == null || productWidth != columns) {
        product = asCoupling.newProduct(columns, 1);
        productWidth = columns;
      }
      product.multiply(factor, out);
    }
  }

  /**
   * Takes each constraint times a factor. Entries of a fixed diagonal are constants, and left out.
   */
  EntryMap(List<StoredConstraint> constraints, double[] factors, ScaledProblem problem) {
    coupling = problem.piece.coupling;
    int[] start = new int[constraints.size() + 1];
    LongStream.Builder keys = LongStream.builder();
    DoubleStream.Builder coefficients = DoubleStream.builder();
    for (int k = 0; k < constraints.size(); k++) {
      start[k + 1] =
          start[k] + collect(constraints.get(k), factors[k], problem.diagonal, keys, coefficients);
    }
    long[] all = keys.build().toArray();
    long[] distinct = distinct(all);
    byConstraint = new Csr(start, new int[all.length], coefficients.build().toArray());
    for (int k = 0; k < all.length; k++) {
      byConstraint.column[k] = Arrays.binarySearch(distinct, all[k]);
    }
    byPair = byConstraint.transposed(distinct.length);
    first = new int[distinct.length];
    second = new int[distinct.length];
    // A pair on the diagonal is stored twice too, which doubles it as the others are.
    Csr ends =
        new Csr(
            new int[distinct.length + 1],
            new int[2 * distinct.length],
            new double[2 * distinct.length]);
    for (int pair = 0; pair < distinct.length; pair++) {
      first[pair] = (int) (distinct[pair] >> 32);
      second[pair] = (int) distinct[pair];
      ends.start[pair + 1] = 2 * pair + 2;
      ends.column[2 * pair] = first[pair];
      ends.column[2 * pair + 1] = second[pair];
      ends.value[2 * pair] = second[pair];
      ends.value[2 * pair + 1] = first[pair];
    }
    Csr pairsOfRows = ends.transposed(problem.rows);
    pairOfEntry = pairsOfRows.column;
    pattern = new Csr(pairsOfRows.start, new int[pairOfEntry.length], pairsOfRows.value);
    for (int entry = 0; entry < pairOfEntry.length; entry++) {
      pattern.column[entry] = (int) pairsOfRows.value[entry];
    }
    ofPairs = new double[distinct.length];
    job =
        new Workers.Job(
            (distinct.length + PAIRS_PER_TASK - 1) / PAIRS_PER_TASK, this::multiplyPairs);
  }

  private static int collect(
      StoredConstraint constraint,
      double factor,
      Diagonal diagonal,
      LongStream.Builder keys,
      DoubleStream.Builder coefficients) {
    int count = 0;
    for (int k = 0; k < constraint.values.length; k++) {
      int row = constraint.rows[k];
      int column = constraint.columns[k];
      if (row != column || !diagonal.isFixed(row)) {
        keys.add((long) row << 32 | column);
        coefficients.add(
            factor * constraint.values[k] * diagonal.roots[row] * diagonal.roots[column]);
        count++;
      }
    }
    return count;
  }

  private static long[] distinct(long[] keys) {
    long[] sorted = keys.clone();
    Arrays.sort(sorted);
    int count = 0;
    for (long key : sorted) {
      if (count == 0 || key != sorted[count - 1]) {
        sorted[count++] = key;
      }
    }
    return Arrays.copyOf(sorted, count);
  }

  private static void multiplySparse(Csr matrix, double[] vector, double[] out) {
    for (int row = 0; row < matrix.rows(); row++) {
      double sum = 0;
      for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        sum += matrix.value[k] * vector[matrix.column[k]];
      }
      out[row] = sum;
    }
  }

  /** Writes each constraint's value at one · otherᵀ + other · oneᵀ. */
  void measure(double[] one, double[] other, int columns, double[] values) {
    x = one;
    y = other;
    width = columns;
    coupling.workers.run(job);
    multiplySparse(byConstraint, ofPairs, values);
  }

  private void multiplyPairs(int task, int lane) {
    coupling.kernels.pairProducts(
        first,
        second,
        task * PAIRS_PER_TASK,
        Math.min(first.length, (task + 1) * PAIRS_PER_TASK),
        x,
        y,
        width,
        ofPairs);
  }

  /**
   * Adds the squared norm of each row of a constraint's matrix, with each column weighed by that
   * row's squared length.
   */
  void addRowSquares(int constraint, double[] lengths, double[] ofRows) {
    for (int k = byConstraint.start[constraint]; k < byConstraint.start[constraint + 1]; k++) {
      int pair = byConstraint.column[k];
      double square =
          byConstraint.value[k] * byConstraint.value[k] / (first[pair] == second[pair] ? 2 : 4);
      ofRows[first[pair]] += square * lengths[second[pair]];
      ofRows[second[pair]] += square * lengths[first[pair]];
    }
  }

  double work() {
    return 8.0 * first.length + 6.0 * pattern.rows();
  }
}
