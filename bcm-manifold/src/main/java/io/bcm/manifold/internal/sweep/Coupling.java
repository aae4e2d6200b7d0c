package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.RowKernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a cost matrix that tie different blocks together, scaled to about 1 and signed for
 * maximizing. Its product with σ gives the fields g_i. One instance serves one solve.
 */
public abstract sealed class Coupling permits SparseCoupling, DenseCoupling {
  /**
   * Rows of less weight than this count as this heavy, so that underflow cannot matter to a bound.
   */
  private static final double LEAST_WEIGHT = 1e-100;

  /** Starting a row, and a row's share of a rank-one term, take as long as so many entries. */
  private static final double ENTRIES_PER_ROW = 2;

  private static final double ENTRIES_PER_TERM = 12;

  /** The share of the longest stable step that is taken. */
  private static final double STEP_SHARE = 0.97;

  public final int rows;
  public final Kernels kernels;
  public final Workers workers;
  final LowRank lowRank;

  Coupling(int rows, List<RankOne> terms, Kernels kernels, Workers workers) {
    this.rows = rows;
    this.kernels = kernels;
    this.workers = workers;
    lowRank = new LowRank(terms, kernels);
  }

  /**
   * Takes sparse rows that are already in the plan's order, if there is a plan. Columns past the
   * rows stand for rows of x that sweeps leave alone.
   */
  public static Coupling sparse(
      Csr matrix, List<RankOne> terms, @Nullable SweepPlan plan, Kernels kernels, Workers workers) {
    return new SparseCoupling(matrix, terms, plan, kernels, kernels, workers);
  }

  /** Reads dense entries in place, as if they were multiplied by a scale. */
  public static Coupling dense(Triangle matrix, double scale, Kernels kernels, Workers workers) {
    return new DenseCoupling(matrix, scale, kernels, workers);
  }

  /** Products with factors of one width, shared among the workers. */
  public interface Product {
    /** Overwrites out with C·x. */
    void multiply(double[] x, double[] out);

    /** Hands C·x over in batches of whole blocks, without ever holding all of it. */
    void forEachBatch(double[] x, BatchConsumer consumer);
  }

  /** One epoch of block steps. */
  @FunctionalInterface
  public interface Sweep {
    /** Steps through all blocks once, and overwrites the totals. */
    void run(double[] x, double omega, Geometry.StepTotals totals);

    /** Makes x readable after runs of a packing sweep. Its rows are then unit to about 1e-7. */
    default void unpack(double[] x) {}
  }

  /** Receives the fields of a batch of rows; batches may arrive on several threads at once. */
  @FunctionalInterface
  public interface BatchConsumer {
    void accept(double[] field, int firstRow, int count, int lane);
  }

  /** Returns the fastest cyclic sweep over the rows in their stored order. */
  public abstract Sweep newSweep(Geometry geometry);

  /**
   * Returns the same, or a faster one after which the factor must be {@link Sweep#unpack}ed. It
   * takes the {@link #rowWeights}.
   */
  public Sweep newPackingSweep(Geometry geometry, double[] weights) {
    return newSweep(geometry);
  }

  /**
   * Returns a {@link MomentumSweep} on single rows, after which the factor must be unpacked too.
   */
  public Sweep newMomentumSweep(Geometry geometry, double[] weights) {
    return new MomentumSweep(this, weights, geometry.width);
  }

  /**
   * Returns the length of a gradient step with momentum. By Gershgorin's theorem, a row's weight
   * plus its multiplier bounds the curvature.
   */
  public static double stableStep(double weight, double multiplier, double momentum) {
    double curvature = multiplier > 0 ? weight + multiplier : weight;
    return curvature > 0 ? STEP_SHARE * 2 * (1 + momentum) / curvature : 0;
  }

  /** Returns the kernels for the rows that this multiplies. */
  RowKernels rowKernels() {
    return kernels;
  }

  /** Returns a sweep that asks, with each step's number, for the block to move. */
  public final Sweep newSweep(Geometry geometry, IntUnaryOperator blockOfStep) {
    return new SingleSteps(this, geometry, blockOfStep);
  }

  public final boolean hasRankOneTerms() {
    return !lowRank.isEmpty();
  }

  /** Returns the number of stored entries. */
  public abstract long entries();

