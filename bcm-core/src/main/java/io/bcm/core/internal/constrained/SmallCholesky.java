package io.bcm.core.internal.constrained;

import io.bcm.manifold.internal.kernel.Kernels;

/** The factor of a small positive definite matrix. It only steers, and enters no bound. */
final class SmallCholesky {
  private final double[][] lower;

  /** Overwrites the matrix. */
  SmallCholesky(double[][] matrix) {
    lower = matrix;
    for (int row = 0; row < lower.length; row++) {
      double least = Math.ulp(lower[row][row]);
      for (int column = 0; column <= row; column++) {
        double rest =
            lower[row][column] - Kernels.plain().dot(lower[row], lower[column], 0, column);
        lower[row][column] =
            column < row ? rest / lower[column][column] : Math.sqrt(Math.max(least, rest));
      }
    }
  }

  /** Solves in place, for the right side that begins at an offset. */
  void solve(double[] x, int offset) {
    for (int row = 0; row < lower.length; row++) {
      for (int column = 0; column < row; column++) {
        x[offset + row] -= lower[row][column] * x[offset + column];
      }
      x[offset + row] /= lower[row][row];
    }
    for (int row = lower.length - 1; row >= 0; row--) {
      x[offset + row] /= lower[row][row];
      Kernels.plain().addScaled(-x[offset + row], lower[row], 0, x, offset, row);
    }
  }
}
