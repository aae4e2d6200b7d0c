package io.bcm.manifold.internal.geometry;

import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * The polar factor of a short, wide matrix, by one-sided Jacobi rotations. These stay accurate
 * where the Gram matrix would not, and allocate nothing. One instance serves one thread.
 */
final class Polar {
  private static final int MAX_SWEEPS = 40;
  private static final double NEGLIGIBLE = 1e-28;

  private final int rows;
  private final int columns;

  /** Each row holds a row of the rotated matrix, then that row of the rotation. */
  private final double[][] work;

  private final boolean[] settled;

  Polar(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
    work = new double[rows][columns + rows];
    settled = new boolean[rows];
  }

  /**
   * Replaces a block, whose rows are {@code width} apart, by a nearest one with orthonormal rows.
   */
  void orthonormalize(double[] matrix, int offset, int width) {
    Geometry.bringIntoRange(matrix, offset, offset + (rows - 1) * width + columns);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(matrix, offset + row * width, work[row], 0, columns);
      Arrays.fill(work[row], columns, columns + rows, 0);
      work[row][columns + row] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MAX_SWEEPS; sweep++) {
      rotated = false;
      for (int row = 1; row < rows; row++) {
        for (int other = 0; other < row; other++) {
          rotated |= makeOrthogonal(work[other], work[row]);
        }
      }
    }
    normalizeRows();
    for (int row = 0; row < rows; row++) {
      Arrays.fill(matrix, offset + row * width, offset + row * width + columns, 0);
      for (double[] rotatedRow : work) {
        Kernels.plain()
            .addScaled(
                rotatedRow[columns + row], rotatedRow, 0, matrix, offset + row * width, columns);
      }
    }
  }

  private boolean makeOrthogonal(double[] first, double[] second) {
    double a = dot(first, first);
    double b = dot(second, second);
    double c = dot(first, second);
    if (c * c <= 1e-31 * a * b || Math.min(a, b) < NEGLIGIBLE * NEGLIGIBLE) {
      return false;
    }
    double ratio = (b - a) / (2 * c);
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    double sine = cosine * tangent;
    for (int k = 0; k < first.length; k++) {
      double old = first[k];
      first[k] = cosine * old - sine * second[k];
      second[k] = sine * old + cosine * second[k];
    }
    return true;
  }

  private void normalizeRows() {
    for (int row = 0; row < rows; row++) {
      settled[row] = normalize(work[row], NEGLIGIBLE);
    }
    for (int row = 0; row < rows; row++) {
      // Any unit vector orthogonal to the others will do for a null row; some axis leaves enough.
      for (int axis = 0; !settled[row] && axis < columns; axis++) {
        Arrays.fill(work[row], 0, columns, 0);
        work[row][axis] = 1;
        for (int other = 0; other < rows; other++) {
          if (settled[other]) {
            Kernels.plain()
                .addScaled(-dot(work[row], work[other]), work[other], 0, work[row], 0, columns);
          }
        }
        settled[row] = normalize(work[row], 0.5 / columns);
      }
    }
  }

  private boolean normalize(double[] row, double leastSquare) {
    double square = dot(row, row);
    if (square > leastSquare) {
      Kernels.plain().scale(1 / Math.sqrt(square), row, 0, columns);
    }
    return square > leastSquare;
  }

  private double dot(double[] first, double[] second) {
    return Geometry.dot(first, 0, second, 0, columns);
  }
}
