package io.bcm.manifold.internal.geometry;

import io.bcm.api.internal.Require;

/** A geometry of factors whose diagonal blocks σ_i σ_iᵀ are the identity. */
public abstract class OrthonormalBlocks extends Geometry {
  OrthonormalBlocks(int rows, int blockSize, int rank, int width) {
    super(rows, blockSize, rank, width);
    Require.that(rank >= blockSize, "the rank " + rank + " is below the block size " + blockSize);
  }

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

  @Override
  public final int dimension() {
    return rows * rank - rows / blockSize * (blockSize * (blockSize + 1) / 2);
  }

  @Override
  public final double typicalDistance() {
    return Math.PI * Math.sqrt(rows);
  }
}
