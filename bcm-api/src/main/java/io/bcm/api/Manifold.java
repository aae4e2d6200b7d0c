package io.bcm.api;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A smooth submanifold of Euclidean space, with that space's inner product. Points and tangents are
 * arrays of {@link #ambientDimension} entries. Implementations are safe to share between threads.
 */
public interface Manifold {
  /** Returns the length of points and tangents. */
  int ambientDimension();

  /** Returns the dimension of the tangent spaces. */
  int dimension();

  /** Replaces any finite vector by a nearest point of the manifold. */
  void normalize(double[] vector);

  /** Projects a vector, in place, onto the tangent space at a point. */
  void project(double[] point, double[] vector);

  /**
   * Turns the Euclidean Hessian's product with a tangent, in place, into the Riemannian Hessian's.
   */
  void toRiemannianHessian(
      double[] point, double[] euclideanGradient, double[] tangent, double[] product);

  /** Writes the point reached by a step along a tangent into {@code result}, another array. */
  default void retract(double[] point, double[] tangent, double step, double[] result) {
    for (int k = 0; k < result.length; k++) {
      result[k] = point[k] + step * tangent[k];
    }
    normalize(result);
  }

  /** Returns the scale of distances between points, from which trust regions take their size. */
  default double typicalDistance() {
    return Math.sqrt(dimension());
  }

  /** Returns a random point. */
  default double[] randomPoint(RandomGenerator random) {
    double[] point = gaussian(random);
    normalize(point);
    return point;
  }

  /** Returns a uniformly random unit tangent at a point; zero if the dimension is 0. */
  default double[] randomTangent(double[] point, RandomGenerator random) {
    if (dimension() == 0) {
      return new double[ambientDimension()];
    }
    double[] tangent = gaussian(random);
    project(point, tangent);
    double norm = Math.sqrt(Arrays.stream(tangent).map(entry -> entry * entry).sum());
    Arrays.setAll(tangent, k -> tangent[k] / norm);
    return tangent;
  }

  private double[] gaussian(RandomGenerator random) {
    double[] vector = new double[ambientDimension()];
    Arrays.setAll(vector, k -> random.nextGaussian());
    return vector;
  }
}
