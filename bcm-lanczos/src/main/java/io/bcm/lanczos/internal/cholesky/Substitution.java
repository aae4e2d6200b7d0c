package io.bcm.lanczos.internal.cholesky;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * Solves with LJLᵀ, where J holds the signs of the pivots, for many columns at once. Each triangle
 * is stored as the sparse rows of its own substitution, x_i ← (x_i − Σ L_ij x_j) / L_ii, so that
 * the kernel of sparse products runs it in place. The rows of Lᵀ are numbered from the last,
 * because that kernel only ascends.
 */
public final class Substitution {
  private final int[] order;
  private final Csr forward;
  private final Csr backward;
  private final int border;
  private double[] whole = {};
  private double[] wholeScratch = {};

  /** Takes each front's columns of L, and lets go of them as it copies. */
  Substitution(EliminationTree tree, double[][][] columns) {
    order = tree.order;
    border = tree.border;
    int size = order.length;
    int entries = (int) tree.entries();
    forward = new Csr(rowStarts(tree), new int[entries], new double[entries]);
    backward = new Csr(new int[size + 1], new int[entries], new double[entries]);
    backward.start[size] = entries;
    double[] inverseDiagonal = new double[size];
    for (int front = 0; front < columns.length; front++) {
      for (double[] column : columns[front]) {
        inverseDiagonal[tree.indices[front][column.length - 1]] = 1 / column[column.length - 1];
      }
    }
    int[] next = forward.start.clone();
    for (int front = 0; front < columns.length; front++) {
      for (int k = columns[front].length - 1; k >= 0; k--) {
        store(columns[front][k], tree.indices[front], inverseDiagonal, next);
      }
      columns[front] = new double[0][];
    }
  }

  private static int[] rowStarts(EliminationTree tree) {
    int[] start = new int[tree.order.length + 1];
    for (int front = 0; front < tree.fronts(); front++) {
      int[] indices = tree.indices[front];
      for (int k = 0; k < indices.length; k++) {
        start[indices[k] + 1] += Math.min(tree.pivots(front), indices.length - k);
      }
    }
    for (int row = 1; row < start.length; row++) {
      start[row] += start[row - 1];
    }
    return start;
  }

  /** Stores one column of L, whose pivot is its last entry. Pivots must come in ascending order. */
  private void store(double[] column, int[] indices, double[] inverseDiagonal, int[] next) {
    int last = order.length - 1;
    int pivot = indices[column.length - 1];
    int first = backward.start[last - pivot + 1] - column.length;
    backward.start[last - pivot] = first;
    for (int k = 0; k < column.length; k++) {
      int row = indices[k];
      double entry = row == pivot ? 1 : -column[k];
      int slot = next[row]++;
      forward.column[slot] = pivot;
      forward.value[slot] = entry * inverseDiagonal[row];
      backward.column[first + k] = last - row;
      backward.value[first + k] =
          row == pivot ? Math.abs(inverseDiagonal[pivot]) : entry * inverseDiagonal[pivot];
    }
  }

  /**
   * Solves in place for a row-major matrix of a padded width, and overwrites another like it. The
   * rows of a border are left out of both, and count as 0.
   */
  public void solve(double[] x, int width, double[] scratch) {
    if (border == 0) {
      solveWhole(x, width, scratch);
      return;
    }
    if (whole.length != order.length * width) {
      whole = new double[order.length * width];
      wholeScratch = new double[whole.length];
    }
    int length = (order.length - border) * width;
    System.arraycopy(x, 0, whole, 0, length);
    Arrays.fill(whole, length, whole.length, 0);
    solveWhole(whole, width, wholeScratch);
    System.arraycopy(whole, 0, x, 0, length);
  }

  private void solveWhole(double[] x, int width, double[] scratch) {
    int size = order.length;
    for (int pivot = 0; pivot < size; pivot++) {
      System.arraycopy(x, order[pivot] * width, scratch, pivot * width, width);
    }
    Kernels.best().sparseRows(forward, 0, size, scratch, width, scratch, 0);
    for (int pivot = 0; pivot < size; pivot++) {
      System.arraycopy(scratch, pivot * width, x, (size - 1 - pivot) * width, width);
    }
    Kernels.best().sparseRows(backward, 0, size, x, width, x, 0);
    System.arraycopy(x, 0, scratch, 0, size * width);
    for (int pivot = 0; pivot < size; pivot++) {
      System.arraycopy(scratch, (size - 1 - pivot) * width, x, order[pivot] * width, width);
    }
  }
}
