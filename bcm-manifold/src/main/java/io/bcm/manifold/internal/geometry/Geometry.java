package io.bcm.manifold.internal.geometry;

import io.bcm.api.BlockManifold;
import io.bcm.api.CostMatrix;
import io.bcm.api.Objective;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiConsumer;

/**
 * A manifold of blocks, with what the solvers need beyond {@link BlockManifold}: steps in batches,
 * and the multipliers. Rows are stored {@code width} apart; the columns from {@code rank} on are
 * zero and stay so.
 */
public abstract class Geometry implements BlockManifold {
  /** The most rows in one batch of steps: their fields stay in the first-level cache. */
  public static final int BATCH_ROWS = 64;

  public final int rows;
  public final int blockSize;
  public final int rank;
  public final int width;

  Geometry(int rows, int blockSize, int rank, int width) {
    Require.cells(rows, width);

    this.rows = rows;
    this.blockSize = blockSize;
    this.rank = rank;
    this.width = width;
  }

  /** Returns the geometry for blocks of the given size, with rows padded for the kernels. */
  public static Geometry padded(int rows, int blockSize, int rank, Kernels kernels) {
    int width = Kernels.padded(rank);
    return blockSize == 1
        ? new Oblique(rows, rank, width, kernels)
        : new StiefelProduct(rows, blockSize, rank, width);
  }

  /** Returns any manifold of blocks as a geometry with padded rows. */
  public static Geometry padded(BlockManifold manifold) {
    return new PluggedGeometry(manifold);
  }

  /** What a run of block steps did. */
  public static final class StepTotals {
    /** The rise of the objective. */
    public double gain;

    /** The squared length of the steps, weighted by the size of the fields. */
    public double movement;

    /** The sum of the fields' norms, which is the sum of those weights. */
    public double fieldNorm;

    public void clear() {
      gain = 0;
      movement = 0;
      fieldNorm = 0;
    }

    public void add(StepTotals other) {
      gain += other.gain;
      movement += other.movement;
      fieldNorm += other.fieldNorm;
    }

    /** Returns the root mean square of the steps' lengths. */
    public double typicalStep() {
      return fieldNorm > 0 ? Math.sqrt(movement / fieldNorm) : 0;
    }
  }

  /** Block steps for one thread. A batch has whole blocks and at most {@link #BATCH_ROWS} rows. */
  public interface Stepper {
    /** Moves a batch of rows ω times the way to the maximizers of their fields. */
    void relax(
        double[] field,
        int offset,
        double[] x,
        int firstRow,
        int count,
        double omega,
        StepTotals totals);

    /** Writes sym(g_i σ_iᵀ) for a batch into the stacked blocks {@code multipliers}. */
    void multipliers(
        double[] field, int offset, double[] x, int firstRow, int count, double[] multipliers);

    /** Writes the norm of one block's field, and the gain of a plain step, into {@code scores}. */
    void score(double[] field, int offset, double[] x, int firstRow, double[] scores);
  }

  public abstract Stepper newStepper();

  /** Returns the work of one step on every block, in the units of the coupling's products. */
  public abstract double stepWork();

  /** Follows a curve with the given velocity and no acceleration at its start. */
  public void advance(double[] point, double[] velocity, double time, double[] result) {
    retract(point, velocity, time, result);
  }

  /** Returns f(σ) = ⟨σ, Aσ⟩, given what writes A times its first argument into its second. */
  public static Objective.WithHessian quadratic(
      BiConsumer<double[], double[]> multiply, Kernels kernels) {
    return new QuadraticObjective(multiply, kernels);
  }

  /** Returns f(σ) = ⟨A, σσᵀ⟩ for σ of so many columns. */
  public static Objective.WithHessian quadratic(CostMatrix cost, int columns) {
    return new QuadraticObjective(cost, columns);
  }

  /** Returns the matrix of an objective that the method above has made for so many columns. */
  public static Optional<CostMatrix> costOf(Objective objective, int columns) {
    return objective instanceof QuadraticObjective quadratic
        ? quadratic.costFor(columns)
        : Optional.empty();
  }

  @Override
  public final int rows() {
    return rows;
  }

  @Override
  public final int blockSize() {
    return blockSize;
  }

  /** Returns the most rows of whole blocks in a batch. */
  public final int batchRows() {
    return BATCH_ROWS / blockSize * blockSize;
  }

  public final void clearPadding(double[] vector) {
    for (int row = 0; rank < width && row < rows; row++) {
      Arrays.fill(vector, row * width + rank, (row + 1) * width, 0);
    }
  }

  @Override
  public final int ambientDimension() {
    return rows * width;
  }

  static double dot(double[] x, int xOffset, double[] y, int yOffset, int length) {
    double sum = 0;
    for (int k = 0; k < length; k++) {
      sum += x[xOffset + k] * y[yOffset + k];
    }
    return sum;
  }

  /** Scales a stretch by a power of two so that its squares neither overflow nor vanish. */
  static void bringIntoRange(double[] x, int from, int to) {
    double largest = 0;
    for (int k = from; k < to; k++) {
      largest = Math.max(largest, Math.abs(x[k]));
    }
    Kernels.plain().scale(Math.scalb(1.0, -Math.getExponent(largest)), x, from, to);
  }

  /** Writes sym(field_i x_iᵀ) for one block. */
  final void symmetricProduct(
      double[] field, int offset, double[] x, int at, double[] out, int outOffset) {
    for (int a = 0; a < blockSize; a++) {
      for (int b = 0; b <= a; b++) {
        double mean =
            (dot(field, offset + a * width, x, at + b * width, rank)
                    + dot(field, offset + b * width, x, at + a * width, rank))
                / 2;
        out[outOffset + a * blockSize + b] = mean;
        out[outOffset + b * blockSize + a] = mean;
      }
    }
  }

  /** Returns a copy of some rows without their padding. */
  public final double[] unpadded(double[] padded) {
    double[] plain = new double[padded.length / width * rank];
    for (int row = 0; row < padded.length / width; row++) {
      System.arraycopy(padded, row * width, plain, row * rank, rank);
    }
    return plain;
  }

  /** Does the reverse. */
  public final void pad(double[] plain, double[] padded) {
    Arrays.fill(padded, 0);
    for (int row = 0; row < padded.length / width; row++) {
      System.arraycopy(plain, row * rank, padded, row * width, rank);
    }
  }
}
