package io.bcm.problems.internal.bound;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.node.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The factors that keep a node's equations Aσ = 0, while the truth's row stays where it is.
 * Equations that follow from others are left out.
 */
final class NullSpace {
  /** An equation follows from the earlier ones if they leave less than this share of its square. */
  private static final double DEPENDENT = 1e-9;

  /** Entries of an inverse below this share of its diagonal are rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  private final int truth;
  private final List<LinearRow> equations = new ArrayList<>();

  /**
   * The inverse of their products, without the truth's column. It is diagonal if they are disjoint.
   */
  private final Csr inverse;

  private final double[] misses;

  NullSpace(Subproblem problem, int truth) {
    this.truth = truth;
    List<LinearRow> all = problem.constraints.stream().filter(NullSpace::isEquation).toList();
    inverse = invert(all, problem.size, truth, equations);
    misses = new double[equations.size()];
  }

  /** A width of 0 has whole entries, so the equation holds without any rounding. */
  static boolean isEquation(LinearRow constraint) {
    return constraint.upper == 0;
  }

  int equations() {
    return equations.size();
  }

  /** Returns (BBᵀ)⁻¹ for independent rows B, which it adds to a list. One column may be skipped. */
  private static Csr invert(
      List<LinearRow> rows, int size, int skipped, List<LinearRow> independent) {
    double[][] inverse = new double[Math.min(size, rows.size())][Math.min(size, rows.size())];
    for (LinearRow row : rows) {
      double[] dense = new double[size];
      add(1, row, skipped, dense);
      double square = Kernels.plain().dot(dense, dense);
      int count = independent.size();
      double[] products = independent.stream().mapToDouble(other -> dot(other, dense)).toArray();
      double[] mixture = new double[count + 1];
      for (int k = 0; k < count; k++) {
        if (products[k] != 0) {
          Kernels.plain().addScaled(-products[k], inverse[k], 0, mixture, 0, count);
        }
      }
      double left = square + Kernels.plain().dot(mixture, products, 0, count);
      if (left > DEPENDENT * square && count < inverse.length) {
        mixture[count] = 1;
        independent.add(row);
        for (int k = 0; k <= count; k++) {
          if (mixture[k] != 0) {
            Kernels.plain().addScaled(mixture[k] / left, mixture, 0, inverse[k], 0, count + 1);
          }
        }
      }
    }
    return sparse(inverse, independent.size());
  }

  private static Csr sparse(double[][] matrix, int order) {
    int[] start = new int[order + 1];
    IntStream.Builder columns = IntStream.builder();
    DoubleStream.Builder values = DoubleStream.builder();
    for (int row = 0; row < order; row++) {
      start[row + 1] = start[row];
      for (int column = 0; column < order; column++) {
        if (Math.abs(matrix[row][column]) > NEGLIGIBLE * matrix[row][row]) {
          columns.add(column);
          values.add(matrix[row][column]);
          start[row + 1]++;
        }
      }
    }
    return new Csr(start, columns.build().toArray(), values.build().toArray());
  }

  private static double dot(LinearRow row, double[] vector) {
    double sum = 0;
    for (int k = 0; k < row.variables.length; k++) {
      sum += row.coefficients[k] * vector[row.variables[k]];
    }
    return sum;
  }

  private static void add(double factor, LinearRow row, int skipped, double[] vector) {
    for (int k = 0; k < row.variables.length; k++) {
      vector[row.variables[k]] += row.variables[k] == skipped ? 0 : factor * row.coefficients[k];
    }
  }

  /** Projects a column of a direction, in which the truth's row must not move. */
  void projectDirection(float[] x, int offset) {
    x[offset + truth] = 0;
    project(x, offset);
  }

  /** Moves the column that begins at an offset to the nearest one that keeps the equations. */
  void project(float[] x, int offset) {
    float ofTruth = x[offset + truth];
    for (int equation = 0; equation < misses.length; equation++) {
      LinearRow row = equations.get(equation);
      double sum = 0;
      for (int k = 0; k < row.variables.length; k++) {
        sum += row.coefficients[k] * x[offset + row.variables[k]];
      }
      misses[equation] = sum;
    }
    for (int equation = 0; equation < misses.length; equation++) {
      double share = 0;
      for (int k = inverse.start[equation]; k < inverse.start[equation + 1]; k++) {
        share += inverse.value[k] * misses[inverse.column[k]];
      }
      LinearRow row = equations.get(equation);
      for (int k = 0; k < row.variables.length; k++) {
        x[offset + row.variables[k]] -= (float) (share * row.coefficients[k]);
      }
    }
    x[offset + truth] = ofTruth;
  }

  /**
   * Adds Σ (aᵀs)(wᵀs) over the equations a, which is 0 at all feasible spins whatever the w are.
   * These w turn the slack S = Diag(diagonal) − cost into P S P + stiffness · (I − P), where P
   * projects on the null space. That is semidefinite if S is so on the null space.
   */
  void addTo(DualCost cost, double[] diagonal, double stiffness) {
    int size = cost.size;
    List<LinearRow> rows = new ArrayList<>();
    Csr whole = invert(equations, size, -1, rows);
    double[][] duals = new double[rows.size()][size];
    double[][] images = new double[rows.size()][];
    for (int equation = 0; equation < rows.size(); equation++) {
      for (int k = whole.start[equation]; k < whole.start[equation + 1]; k++) {
        add(whole.value[k], rows.get(whole.column[k]), -1, duals[equation]);
      }
      images[equation] = cost.slackTimes(diagonal, duals[equation]);
    }
    for (int equation = 0; equation < rows.size(); equation++) {
      double[] partner = images[equation].clone();
      Kernels.plain().combine(2, partner, -stiffness, duals[equation]);
      for (int other = 0; other < rows.size(); other++) {
        add(-Kernels.best().dot(images[equation], duals[other]), rows.get(other), -1, partner);
      }
      cost.addProduct(rows.get(equation), partner);
    }
  }
}
