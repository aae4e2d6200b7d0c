package io.bcm.api.internal;

import java.io.Serializable;
import java.util.Arrays;

/** Compressed sparse rows. The arrays are shared, never copied. */
public final class Csr implements Serializable {
  private static final long serialVersionUID = 1;

  public static final double BYTES_PER_ENTRY = Integer.BYTES + Double.BYTES;

  private static final int MOST_MOVES = 2000;

  /** Row i holds the entries from start[i] up to start[i + 1]. */
  public final int[] start;

  public final int[] column;
  public final double[] value;

  public Csr(int[] start, int[] column, double[] value) {
    this.start = start;
    this.column = column;
    this.value = value;
  }

  public int rows() {
    return start.length - 1;
  }

  public int entries() {
    return start[rows()];
  }

  public Csr copy() {
    return new Csr(
        start.clone(), Arrays.copyOf(column, entries()), Arrays.copyOf(value, entries()));
  }

  /** Returns a symmetric matrix with row order[k] moved to k, and each row's columns ascending. */
  public Csr permuted(int[] order) {
    int size = rows();
    int[] position = inverse(order);
    int[] newStart = new int[size + 1];
    for (int row = 0; row < size; row++) {
      newStart[row + 1] = newStart[row] + start[order[row] + 1] - start[order[row]];
    }
    Csr result = new Csr(newStart, new int[entries()], new double[entries()]);
    int[] next = Arrays.copyOf(newStart, size);
    // Writing the transpose sorts the columns for free.
    for (int row = 0; row < size; row++) {
      scatterRow(order[row], row, position, next, result);
    }
    return result;
  }

  /** Returns the transpose of a matrix of so many columns. */
  public Csr transposed(int columns) {
    int[] newStart = new int[columns + 1];
    for (int k = 0; k < entries(); k++) {
      newStart[column[k] + 1]++;
    }
    for (int row = 0; row < columns; row++) {
      newStart[row + 1] += newStart[row];
    }
    Csr result = new Csr(newStart, new int[entries()], new double[entries()]);
    int[] next = Arrays.copyOf(newStart, columns);
    int[] position = identity(columns);
    for (int row = 0; row < rows(); row++) {
      scatterRow(row, row, position, next, result);
    }
    return result;
  }

  /** Returns the symmetric submatrix of ascending rows. */
  public Csr restricted(int[] kept) {
    int[] place = new int[rows()];
    int most = 0;
    for (int k = 0; k < kept.length; k++) {
      place[kept[k]] = k + 1;
      most += start[kept[k] + 1] - start[kept[k]];
    }
    Csr result = new Csr(new int[kept.length + 1], new int[most], new double[most]);
    for (int row = 0; row < kept.length; row++) {
      result.start[row + 1] = copyKept(kept[row], place, result, result.start[row]);
    }
    return result;
  }

  private int copyKept(int row, int[] place, Csr result, int firstSlot) {
    int slot = firstSlot;
    for (int k = start[row]; k < start[row + 1]; k++) {
      if (place[column[k]] > 0) {
        result.column[slot] = place[column[k]] - 1;
        result.value[slot++] = value[k];
      }
    }
    return slot;
  }

  /** Returns whether another matrix has its entries in the same places. */
  public boolean hasPatternOf(Csr other) {
    return Arrays.equals(start, other.start) && Arrays.equals(column, other.column);
  }

  private void scatterRow(int row, int newColumn, int[] position, int[] next, Csr result) {
    for (int k = start[row]; k < start[row + 1]; k++) {
      int slot = next[position[column[k]]]++;
      result.column[slot] = newColumn;
      result.value[slot] = value[k];
    }
  }

  void put(int slot, int newColumn, double newValue) {
    column[slot] = newColumn;
    value[slot] = newValue;
  }

  /** A stable sort by column: by insertion if the row is short or already in order. */
  public void sortRow(int row) {
    int from = start[row];
    int to = start[row + 1];
    long moves = 0;
    for (int k = from + 1; k < to; k++) {
      int movedColumn = column[k];
      double movedValue = value[k];
      int slot = k;
      for (; slot > from && column[slot - 1] > movedColumn; slot--) {
        put(slot, column[slot - 1], value[slot - 1]);
      }
      put(slot, movedColumn, movedValue);
      moves += k - slot;
      if (moves > MOST_MOVES) {
        sortLongRow(from, to);
        return;
      }
    }
  }

  private void sortLongRow(int from, int to) {
    double[] values = Arrays.copyOfRange(value, from, to);
    long[] keys = new long[to - from];
    for (int k = 0; k < keys.length; k++) {
      keys[k] = (long) column[from + k] << 32 | k;
    }
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      put(from + k, (int) (keys[k] >> 32), values[(int) keys[k]]);
    }
  }

  public static int[] inverse(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int k = 0; k < permutation.length; k++) {
      inverse[permutation[k]] = k;
    }
    return inverse;
  }

  public static int[] identity(int size) {
    int[] identity = new int[size];
    for (int k = 0; k < size; k++) {
      identity[k] = k;
    }
    return identity;
  }
}
