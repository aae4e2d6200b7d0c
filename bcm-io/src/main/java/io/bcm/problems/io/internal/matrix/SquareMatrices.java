package io.bcm.problems.io.internal.matrix;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.internal.format.OpenFile;
import java.util.Arrays;

/** What the readers of square matrices share. */
public final class SquareMatrices {
  private static final String AVERAGED =
      "the matrix is not symmetric; its two triangles were averaged";

  private SquareMatrices() {}

  /** Refuses at once a number of rows that is past the limit or the heap. */
  public static int order(long rows) {
    Require.that(rows >= 1, "found a matrix without rows");
    Require.that(
        rows <= Require.MAX_ORDER,
        "found " + rows + " rows, but the limit is " + Require.MAX_ORDER);
    Memory.require(InputLimits.BYTES_PER_ROW * rows, "a problem with " + rows + " rows");
    return (int) rows;
  }

  static void requireRoom(int rows, int columns, double bytes) {
    Memory.require(
        bytes + InputLimits.BYTES_PER_ROW * rows, "a dense matrix of " + rows + " × " + columns);
  }

  public static Triangle.Builder startDense(int order) {
    requireRoom(order, order, Triangle.bytes(order));
    return new Triangle.Builder(order);
  }

  public static CostMatrix finishDense(OpenFile file, Triangle.Builder rows) {
    if (!rows.wasSymmetric()) {
      file.warn(AVERAGED);
    }
    return rows.build();
  }

  /** Adds one entry of a matrix that lists both triangles, and so gives half of a pair's value. */
  public static void addEntry(Pairs entries, int row, int column, double value) {
    entries.add(row, column, Require.finiteEntry(row, column, value) / (row == column ? 1 : 2), 0);
  }

  /** Returns the sum of entries that come from both triangles. */
  public static CostMatrix finishSparse(OpenFile file, Pairs entries, int order) {
    int[] twins = entries.earliestTwins(order);
    double[] balance = new double[twins.length];
    for (int entry = 0; entry < twins.length; entry++) {
      balance[twins[entry]] +=
          Integer.signum(entries.first(entry) - entries.second(entry)) * entries.value(entry);
    }
    if (Arrays.stream(balance).anyMatch(difference -> difference != 0)) {
      file.warn(AVERAGED);
    }
    return entries.sum(order);
  }
}
