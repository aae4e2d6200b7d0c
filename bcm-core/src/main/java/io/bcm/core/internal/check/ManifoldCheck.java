package io.bcm.core.internal.check;

import io.bcm.api.BlockManifold;
import io.bcm.api.GeodesicManifold;
import io.bcm.api.Manifold;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The invariants of a manifold, at one random point. */
public final class ManifoldCheck {
  private static final double TOLERANCE = 1e-9;
  private static final int LARGEST_TRACE = 2000;

  private final Manifold manifold;
  private final long seed;
  private final SplittableRandom random;
  private final double[] point;
  private final double[] tangent;

  public ManifoldCheck(Manifold manifold, long seed) {
    this.manifold = manifold;
    this.seed = seed;
    random = new SplittableRandom(seed);
    point = manifold.randomPoint(random);
    expect(
        point.length == manifold.ambientDimension(),
        "a random point must have ambientDimension() entries");
    tangent = manifold.randomTangent(point, random);
  }

  public void run() {
    expect(isPoint(point), "normalize must leave a point where it is");
    double[] origin = new double[point.length];
    manifold.normalize(origin);
    expect(isPoint(origin), "normalize must take the zero vector to a point");
    checkProjection();
    expect(
        distance(retracted(0), point) < TOLERANCE && isPoint(retracted(0.7)),
        "retract must give points, and stay put for a step of 0");
    expect(
        isVelocity(retracted(1e-5), retracted(-1e-5), 1e-5),
        "retract must set out along the tangent");
    checkHessian();
    if (manifold instanceof BlockManifold blocks) {
      checkBlockSteps(blocks);
    }
    if (manifold instanceof GeodesicManifold geodesics && manifold.dimension() > 0) {
      double[] ahead = new double[point.length];
      double[] behind = new double[point.length];
      geodesics.geodesic(point, tangent, 1e-5, ahead);
      geodesics.geodesic(point, tangent, -1e-5, behind);
      expect(isVelocity(ahead, behind, 1e-5), "a geodesic must set out along its velocity");
      geodesics.geodesic(point, tangent, 0.1, ahead);
      expect(
          isPoint(ahead) && Math.abs(geodesics.distance(point, ahead) - 0.1) < 1e-7,
          "a geodesic of unit speed must cover the distance of its time");
    }
  }

  private void checkBlockSteps(BlockManifold blocks) {
    expect(
        blocks.blockSize() > 0
            && blocks.rows() > 0
            && blocks.rows() % blocks.blockSize() == 0
            && point.length % blocks.rows() == 0,
        "blockSize() must divide rows(), and that ambientDimension()");
    expect(
        isPoint(maximized(blocks, new double[point.length])),
        "maximizeBlock must give a point for a field of 0");
    double[] field = gaussian();
    double[] best = maximized(blocks, field);
    double[] slope = field.clone();
    manifold.project(best, slope);
    expect(
        isPoint(best) && distance(slope, new double[point.length]) < 1e-7 * Math.sqrt(point.length),
        "maximizeBlock must give a point at which the field is normal");
    int length = point.length / blocks.rows() * blocks.blockSize();
    for (int at = 0; at < point.length; at += length) {
      expect(
          Kernels.plain().dot(field, best, at, at + length)
              >= Kernels.plain().dot(field, point, at, at + length) - TOLERANCE,
          "maximizeBlock must beat any other point");
    }
  }

  private double[] maximized(BlockManifold blocks, double[] field) {
    double[] best = new double[point.length];
    int length = point.length / blocks.rows() * blocks.blockSize();
    for (int at = 0; at < point.length; at += length) {
      double[] block = Arrays.copyOfRange(point, at, at + length);
      blocks.maximizeBlock(at / length, Arrays.copyOfRange(field, at, at + length), block);
      System.arraycopy(block, 0, best, at, length);
    }
    return best;
  }

  private void checkProjection() {
    double[] u = gaussian();
    double[] v = gaussian();
    expect(
        distance(projected(projected(u)), projected(u)) < TOLERANCE,
        "project must leave a tangent as it is");
    expect(
        Math.abs(Kernels.plain().dot(projected(u), v) - Kernels.plain().dot(u, projected(v)))
            < TOLERANCE * point.length,
        "project must be orthogonal");
    expect(distance(projected(tangent), tangent) < TOLERANCE, "a random tangent must be tangent");
    if (point.length <= LARGEST_TRACE) {
      double trace = 0;
      for (int k = 0; k < point.length; k++) {
        double[] axis = new double[point.length];
        axis[k] = 1;
        trace += projected(axis)[k];
      }
      expect(
          Math.abs(trace - manifold.dimension()) < 1e-6,
          "dimension() must be the rank of the projection, " + Math.round(trace));
    }
  }

  /**
   * For a linear function the Hessian is all curvature: the derivative of the projected gradient.
   */
  private void checkHessian() {
    double[] gradient = gaussian();
    double[] product = new double[point.length];
    manifold.toRiemannianHessian(point, gradient, tangent, product);
    double[] ahead = gradient.clone();
    double[] behind = gradient.clone();
    manifold.project(retracted(1e-5), ahead);
    manifold.project(retracted(-1e-5), behind);
    Kernels.plain().combine(0.5e5, ahead, -0.5e5, behind);
    expect(
        distance(projected(ahead), product) < 1e-5 * (1 + distance(gradient, point)),
        "toRiemannianHessian must give the derivative of the Riemannian gradient");
  }

  private boolean isVelocity(double[] ahead, double[] behind, double step) {
    double[] difference = ahead.clone();
    Kernels.plain().combine(0.5 / step, difference, -0.5 / step, behind);
    return distance(difference, tangent) < 1e-6;
  }

  private boolean isPoint(double[] vector) {
    double[] nearest = vector.clone();
    manifold.normalize(nearest);
    return distance(nearest, vector) < TOLERANCE;
  }

  private double[] retracted(double step) {
    double[] result = new double[point.length];
    manifold.retract(point, tangent, step, result);
    return result;
  }

  private double[] projected(double[] vector) {
    double[] result = vector.clone();
    manifold.project(point, result);
    return result;
  }

  private double[] gaussian() {
    double[] vector = new double[point.length];
    Kernels.fillGaussian(vector, random);
    return vector;
  }

  private static double distance(double[] x, double[] y) {
    return Math.sqrt(Kernels.plain().combine(1, x.clone(), -1, y));
  }

  private void expect(boolean holds, String rule) {
    if (!holds) {
      throw new AssertionError(manifold.getClass().getName() + " (seed " + seed + "): " + rule);
    }
  }
}
