package io.bcm.manifold.internal.geometry;

import io.bcm.api.Manifold;
import io.bcm.api.internal.Require;
import io.bcm.manifold.Manifolds;
import io.bcm.manifold.internal.kernel.Kernels;

/** Matrices in which each block of consecutive rows is orthonormal, so that X_ii = I. */
public final class StiefelProduct extends Geometry {
  /**
   * The scalar rotations of a polar factor take this many sparse entries' time, per pair of rows.
   */
  private static final double ENTRIES_A_PAIR = 100;

  public StiefelProduct(int rows, int blockSize, int rank, int width) {
    super(rows, blockSize, rank, width);
  }

  @Override
  public Stepper newStepper() {
    return new BlockStepper();
  }

  @Override
  public double stepWork() {
    return ENTRIES_A_PAIR * rows * blockSize * width / Kernels.PADDING;
  }

  @Override
  public void normalize(double[] vector) {
    clearPadding(vector);
    Polar polar = new Polar(blockSize, rank);
    for (int row = 0; row < rows; row += blockSize) {
      polar.orthonormalize(vector, row * width, width);
    }
  }

  @Override
  void subtractMultiples(double[] point, double[] field, double[] direction, double[] target) {
    double[] multiplier = new double[blockSize * blockSize];
    for (int at = 0; at < rows * width; at += blockSize * width) {
      symmetricProduct(field, at, point, at, multiplier, 0);
      subtractProduct(multiplier, direction, target, at);
    }
  }

  private void subtractProduct(double[] multiplier, double[] direction, double[] target, int at) {
    for (int a = 0; a < blockSize; a++) {
      for (int b = 0; b < blockSize; b++) {
        Kernels.plain()
            .addScaled(
                -multiplier[a * blockSize + b],
                direction,
                at + b * width,
                target,
                at + a * width,
                rank);
      }
    }
  }

  private void symmetricProduct(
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

  private final class BlockStepper implements Stepper {
    private final int length = blockSize * width;
    private final Polar polar = new Polar(blockSize, rank);
    private final double[] best = new double[length];
    private final double[] beyond = new double[length];

    @Override
    public void relax(
        double[] field,
        int offset,
        double[] x,
        int firstRow,
        int count,
        double omega,
        StepTotals totals) {
      for (int row = 0; row < count; row += blockSize) {
        relaxBlock(field, offset + row * width, x, (firstRow + row) * width, omega, totals);
      }
    }

    private void relaxBlock(
        double[] field, int offset, double[] x, int at, double omega, StepTotals totals) {
      double before = dot(field, offset, x, at, length);
      double norm = maximize(field, offset, x, at);
      double[] next = best;
      double after = norm;
      if (omega != 1 && norm > 0) {
        for (int k = 0; k < length; k++) {
          beyond[k] = omega * best[k] + (1 - omega) * x[at + k];
        }
        polar.orthonormalize(beyond, 0, width);
        double relaxed = dot(field, offset, beyond, 0, length);
        // Unlike on a sphere, going beyond the maximizer can descend.
        if (relaxed >= before - 1e-14 * norm) {
          next = beyond;
          after = relaxed;
        }
      }
      double change = 0;
      for (int k = 0; k < length; k++) {
        change += (next[k] - x[at + k]) * (next[k] - x[at + k]);
        x[at + k] = next[k];
      }
      totals.gain += 2 * (after - before);
      totals.movement += change * norm / blockSize;
      totals.fieldNorm += norm;
    }

    /** Leaves the field's polar factor in {@code best}, and returns the field's nuclear norm. */
    private double maximize(double[] field, int offset, double[] x, int at) {
      // A multiple of the block itself moves no fixed point, and decides where the field is
      // singular.
      double pull = 1e-6 * Math.sqrt(dot(field, offset, field, offset, length));
      if (pull == 0) {
        System.arraycopy(x, at, best, 0, length);
        return 0;
      }
      for (int k = 0; k < length; k++) {
        best[k] = field[offset + k] + pull * x[at + k];
      }
      polar.orthonormalize(best, 0, width);
      return dot(field, offset, best, 0, length);
    }

    @Override
    public void multipliers(
        double[] field, int offset, double[] x, int firstRow, int count, double[] multipliers) {
      for (int row = 0; row < count; row += blockSize) {
        symmetricProduct(
            field,
            offset + row * width,
            x,
            (firstRow + row) * width,
            multipliers,
            (firstRow + row) * blockSize);
      }
    }

    @Override
    public void score(double[] field, int offset, double[] x, int firstRow, double[] scores) {
      scores[0] = maximize(field, offset, x, firstRow * width);
      scores[1] = Math.max(0, 2 * (scores[0] - dot(field, offset, x, firstRow * width, length)));
    }
  }

  /** The plugin {@code stiefel}. */
  public static final class Provider implements BlockProvider {
    @Override
    public Geometry create(int rows, int blockSize, int rank, int width) {
      return new StiefelProduct(rows, blockSize, rank, width);
    }

    @Override
    public String name() {
      return "stiefel";
    }

    @Override
    public String description() {
      return "matrices whose blocks of rows are orthonormal";
    }

    @Override
    public Manifold create(int rows, int columns, int blockSize) {
      Require.that(
          blockSize >= 1 && rows % blockSize == 0,
          "the block size " + blockSize + " does not divide " + rows);
      return Manifolds.stiefelProduct(rows / blockSize, blockSize, columns);
    }
  }
}
