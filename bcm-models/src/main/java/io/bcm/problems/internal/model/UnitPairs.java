package io.bcm.problems.internal.model;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import java.util.Arrays;

/**
 * Builds the matrix of pairs whose values are all 1, as those of most large graphs are. Only
 * indices are moved, and transposing sorts them.
 */
final class UnitPairs {
  private UnitPairs() {}

  /** A repeated pair off the diagonal counts once, unless {@code adding}. */
  static StoredMatrix toMatrix(int order, int[] first, int[] second, int count, boolean adding) {
    Require.order(order);
    Memory.require(
        40.0 * order + 48.0 * count, "a matrix of order " + order + " with " + count + " entries");
    double[] diagonal = new double[order];
    int[] start = rowStarts(first, second, count, diagonal);
    int[] columns = scattered(first, second, count, start);
    int[] sorted = transposed(columns, start);
    int kept = countDistinct(sorted, start);
    Csr matrix = new Csr(start, kept == columns.length ? columns : new int[kept], new double[kept]);
    mergeRepeats(sorted, matrix, adding ? 1 : 0);
    return StoredMatrix.adoptSparse(diagonal, matrix);
  }

  private static int[] rowStarts(int[] first, int[] second, int count, double[] diagonal) {
    int[] start = new int[diagonal.length + 1];
    for (int pair = 0; pair < count; pair++) {
      if (first[pair] == second[pair]) {
        diagonal[first[pair]]++;
      } else {
        start[first[pair] + 1]++;
        start[second[pair] + 1]++;
      }
    }
    for (int row = 0; row < diagonal.length; row++) {
      start[row + 1] += start[row];
    }
    return start;
  }

  private static int[] scattered(int[] first, int[] second, int count, int[] start) {
    int[] columns = new int[start[start.length - 1]];
    int[] next = start.clone();
    for (int pair = 0; pair < count; pair++) {
      if (first[pair] != second[pair]) {
        columns[next[first[pair]]++] = second[pair];
        columns[next[second[pair]]++] = first[pair];
      }
    }
    return columns;
  }

  private static int[] transposed(int[] columns, int[] start) {
    int[] sorted = new int[columns.length];
    int[] next = start.clone();
    for (int row = 0; row < start.length - 1; row++) {
      for (int k = start[row]; k < start[row + 1]; k++) {
        sorted[next[columns[k]]++] = row;
      }
    }
    return sorted;
  }

  private static int countDistinct(int[] sorted, int[] start) {
    int distinct = sorted.length;
    for (int row = 0; row < start.length - 1; row++) {
      for (int k = start[row] + 1; k < start[row + 1]; k++) {
        distinct -= sorted[k] == sorted[k - 1] ? 1 : 0;
      }
    }
    return distinct;
  }

  /** Fills the matrix, whose row starts are still those of the sorted columns. */
  private static void mergeRepeats(int[] sorted, Csr matrix, double ofRepeat) {
    Arrays.fill(matrix.value, 1);
    int slot = 0;
    int k = 0;
    for (int row = 0; row < matrix.rows(); row++) {
      for (int previous = -1; k < matrix.start[row + 1]; previous = sorted[k++]) {
        if (sorted[k] == previous) {
          matrix.value[slot - 1] += ofRepeat;
        } else {
          matrix.column[slot++] = sorted[k];
        }
      }
      matrix.start[row + 1] = slot;
    }
  }
}
