package io.bcm.manifold.internal.geometry;

import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.Objective;
import io.bcm.api.Plugins;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.function.BiConsumer;

/**
 * A manifold of factors whose diagonal blocks σ_i σ_iᵀ are the identity, with what the SDP solvers
 * need beyond {@link Manifold}: the block step and the multipliers. Rows are stored {@code width}
 * apart; the columns from {@code rank} on are zero and stay so.
 */
public abstract class Geometry implements Manifold {
  /** The most rows in one batch of steps: their fields stay in the first-level cache. */
  public static final int BATCH_ROWS = 64;

  public final int rows;
  public final int blockSize;
  public final int rank;
  public final int width;

  Geometry(int rows, int blockSize, int rank, int width) {
    Require.cells(rows, width);
    Require.that(rank >= blockSize, "the rank " + rank + " is below the block size " + blockSize);
    this.rows = rows;
    this.blockSize = blockSize;
    this.rank = rank;
    this.width = width;
  }

  /** Returns the geometry for blocks of the given size, with rows padded for the kernels. */
  public static Geometry padded(int rows, int blockSize, int rank, Kernels kernels) {
    int width = Kernels.padded(rank);
    if (blockSize == 1) {
      return new Oblique(rows, rank, width, kernels);
    }
    for (ManifoldProvider plugin : Plugins.load(ManifoldProvider.class).all()) {
      if (plugin instanceof BlockProvider blocks) {
        return blocks.create(rows, blockSize, rank, width);
      }
    }
    throw new IllegalStateException(
        "no manifold plugin handles blocks; a shaded jar may have lost its META-INF/services");
  }

  /** A manifold plugin with which the SDP solvers handle identity blocks. */
  public interface BlockProvider extends ManifoldProvider {
    Geometry create(int rows, int blockSize, int rank, int width);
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

  /** Subtracts sym(field_i point_iᵀ) · direction_i from each block of the target. */
  abstract void subtractMultiples(
      double[] point, double[] field, double[] direction, double[] target);

  @Override
  public final void project(double[] point, double[] vector) {
    clearPadding(vector);
    subtractMultiples(point, vector, point, vector);
  }

  @Override
  public final void toRiemannianHessian(
      double[] point, double[] euclideanGradient, double[] tangent, double[] product) {
    subtractMultiples(point, euclideanGradient, tangent, product);
    project(point, product);
  }

  /** Follows a curve with the given velocity and no acceleration at its start. */
  public void advance(double[] point, double[] velocity, double time, double[] result) {
    retract(point, velocity, time, result);
  }

  /** Returns f(σ) = ⟨σ, Aσ⟩, given what writes A times its first argument into its second. */
  public static Objective.WithHessian quadratic(
      BiConsumer<double[], double[]> multiply, Kernels kernels) {
    return new QuadraticObjective(multiply, kernels);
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

  @Override
  public final int dimension() {
    return rows * rank - rows / blockSize * (blockSize * (blockSize + 1) / 2);
  }

  @Override
  public final double typicalDistance() {
    return Math.PI * Math.sqrt(rows);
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
}
