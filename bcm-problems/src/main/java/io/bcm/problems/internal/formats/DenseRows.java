package io.bcm.problems.internal.formats;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.internal.Limits;

/** What the readers of dense matrices share. */
final class DenseRows {
  static final String AVERAGED = "the matrix is not symmetric; its two triangles were averaged";

  private DenseRows() {}

  static void requireRoom(int rows, int columns, double bytes) {
    Memory.require(
        bytes + Limits.BYTES_PER_ROW * rows, "a dense matrix of " + rows + " × " + columns);
  }

  static Triangle.Builder start(int order) {
    requireRoom(order, order, Triangle.bytes(order));
    return new Triangle.Builder(order);
  }

  static CostMatrix finish(OpenFile file, Triangle.Builder rows) {
    if (!rows.wasSymmetric()) {
      file.warn(AVERAGED);
    }
    return rows.build();
  }
}
