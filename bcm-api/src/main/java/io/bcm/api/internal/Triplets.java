package io.bcm.api.internal;

import java.util.Arrays;

/** The entries of a symmetric matrix as they arrive, each pair of mirror images stored once. */
public final class Triplets {
  private static final int MAX_PAIRS = Require.MAX_ARRAY / 2;

  private final int size;
  private int[] rows = new int[16];
  private int[] columns = new int[16];
  private double[] values = new double[16];
  private int count;

  public Triplets(int size) {
    Require.order(size);
    this.size = size;
  }

  public void addSymmetric(int row, int column, double value) {
    if (row < 0 || column < 0 || row >= size || column >= size) {
      throw new IllegalArgumentException(
          "entry (" + row + ", " + column + ") is outside a matrix of order " + size);
    }
    if (count == values.length) {
      grow();
    }
    rows[count] = row;
    columns[count] = column;
    values[count] = Require.finiteEntry(row, column, value);
    count++;
  }

  private void grow() {
    Require.that(count < MAX_PAIRS, "a sparse matrix has a limit of " + MAX_PAIRS + " pairs");
    int capacity = (int) Math.min(MAX_PAIRS, 2L * count);
    rows = Arrays.copyOf(rows, capacity);
    columns = Arrays.copyOf(columns, capacity);
    values = Arrays.copyOf(values, capacity);
  }

  public StoredMatrix toMatrix() {
    return toMatrix(size, rows, columns, values, count);
  }

  /** Builds the matrix of the first triplets in arrays whose entries are known to be valid. */
  public static StoredMatrix toMatrix(
      int size, int[] rows, int[] columns, double[] values, int count) {
    Require.order(size);
    Memory.require(
        40.0 * size + 64.0 * count, "a matrix of order " + size + " with " + count + " entries");
    double[] diagonal = new double[size];
    double[] lost = new double[size];
    int[] start = new int[size + 1];
    for (int k = 0; k < count; k++) {
      if (rows[k] == columns[k]) {
        double sum = diagonal[rows[k]] + values[k];
        lost[rows[k]] += Sum.error(diagonal[rows[k]], values[k], sum);
        diagonal[rows[k]] = sum;
      } else {
        start[rows[k] + 1]++;
        start[columns[k] + 1]++;
      }
    }
    for (int row = 0; row < size; row++) {
      start[row + 1] += start[row];
      diagonal[row] += lost[row];
    }
    Csr matrix = new Csr(start, new int[start[size]], new double[start[size]]);
    int[] next = start.clone();
    for (int k = 0; k < count; k++) {
      if (rows[k] != columns[k]) {
        matrix.put(next[rows[k]]++, columns[k], values[k]);
        matrix.put(next[columns[k]]++, rows[k], values[k]);
      }
    }
    return StoredMatrix.adoptSparse(diagonal, mergeRepeats(matrix));
  }

  /** Both triangles add their repeats in the order of arrival, so they stay equal to the bit. */
  private static Csr mergeRepeats(Csr sorted) {
    int[] start = new int[sorted.start.length];
    for (int row = 0; row < sorted.rows(); row++) {
      sorted.sortRow(row);
      start[row + 1] = mergeRow(sorted, row, start[row]);
    }
    int kept = start[sorted.rows()];
    return kept == sorted.entries()
        ? sorted
        : new Csr(start, Arrays.copyOf(sorted.column, kept), Arrays.copyOf(sorted.value, kept));
  }

  private static int mergeRow(Csr sorted, int row, int firstSlot) {
    int slot = firstSlot;
    int end = sorted.start[row + 1];
    int k = sorted.start[row];
    while (k < end) {
      int column = sorted.column[k];
      double value = sorted.value[k++];
      if (k < end && sorted.column[k] == column) {
        Sum sum = new Sum();
        sum.add(value);
        while (k < end && sorted.column[k] == column) {
          sum.add(sorted.value[k++]);
        }
        value = Require.finiteEntry(row, column, sum.value());
      }
      if (value != 0) {
        sorted.put(slot++, column, value);
      }
    }
    return slot;
  }
}
