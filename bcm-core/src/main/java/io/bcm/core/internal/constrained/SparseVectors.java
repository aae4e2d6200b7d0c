package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.List;

/** Some sparse vectors v, with their <i>moments</i> vᵀx: one row of the factor's width for each. */
final class SparseVectors {
  final int count;
  final Csr byVector;
  private final Csr byRow;
  private final Kernels kernels;
  private double[] scratch = {};

  /** Takes each square's vector in the solver's units, times a factor of its own. */
  SparseVectors(List<StoredConstraint.Square> squares, double[] factors, ScaledProblem problem) {
    count = squares.size();
    kernels = problem.piece.coupling.kernels;
    int[] start = new int[count + 1];
    for (int k = 0; k < count; k++) {
      start[k + 1] = Math.addExact(start[k], squares.get(k).indices.length);
    }
    byVector = new Csr(start, new int[start[count]], new double[start[count]]);
    for (int k = 0; k < count; k++) {
      StoredConstraint.Square square = squares.get(k);
      for (int entry = 0; entry < square.indices.length; entry++) {
        int row = square.indices[entry];
        byVector.column[start[k] + entry] = row;
        byVector.value[start[k] + entry] =
            factors[k] * square.entries[entry] * problem.diagonal.roots[row];
      }
    }
    byRow = byVector.transposed(problem.rows);
  }

  /**
   * Returns the norm of a square's vector in the solver's units, with each row over the root of its
   * stiffness or not.
   */
  static double norm(StoredConstraint.Square square, ScaledProblem problem, boolean byStiffness) {
    double sum = 0;
    for (int k = 0; k < square.indices.length; k++) {
      int row = square.indices[k];
      sum +=
          square.entries[k]
              * square.entries[k]
              * problem.diagonal.typical[row]
              / (byStiffness ? problem.stiffness[row] : 1);
    }
    return Math.sqrt(sum);
  }

  void measure(double[] x, int width, double[] moments) {
    kernels.sparseRows(byVector, 0, count, x, width, moments, 0);
  }

  /** Subtracts half of Σ v · (its row of the forces). */
  void subtractHalf(double[] forces, int width, double[] target) {
    scratch = scratch.length == target.length ? scratch : new double[target.length];
    kernels.sparseRows(byRow, 0, byRow.rows(), forces, width, scratch, 0);
    kernels.combine(1, target, -0.5, scratch);
  }

  /** Adds factor · v_i² to each row. */
  void addSquares(int vector, double factor, double[] ofRows) {
    for (int k = byVector.start[vector]; k < byVector.start[vector + 1]; k++) {
      ofRows[byVector.column[k]] += factor * byVector.value[k] * byVector.value[k];
    }
  }

  double work() {
    return 2.0 * byVector.entries() + 3.0 * byRow.rows() + 10.0 * count;
  }
}
