package io.bcm.manifold.internal.geometry;

import io.bcm.api.BlockManifold;
import io.bcm.manifold.internal.kernel.Kernels;

/** Any {@link BlockManifold}, with its rows padded for the kernels. */
final class PluggedGeometry extends Geometry {
  /** A guess at a step's work for each entry, in sparse entries. */
  private static final double WORK_PER_ENTRY = 10;

  private final BlockManifold manifold;

  PluggedGeometry(BlockManifold manifold) {
    super(
        manifold.rows(),
        manifold.blockSize(),
        manifold.ambientDimension() / manifold.rows(),
        Kernels.padded(manifold.ambientDimension() / manifold.rows()));
    this.manifold = manifold;
  }

  @Override
  public Stepper newStepper() {
    return new BlockStepper(this, this::maximizeBlock);
  }

  @Override
  public double stepWork() {
    return WORK_PER_ENTRY * rows * rank;
  }

  @Override
  public void maximizeBlock(int index, double[] field, double[] block) {
    double[] own = unpadded(block);
    manifold.maximizeBlock(index, unpadded(field), own);
    pad(own, block);
  }

  @Override
  public int dimension() {
    return manifold.dimension();
  }

  @Override
  public double typicalDistance() {
    return manifold.typicalDistance();
  }

  @Override
  public void normalize(double[] vector) {
    double[] own = unpadded(vector);
    manifold.normalize(own);
    pad(own, vector);
  }

  @Override
  public void project(double[] point, double[] vector) {
    double[] own = unpadded(vector);
    manifold.project(unpadded(point), own);
    pad(own, vector);
  }

  @Override
  public void toRiemannianHessian(
      double[] point, double[] euclideanGradient, double[] tangent, double[] product) {
    double[] own = unpadded(product);
    manifold.toRiemannianHessian(
        unpadded(point), unpadded(euclideanGradient), unpadded(tangent), own);
    pad(own, product);
  }

  @Override
  public void retract(double[] point, double[] tangent, double step, double[] result) {
    double[] own = new double[rows * rank];
    manifold.retract(unpadded(point), unpadded(tangent), step, own);
    pad(own, result);
  }
}
