package io.bcm.problems.internal.formats;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.Limits;

/** What the readers of dense matrices share. */
final class DenseRows {
  static final String AVERAGED = "the matrix is not symmetric; its two triangles were averaged";

  private DenseRows() {}

  static void requireRoom(int rows, int columns) {
    Memory.require(
        8.0 * rows * columns + Limits.BYTES_PER_ROW * rows,
        "a dense matrix of " + rows + " × " + columns);
  }

  static CostMatrix symmetrize(OpenFile file, double[][] rows) {
    if (!isNearlySymmetric(rows)) {
      file.warn(AVERAGED);
    }
    return StoredMatrix.adoptDense(rows);
  }

  private static boolean isNearlySymmetric(double[][] rows) {
    for (int row = 0; row < rows.length; row++) {
      for (int column = 0; column < row; column++) {
        if (Math.abs(rows[row][column] - rows[column][row]) > 1e-9 * Math.abs(rows[row][column])) {
          return false;
        }
      }
    }
    return true;
  }
}
