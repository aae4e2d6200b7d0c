package io.bcm.lanczos.internal.cholesky;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A multifrontal Cholesky factorization LLᵀ, or LJLᵀ with a few negative signs in J. Its result
 * does not depend on the number of threads.
 */
public final class Cholesky {
  private static final double[][] CONSUMED = {};

  private final EliminationTree tree;

  /** Each front's columns of L, in the order of its indices; empty unless they are kept. */
  private final double[][][] columns;

  /** The row sums of |L||L|ᵀ over the columns before the border, and over those of the border. */
  private final double[] growth;

  private final double[] borderGrowth;

  private Cholesky(EliminationTree tree, boolean keep) {
    this.tree = tree;
    columns = new double[keep ? tree.fronts() : 0][][];
    growth = new double[tree.order.length];
    borderGrowth = new double[tree.border == 0 ? 0 : growth.length];
  }

  /** Factors matrix + Diag(shifts). Returns null if a pivot is not positive, or if it must stop. */
  public static @Nullable Cholesky of(
      EliminationTree tree,
      Csr matrix,
      double[] shifts,
      boolean keep,
      Workers workers,
      BooleanSupplier mustStop) {
    return of(tree, matrix, shifts, 0, keep, workers, mustStop);
  }

  /** Does the same, but lets so many pivots be negative. The border is not shifted. */
  public static @Nullable Cholesky of(
      EliminationTree tree,
      Csr matrix,
      double[] shifts,
      int negatives,
      boolean keep,
      Workers workers,
      BooleanSupplier mustStop) {
    Cholesky factor = new Cholesky(tree, keep);
    int allowed = negatives;
    double[][][] pending = new double[tree.fronts()][][];
    int[] local = new int[tree.order.length];
    int[] map = new int[tree.order.length];
    for (int front = 0; front < tree.fronts(); front++) {
      double[][] rows = factor.assemble(front, matrix, shifts, local);
      for (int child = tree.firstChild[front]; child >= 0; child = tree.nextSibling[child]) {
        addChild(pending[child], tree.indices[child], local, map, rows);
        pending[child] = CONSUMED;
      }
      int rest = rows.length - tree.pivots(front);
      for (int end = rows.length; end > rest; end -= Front.PANEL) {
        allowed =
            end > Front.PANEL && mustStop.getAsBoolean()
                ? -1
                : Front.eliminatePanel(
                    rows, Math.max(rest, end - Front.PANEL), end, allowed, workers);
        if (allowed < 0) {
          return null;
        }
      }
      for (int pivot = rest; pivot < rows.length; pivot++) {
        if (tree.border == 0) {
          factor.addGrowth(rows[pivot], tree.indices[front]);
        } else {
          factor.addGrowthWithBorder(rows[pivot], tree.indices[front]);
        }
      }
      if (keep) {
        factor.columns[front] = Arrays.copyOfRange(rows, rest, rows.length);
      }
      pending[front] = Arrays.copyOf(rows, rest);
    }
    return factor;
  }

  /**
   * Bounds ‖LLᵀ − (matrix + Diag(shifts))‖₂. In any order of summation the error is at most γ_k
   * |L||L|ᵀ entry by entry, for sums of k terms (Higham, Accuracy and Stability, Theorem 10.3).
   * Using the machine epsilon, which is twice the unit roundoff, covers the higher-order terms and
   * underflow. With a border, the error is at most a diagonal matrix that has this number before
   * the border and {@link #borderError} on it.
   */
  public double backwardError() {
    double ofBorder = tree.border == 0 ? 0 : borderWeight() * largest(borderGrowth, false);
    return (tree.longestRow + 8) * Math.ulp(1.0) * (largest(growth, false) + ofBorder);
  }

  /** See {@link #backwardError}. Only the entries between two rows of the border have long sums. */
  public double borderError() {
    return Math.ulp(1.0)
        * ((tree.longestRow + 8) * largest(growth, true) / borderWeight()
            + (growth.length + 8.0) * largest(borderGrowth, true));
  }

  /**
   * Gershgorin's theorem holds with any weights. This one lets the border at most double the error
   * before it.
   */
  private double borderWeight() {
    return Math.min(1, largest(growth, false) / largest(borderGrowth, false));
  }

  private double largest(double[] sums, boolean inBorder) {
    double largest = 1;
    for (int pivot = 0; pivot < sums.length; pivot++) {
      largest = isInBorder(pivot) == inBorder ? Math.max(largest, sums[pivot]) : largest;
    }
    return largest;
  }

  private boolean isInBorder(int pivot) {
    return tree.order[pivot] >= tree.order.length - tree.border;
  }

  private double[][] assemble(int front, Csr matrix, double[] shifts, int[] local) {
    int[] indices = tree.indices[front];
    double[][] rows = new double[indices.length][];
    for (int k = 0; k < indices.length; k++) {
      rows[k] = new double[k + 1];
      local[indices[k]] = k;
    }
    for (int pivot = tree.firstPivot[front]; pivot < tree.firstPivot[front + 1]; pivot++) {
      double[] target = rows[local[pivot]];
      int row = tree.order[pivot];
      for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        int other = tree.position[matrix.column[k]];
        if (other >= pivot) {
          target[local[other]] += matrix.value[k];
        }
      }
      target[local[pivot]] += isInBorder(pivot) ? 0 : shifts[row];
    }
    return rows;
  }

  private static void addChild(
      double[][] child, int[] indices, int[] local, int[] map, double[][] rows) {
    for (int row = 0; row < child.length; row++) {
      map[row] = local[indices[row]];
      scatter(child[row], map, rows[map[row]]);
    }
  }

  private static void scatter(double[] source, int[] map, double[] target) {
    for (int k = 0; k < source.length; k++) {
      target[map[k]] += source[k];
    }
  }

  private void addGrowth(double[] column, int[] indices) {
    double sum = 0;
    for (double entry : column) {
      sum += Math.abs(entry);
    }
    for (int k = 0; k < column.length; k++) {
      growth[indices[k]] += Math.abs(column[k]) * sum;
    }
  }

  private void addGrowthWithBorder(double[] column, int[] indices) {
    double sum = 0;
    double ofBorder = 0;
    for (int k = 0; k < column.length; k++) {
      if (isInBorder(indices[k])) {
        ofBorder += Math.abs(column[k]);
      } else {
        sum += Math.abs(column[k]);
      }
    }
    for (int k = 0; k < column.length; k++) {
      growth[indices[k]] += Math.abs(column[k]) * sum;
      borderGrowth[indices[k]] += Math.abs(column[k]) * ofBorder;
    }
  }

  /** Hands a factor that was kept over to its solves. */
  public Substitution toSubstitution() {
    return new Substitution(tree, columns);
  }
}
