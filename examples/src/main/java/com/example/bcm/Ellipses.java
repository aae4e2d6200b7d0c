package com.example.bcm;

import io.bcm.api.BlockManifold;

/**
 * A geometry: each row is a point of the ellipse (x / WIDTH)² + y² = 1. The solvers bcm and bcm2
 * need only its block step beyond what any manifold has.
 */
public record Ellipses(int rows) implements BlockManifold {
  public static final double WIDTH = 2;

  private static final int BISECTIONS = 200;

  @Override
  public int blockSize() {
    return 1;
  }

  @Override
  public int ambientDimension() {
    return 2 * rows;
  }

  @Override
  public int dimension() {
    return rows;
  }

  @Override
  public void maximizeBlock(int index, double[] field, double[] block) {
    double length = Math.hypot(WIDTH * field[0], field[1]);
    if (length > 0) {
      block[0] = WIDTH * WIDTH * field[0] / length;
      block[1] = field[1] / length;
    }
  }

  @Override
  public void normalize(double[] vector) {
    for (int at = 0; at < vector.length; at += 2) {
      double angle = nearestAngle(Math.abs(vector[at]), Math.abs(vector[at + 1]));
      vector[at] = Math.copySign(WIDTH * Math.cos(angle), vector[at]);
      vector[at + 1] = Math.copySign(Math.sin(angle), vector[at + 1]);
    }
  }

  /** Within the first quadrant, the distance falls up to the nearest point and then rises. */
  private static double nearestAngle(double x, double y) {
    double low = 0;
    double high = Math.PI / 2;
    for (int step = 0; step < BISECTIONS && high - low > Math.ulp(1.0); step++) {
      double angle = (low + high) / 2;
      double sine = Math.sin(angle);
      double cosine = Math.cos(angle);
      if ((sine - y) * cosine < (WIDTH * cosine - x) * WIDTH * sine) {
        low = angle;
      } else {
        high = angle;
      }
    }
    return (low + high) / 2;
  }

  @Override
  public void project(double[] point, double[] vector) {
    for (int at = 0; at < point.length; at += 2) {
      double share = normalShare(point, vector, at);
      vector[at] -= share * point[at] / (WIDTH * WIDTH);
      vector[at + 1] -= share * point[at + 1];
    }
  }

  @Override
  public void toRiemannianHessian(
      double[] point, double[] gradient, double[] tangent, double[] product) {
    for (int at = 0; at < point.length; at += 2) {
      double share = normalShare(point, gradient, at);
      product[at] -= share * tangent[at] / (WIDTH * WIDTH);
      product[at + 1] -= share * tangent[at + 1];
    }
    project(point, product);
  }

  /** Returns the multiple of the normal (x / WIDTH², y) that one row of a vector holds. */
  private static double normalShare(double[] point, double[] vector, int at) {
    double x = point[at] / (WIDTH * WIDTH);
    double y = point[at + 1];
    return (x * vector[at] + y * vector[at + 1]) / (x * x + y * y);
  }
}
