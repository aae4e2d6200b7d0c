package io.bcm.problems.io.internal.matrix;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** One matrix of an SDPA file: its nonzero entries on and above the diagonal, row by row. */
final class SdpaMatrix {
  /** A smaller matrix gains nothing by being kept as a square. */
  private static final int LEAST_SQUARE_ORDER = 8;

  final int[] rows;
  final int[] columns;
  final double[] values;

  private SdpaMatrix(Pairs entries, int[] kept) {
    rows = new int[kept.length];
    columns = new int[kept.length];
    values = new double[kept.length];
    for (int k = 0; k < kept.length; k++) {
      rows[k] = Math.min(entries.first(kept[k]), entries.second(kept[k]));
      columns[k] = Math.max(entries.first(kept[k]), entries.second(kept[k]));
      values[k] = entries.value(kept[k]);
    }
  }

  /** Sorts a file's entries into its matrices, and refuses one that comes twice. */
  static List<SdpaMatrix> split(OpenFile file, Pairs entries, int[] owners, int count)
      throws InputException {
    int[] lower = new int[owners.length];
    int[] upper = new int[owners.length];
    for (int entry = 0; entry < owners.length; entry++) {
      lower[entry] = Math.min(entries.first(entry), entries.second(entry));
      upper[entry] = Math.max(entries.first(entry), entries.second(entry));
    }
    int[] order = sortedBy(owners, sortedBy(lower, sortedBy(upper, Csr.identity(owners.length))));
    List<SdpaMatrix> matrices = new ArrayList<>();
    int[] kept = new int[owners.length];
    for (int at = 0; matrices.size() < count; ) {
      int size = 0;
      for (int from = at; at < order.length && owners[order[at]] == matrices.size(); at++) {
        if (at > from
            && lower[order[at]] == lower[order[at - 1]]
            && upper[order[at]] == upper[order[at - 1]]) {
          throw file.error(
              entries.line(order[at]),
              "found the entry of line "
                  + entries.line(order[at - 1])
                  + " a second time, or its mirror image; expected each entry of one triangle once");
        }
        kept[size] = order[at];
        size += entries.value(order[at]) == 0 ? 0 : 1;
      }
      matrices.add(new SdpaMatrix(entries, Arrays.copyOf(kept, size)));
    }
    return matrices;
  }

  /** A stable counting sort. */
  private static int[] sortedBy(int[] keys, int[] order) {
    int most = 0;
    for (int key : keys) {
      most = Math.max(most, key);
    }
    int[] next = new int[most + 2];
    for (int key : keys) {
      next[key + 1]++;
    }
    for (int key = 0; key <= most; key++) {
      next[key + 1] += next[key];
    }
    int[] sorted = new int[order.length];
    for (int entry : order) {
      sorted[next[keys[entry]]++] = entry;
    }
    return sorted;
  }

  int size() {
    return values.length;
  }

  boolean isDiagonal() {
    return Arrays.equals(rows, columns);
  }

  /**
   * Returns the matrix as weight · v vᵀ if it is exactly that, as a matrix of ones that is spelled
   * out is.
   */
  Optional<StoredConstraint.Square> asSquare() {
    int order = 0;
    while (order < size() && rows[order] == rows[0]) {
      order++;
    }
    if (order < LEAST_SQUARE_ORDER || size() != order * (order + 1L) / 2 || columns[0] != rows[0]) {
      return Optional.empty();
    }
    double[] vector = new double[order];
    Arrays.setAll(vector, k -> values[k] / values[0]);
    for (int one = 0, at = 0; one < order; one++) {
      for (int other = one; other < order; other++, at++) {
        boolean exact =
            Math.fma(values[0], vector[one], -values[one]) == 0
                && Math.fma(values[one], vector[other], -values[at]) == 0;
        if (!exact || rows[at] != columns[one] || columns[at] != columns[other]) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(
        new StoredConstraint.Square(values[0], Arrays.copyOf(columns, order), vector));
  }
}
