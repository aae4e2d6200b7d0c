package io.bcm.problems.internal.rotation;

import io.bcm.manifold.Manifolds;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/** Arithmetic on small row-major matrices. */
public final class SmallMatrices {
  private SmallMatrices() {}

  /** Returns a · b, where a has {@code inner} columns and b as many rows. */
  public static double[] product(double[] a, double[] b, int inner) {
    int columns = b.length / inner;
    double[] product = new double[a.length / inner * columns];
    for (int k = 0; k < a.length; k++) {
      Kernels.plain()
          .addScaled(a[k], b, k % inner * columns, product, k / inner * columns, columns);
    }
    return product;
  }

  public static double[] transpose(double[] a, int rows) {
    int columns = a.length / rows;
    double[] transpose = new double[a.length];
    for (int k = 0; k < a.length; k++) {
      transpose[k % columns * rows + k / columns] = a[k];
    }
    return transpose;
  }

  public static double[] identity(int size) {
    double[] identity = new double[size * size];
    for (int k = 0; k < size; k++) {
      identity[k * size + k] = 1;
    }
    return identity;
  }

  public static double squaredDistance(double[] a, double[] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += (a[k] - b[k]) * (a[k] - b[k]);
    }
    return sum;
  }

  /** Returns the determinant of a 2×2 or 3×3 matrix. */
  public static double determinant(double[] m) {
    return m.length == 4
        ? m[0] * m[3] - m[1] * m[2]
        : m[0] * (m[4] * m[8] - m[5] * m[7])
            - m[1] * (m[3] * m[8] - m[5] * m[6])
            + m[2] * (m[3] * m[7] - m[4] * m[6]);
  }

  /** Returns the nearest matrix with orthonormal rows. */
  public static double[] polar(double[] matrix, int rows) {
    double[] polar = matrix.clone();
    Manifolds.stiefelProduct(1, rows, matrix.length / rows).normalize(polar);
    return polar;
  }

  /**
   * Returns the polar factor, mirrored along the least singular direction if it is a reflection.
   */
  public static double[] nearestRotation(double[] matrix, int size) {
    double[] polar = polar(matrix, size);
    if (determinant(polar) > 0) {
      return polar;
    }
    double[] stretch = product(transpose(polar, size), matrix, size);
    double largest = Math.sqrt(Kernels.plain().dot(stretch, stretch));
    Kernels.plain().combine(-1, stretch, 1.01 * largest, identity(size));
    double[] least = leadingSubspace(stretch, Arrays.copyOf(new double[] {0.8, 0.5, 0.3}, size), 1);
    double[] mirror = identity(size);
    Kernels.plain().combine(1, mirror, -2, product(least, least, 1));
    return product(polar, mirror, size);
  }

  /** Returns orthonormal rows that span about the leading eigenvectors of a semidefinite matrix. */
  public static double[] leadingSubspace(double[] matrix, double[] start, int rows) {
    double[] basis = start;
    for (int round = 0; round < 200; round++) {
      double[] next = polar(product(basis, matrix, start.length / rows), rows);
      if (squaredDistance(next, basis) < 1e-24) {
        return next;
      }
      basis = next;
    }
    return basis;
  }
}
