package io.bcm.problems.internal.spins;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.Rows;
import java.util.Arrays;

/** Builds a symmetric matrix from sums of entries before the diagonal, a row at a time. */
final class LowerRows {
  private final int[] start;

  /** Where each column was last stored, plus one. */
  private final int[] slotOf;

  private int[] columns;
  private double[] values;
  private int row;
  private int count;

  LowerRows(int size) {
    start = new int[size + 1];
    slotOf = new int[size];
    columns = new int[size + 1];
    values = new double[size + 1];
  }

  /** Adds to the present row; an entry that is not before the diagonal is ignored. */
  void add(int column, double value) {
    if (column >= row) {
      return;
    }
    if (slotOf[column] <= start[row]) {
      if (count == columns.length) {
        columns = Arrays.copyOf(columns, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      columns[count++] = column;
      slotOf[column] = count;
    }
    values[slotOf[column] - 1] += value;
  }

  void endRow() {
    start[++row] = count;
  }

  /** Returns both triangles without the entries that cancelled, in sorted rows. */
  Rows mirrored() {
    int[] next = new int[start.length];
    for (int later = 0; later < row; later++) {
      countEntries(later, next);
    }
    for (int k = 1; k < next.length; k++) {
      next[k] += next[k - 1];
    }
    Csr whole = new Csr(next.clone(), new int[next[row]], new double[next[row]]);
    for (int later = 0; later < row; later++) {
      placeEntries(later, next, whole);
    }
    return new Rows(whole.transposed(row));
  }

  private void countEntries(int later, int[] counts) {
    for (int k = start[later]; k < start[later + 1]; k++) {
      if (values[k] != 0) {
        counts[later + 1]++;
        counts[columns[k] + 1]++;
      }
    }
  }

  private void placeEntries(int later, int[] next, Csr whole) {
    for (int k = start[later]; k < start[later + 1]; k++) {
      if (values[k] != 0) {
        whole.column[next[later]] = columns[k];
        whole.value[next[later]++] = values[k];
        whole.column[next[columns[k]]] = later;
        whole.value[next[columns[k]]++] = values[k];
      }
    }
  }
}
