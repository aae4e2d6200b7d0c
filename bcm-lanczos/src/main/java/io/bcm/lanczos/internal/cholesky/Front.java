package io.bcm.lanczos.internal.cholesky;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;

/**
 * The elimination within one front: a lower triangle in separate rows with its pivots last, so that
 * the JIT vectorizes the updates and what remains is handed on without a copy.
 */
final class Front {
  /** The pivots that are eliminated together, in one pass over the rest. */
  static final int PANEL = 32;

  /** So many columns of a panel stay in the second-level cache, and are one thread's task. */
  private static final int STRIP = 512;

  /** Below this, underflow could add errors that the backward error does not cover. */
  private static final double LEAST_PIVOT = 1e-200;

  private Front() {}

  /**
   * Eliminates the rows from..to, which are the last ones left. A pivot's root keeps its sign.
   *
   * @return how many more negative pivots are allowed; below 0 if there were too many, or one is 0
   */
  static int eliminatePanel(double[][] rows, int from, int to, int negatives, Workers workers) {
    int allowed = negatives;
    for (int pivot = to - 1; pivot >= from; pivot--) {
      double[] row = rows[pivot];
      update(rows, pivot, pivot + 1, to, 0, row.length);
      allowed -= row[pivot] < 0 ? 1 : 0;
      if (allowed < 0 || !(Math.abs(row[pivot]) > LEAST_PIVOT)) {
        return -1;
      }
      double root = Math.sqrt(Math.abs(row[pivot]));
      Kernels.plain().scale(1 / root, row, 0, pivot);
      row[pivot] = Math.copySign(root, row[pivot]);
    }
    if (from <= STRIP) {
      updateStrip(rows, from, to, 0);
    } else {
      workers.run(
          new Workers.Job(
              (from - 1) / STRIP + 1, (strip, lane) -> updateStrip(rows, from, to, strip * STRIP)));
    }
    return allowed;
  }

  private static void updateStrip(double[][] rows, int from, int to, int first) {
    for (int row = first; row < from; row++) {
      update(rows, row, from, to, first, Math.min(row + 1, first + STRIP));
    }
  }

  /** Subtracts the pivots from..to from the columns first..last of a row. */
  private static void update(double[][] rows, int row, int from, int to, int first, int last) {
    int pivot = from;
    for (; pivot + 4 <= to; pivot += 4) {
      subtractFour(
          rows[row], rows[pivot], rows[pivot + 1], rows[pivot + 2], rows[pivot + 3], first, last);
    }
    for (; pivot < to; pivot++) {
      subtractOne(rows[row], rows[pivot], first, last);
    }
  }

  private static void subtractFour(
      double[] target, double[] a, double[] b, double[] c, double[] d, int first, int last) {
    int row = target.length - 1;
    double ofA = signed(a, row);
    double ofB = signed(b, row);
    double ofC = signed(c, row);
    double ofD = signed(d, row);
    for (int k = first; k < last; k++) {
      target[k] -= (ofA * a[k] + ofB * b[k]) + (ofC * c[k] + ofD * d[k]);
    }
  }

  private static void subtractOne(double[] target, double[] column, int first, int last) {
    double factor = signed(column, target.length - 1);
    for (int k = first; k < last; k++) {
      target[k] -= factor * column[k];
    }
  }

  private static double signed(double[] column, int row) {
    return column[column.length - 1] < 0 ? -column[row] : column[row];
  }
}
