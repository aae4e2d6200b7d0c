package io.bcm.exact.internal.bound;

import io.bcm.exact.internal.model.Subproblem;

/**
 * A quadratic that is at least a node's objective at all its feasible spins, in double precision
 * and with a bound on its rounding.
 */
final class DualCost {
  final int size;

  /** The symmetric matrix, with a diagonal of 0, once it is finished. */
  final double[] matrix;

  double constant;
  private double magnitudes;
  private long terms;

  DualCost(Subproblem problem, double[] space) {
    size = problem.size;
    matrix = space;
    for (int row = 0; row < size; row++) {
      System.arraycopy(problem.cost[row], 0, matrix, row * size, row + 1);
    }
    magnitudes = problem.magnitudes();
    addConstant(problem.constant);
  }

  /** Each inequality that is added calls this once, and adds to no entry more than twice. */
  void addConstant(double value) {
    constant += value;
    magnitudes += Math.abs(value);
    terms++;
  }

  /** Adds value · s_row · s_column. */
  void add(int row, int column, double value) {
    magnitudes += Math.abs(value);
    if (row == column) {
      addConstant(value);
    } else {
      matrix[Math.max(row, column) * size + Math.min(row, column)] += value / 2;
    }
  }

  void finish() {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        matrix[column * size + row] = matrix[row * size + column];
      }
    }
  }

  /** Bounds by how much rounding has moved the value of any spins. */
  double error() {
    return (2 * terms + 8) * Math.ulp(1.0) * magnitudes;
  }
}
