package io.bcm.manifold.internal.geometry;

import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.internal.Require;
import io.bcm.manifold.Manifolds;
import io.bcm.manifold.internal.kernel.Kernels;

/** Matrices in which each block of consecutive rows is orthonormal, so that X_ii = I. */
public final class StiefelProduct extends OrthonormalBlocks {
  /**
   * The scalar rotations of a polar factor take this many sparse entries' time, per pair of rows.
   */
  private static final double ENTRIES_PER_PAIR = 100;

  /** The weight of a block in its own field, which is too small to slow a step. */
  private static final double PULL = 1e-6;

  public StiefelProduct(int rows, int blockSize, int rank, int width) {
    super(rows, blockSize, rank, width);
  }

  @Override
  public Stepper newStepper() {
    Polar polar = new Polar(blockSize, rank);
    return new BlockStepper(this, (index, field, block) -> maximize(polar, field, block));
  }

  @Override
  public void maximizeBlock(int index, double[] field, double[] block) {
    System.arraycopy(field, 0, block, 0, field.length);
    new Polar(blockSize, rank).orthonormalize(block, 0, width);
  }

  /**
   * A multiple of the block itself moves no fixed point, and decides where the field is singular.
   */
  private void maximize(Polar polar, double[] field, double[] block) {
    double pull = PULL * Math.sqrt(dot(field, 0, field, 0, field.length));
    if (pull > 0) {
      Kernels.plain().combine(pull, block, 1, field);
      polar.orthonormalize(block, 0, width);
    }
  }

  @Override
  public double stepWork() {
    return ENTRIES_PER_PAIR * rows * blockSize * width / Kernels.PADDING;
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

  /** The plugin {@code stiefel}. */
  public static final class Provider implements ManifoldProvider {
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
