package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.node.Subproblem;

/**
 * A quadratic that is at least a node's objective at all its feasible spins, in double precision
 * and with a bound on its rounding.
 */
final class DualCost {
  final int size;

  /** The symmetric matrix, with a diagonal of 0, once it is finished. */
  final double[] matrix;

  double constant;

  /** The parts of the constant that came as squares of single spins. */
  final double[] onDiagonal;

  private double magnitudes;
  private long terms;

  DualCost(Subproblem problem, double[] space) {
    size = problem.size;
    matrix = space;
    onDiagonal = new double[size];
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
      onDiagonal[row] += value;
    } else {
      matrix[Math.max(row, column) * size + Math.min(row, column)] += value / 2;
    }
  }

  /** Adds (aᵀs)(wᵀs) for an equation a, and a vector w of any length. */
  void addProduct(LinearRow equation, double[] vector) {
    addConstant(0);
    for (int k = 0; k < equation.variables.length; k++) {
      for (int spin = 0; spin < size; spin++) {
        add(equation.variables[k], spin, equation.coefficients[k] * vector[spin]);
      }
    }
  }

  /** Returns (Diag(diagonal) − matrix) · vector. The matrix need not be finished. */
  double[] slackTimes(double[] diagonal, double[] vector) {
    double[] image = new double[size];
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int column = 0; column < row; column++) {
        sum += matrix[row * size + column] * vector[column];
      }
      image[row] = diagonal[row] * vector[row] - sum;
      if (vector[row] != 0) {
        Kernels.plain().addScaled(-vector[row], matrix, row * size, image, 0, row);
      }
    }
    return image;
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
