package io.bcm.api;

/** A manifold whose geodesics are known in closed form. */
public interface GeodesicManifold extends Manifold {
  /** Writes where the geodesic with the given start and velocity is at a time. */
  void geodesic(double[] point, double[] velocity, double time, double[] result);

  /** Writes the exponential map of a tangent, which is its geodesic at time 1. */
  default void exp(double[] point, double[] tangent, double[] result) {
    geodesic(point, tangent, 1, result);
  }

  /** Returns the length of the shortest geodesic between two points. */
  double distance(double[] point, double[] other);
}