  /** Returns the matrix as sparse rows if it is stored as nothing else. */
  public final Optional<Csr> asSparse() {
    return lowRank.isEmpty() ? sparsePart() : Optional.empty();
  }

  /** Returns the sparse rows to which {@link #rankOneTerms} add, if the entries are stored so. */
  public abstract Optional<Csr> sparsePart();

  /** Returns the terms whose entries off the diagonal belong to this matrix. */
  public final List<RankOne> rankOneTerms() {
    return lowRank.terms();
  }

  /** Overwrites out, from an offset on, with rows of the stored entries times x. */
  abstract void multiplyRows(int from, int to, double[] x, int width, double[] out, int offset);

  /** Returns the number of entries that are stored for a row. */
  abstract int storedInRow(int row);

  abstract int storedColumn(int row, int k);

  abstract double storedValue(int row, int k);

  /** Returns the sum of a row's stored magnitudes, as {@link Sum#ofMagnitudes} computes it. */
  abstract double storedMagnitudes(int row);

  /** Returns the work of multiplying the stored entries by {@link Kernels#PADDING} columns. */
  abstract double storedWork();

  /** Returns the number of columns that {@link #column} and {@link #values} list for a row. */
  public final int lengthOfRow(int row) {
    return lowRank.isEmpty() ? storedInRow(row) : rows;
  }

  public final int column(int row, int k) {
    return lowRank.isEmpty() ? storedColumn(row, k) : k;
  }

  /** Writes a row's values, in the order of {@link #column}; one on the diagonal is 0. */
  public final void values(int row, double[] values) {
    if (!lowRank.isEmpty()) {
      lowRank.offDiagonalRow(row, values);
    }
    for (int k = 0; k < storedInRow(row); k++) {
      if (lowRank.isEmpty()) {
        values[k] = storedValue(row, k);
      } else {
        values[storedColumn(row, k)] += storedValue(row, k);
      }
    }
  }

  /** Returns the most terms that are summed for one entry of a product, which bounds its error. */
  public final int longestSum() {
    int longest = 0;
    for (int row = 0; row < rows; row++) {
      longest = Math.max(longest, storedInRow(row));
    }
    return longest + lowRank.longestSum(rows);
  }

  /** Returns, for each row, at least the sum of its magnitudes; equal across a block. */
  public final double[] rowWeights(int blockSize) {
    double[] weights = new double[rows];
    for (int first = 0; first < rows; first += blockSize) {
      double heaviest = 0;
      for (int row = first; row < first + blockSize; row++) {
        heaviest = Math.max(heaviest, roundedUp(row, lowRank.rowMagnitude(row)));
      }
      Arrays.fill(weights, first, first + blockSize, heaviest);
    }
    return weights;
  }

  /** Returns a diagonal D with D − C ⪰ 0 by Gershgorin's theorem, given the rows' weights. */
  public final double[] dominatingDiagonal(double[] weights) {
    if (lowRank.isEmpty()) {
      return weights;
    }
    double[] diagonal = new double[rows];
    for (int row = 0; row < rows; row++) {
      diagonal[row] = roundedUp(row, lowRank.dominating(row));
    }
    return diagonal;
  }

  /** Adds a row's stored magnitudes to its share of the rank-one terms, and the sums' errors. */
  private double roundedUp(int row, double ofTerms) {
    if (storedInRow(row) == 0 && !lowRank.touches(row)) {
      return 0;
    }
    double error = Sum.MAGNITUDES_ERROR + (lowRank.size() + 4) * Math.ulp(1.0);
    return Math.max(LEAST_WEIGHT, (ofTerms + storedMagnitudes(row)) * (1 + error));
  }

  /**
   * Returns the work of a product with a factor of some width. The unit of all counted work is one
   * sparse entry times {@link Kernels#PADDING} columns, which takes a little under a nanosecond.
   */
  public final double productWork(int width) {
    double ofRows = rows * (ENTRIES_PER_ROW + ENTRIES_PER_TERM * lowRank.size());
    return (storedWork() + ofRows) * width / Kernels.PADDING;
  }

  /** Returns products with factors of one width. */
  public Product newProduct(int width, int blockSize) {
    return new BatchedProduct(this, width, blockSize);
  }
}
