package io.bcm.core.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.BitSet;

/**
 * The rows of a graph that go when rows with one neighbour or none are taken away, again and again.
 * A leaf is best at ± its neighbour, whatever that is, so its entry c adds 2|c| to the optimum. Its
 * dual is |c| at both ends. This depends on the pattern alone.
 */
final class Leaves {
  private static final int ISOLATED = -1;

  /** The rows in the order in which they went. */
  private final int[] rows;

  /** For each of those, the place in the matrix of its last entry. */
  private final int[] slots;

  private final BitSet gone = new BitSet();
  private int count;

  Leaves(Csr graph) {
    int size = graph.rows();
    rows = new int[size];
    slots = new int[size];
    int[] degree = new int[size];
    for (int row = 0; row < size; row++) {
      degree[row] = graph.start[row + 1] - graph.start[row];
    }
    for (int row = 0; row < size; row++) {
      peelFrom(row, graph, degree);
    }
  }

  private void peelFrom(int first, Csr graph, int[] degree) {
    int row = first;
    while (!gone.get(row) && degree[row] <= 1) {
      int slot = graph.start[row];
      while (degree[row] == 1 && gone.get(graph.column[slot])) {
        slot++;
      }
      gone.set(row);
      rows[count] = row;
      slots[count++] = degree[row] == 1 ? slot : ISOLATED;
      if (degree[row] == 1) {
        row = graph.column[slot];
        degree[row]--;
      }
    }
  }

  boolean contains(int row) {
    return gone.get(row);
  }

  /** Returns, for each row, the scaled magnitudes of its entries that went. */
  double[] magnitudes(Csr graph, double scale) {
    double[] sums = new double[graph.rows()];
    double[] lost = new double[graph.rows()];
    for (int k = 0; k < count; k++) {
      if (slots[k] != ISOLATED) {
        double magnitude = Math.abs(scale * graph.value[slots[k]]);
        // An entry that underflows when it is scaled must still be covered.
        add(Math.max(Double.MIN_NORMAL, magnitude), rows[k], sums, lost);
        add(Math.max(Double.MIN_NORMAL, magnitude), graph.column[slots[k]], sums, lost);
      }
    }
    for (int row = 0; row < sums.length; row++) {
      sums[row] += lost[row];
    }
    return sums;
  }

  private static void add(double term, int row, double[] sums, double[] lost) {
    double sum = sums[row] + term;
    lost[row] += Sum.error(sums[row], term, sum);
    sums[row] = sum;
  }

  /** Writes these rows of a row-major factor whose other rows are there and which is zero here. */
  void restore(Csr graph, double scale, double[] factor, int rank) {
    for (int k = count - 1; k >= 0; k--) {
      int at = rows[k] * rank;
      if (slots[k] == ISOLATED) {
        factor[at] = 1;
      } else {
        double sign = Math.copySign(1, scale) * Math.copySign(1, graph.value[slots[k]]);
        Kernels.plain().addScaled(sign, factor, graph.column[slots[k]] * rank, factor, at, rank);
      }
    }
  }
}
