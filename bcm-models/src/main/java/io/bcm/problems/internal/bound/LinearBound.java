package io.bcm.problems.internal.bound;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.LinearSystem;
import io.bcm.problems.internal.presolve.Cliques;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * The bound of linear programming for a linear objective. Any multipliers of the rows give a true
 * one. They come from the primal-dual hybrid gradient method, with Halpern's anchor and restarts
 * (Lu and Yang, 2024).
 */
final class LinearBound implements CheapBound {
  /**
   * A restart is due once the step has shrunk to a share of the first, or after a share of all
   * steps.
   */
  private static final double ENOUGH_SHRINKING = 0.2;

  private static final double LONGEST_STRETCH = 0.36;

  /** The steps between two looks at the bound and at restarts. */
  private static final int STEPS_PER_ROUND = 32;

  /** It has converged once no variable, and no row in its own unit, moves by more than this. */
  private static final double SETTLED = 1e-8;

  private final List<LinearRow> rows;
  private final Csr byRow;
  private final Csr byVariable;
  private final int variables;
  private final double[] gains;

  /** The signed objective where all variables are false, rounded upwards. */
  private final double base;

  /**
   * The variables, and after them the multipliers: now, after a plain step, and at the last
   * restart.
   */
  private final double[] point;

  private final double[] stepped;
  private final double[] anchor;
  private final double[] stepSizes;
  private final double[] reflected;

  /** By how much the multipliers' steps are lengthened, and the variables' shortened. */
  private double balance;

  private double firstMove = Double.POSITIVE_INFINITY;
  private long steps;
  private long stepsSinceRestart;
  private boolean isSettled;

  private LinearBound(BinaryModel model, double[] gains, double base) {
    this.gains = gains;
    this.base = base;
    variables = model.variables;
    rows = model.bindingConstraints();
    rows.addAll(Cliques.of(variables, rows));
    LinearSystem system = new LinearSystem(variables, rows);
    byRow = system.byRow;
    byVariable = system.byVariable;
    point = new double[variables + rows.size()];
    stepped = point.clone();
    anchor = point.clone();
    reflected = new double[variables];
    stepSizes = stepSizes();
    double[] sizes =
        Arrays.stream(gains).map(Math::abs).filter(size -> size > 0).sorted().toArray();
    balance = sizes.length == 0 ? 1 : sizes[sizes.length / 2];
  }

  /** Returns nothing unless the objective is linear, and some row binds. */
  static Optional<LinearBound> of(BinaryModel model) {
    if (model.constraints.isEmpty()
        || model.cost.size() == model.variables
        || !model.terms.isLinear()
        || model.impossibleConstraint().isPresent()
        || model.bindingConstraints().isEmpty()) {
      return Optional.empty();
    }
    double[] gains = new double[model.variables];
    model.terms.forEach(
        (first, second, pairs, inside, outside) -> gains[first] += model.sign * (inside - outside));
    return Optional.of(
        new LinearBound(model, gains, Math.nextUp(model.valueOf(new boolean[model.variables]))));
  }

  /** Those of Pock and Chambolle (2011), for rows that are scaled to a largest coefficient of 1. */
  private double[] stepSizes() {
    double[] sums = new double[point.length];
    for (int row = 0; row < rows.size(); row++) {
      double largest = Arrays.stream(rows.get(row).coefficients).map(Math::abs).max().orElseThrow();
      sums[variables + row] = largest * rows.get(row).magnitudes();
      for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
        sums[byRow.column[k]] += Math.abs(byRow.value[k]) / largest;
      }
    }
    return Arrays.stream(sums).map(sum -> sum > 0 ? 1 / sum : 1).toArray();
  }

  @Override
  public double workOfRound() {
    return STEPS_PER_ROUND * (2.0 * byRow.entries() + 4.0 * point.length);
  }

  @Override
  public boolean isSettled() {
    return isSettled;
  }

  @Override
  public double runRound() {
    for (int k = 1; k < STEPS_PER_ROUND; k++) {
      step();
      moveOn();
    }
    step();
    double move =
        Math.hypot(
            Math.sqrt(balance) * distance(point, 0, variables),
            distance(point, variables, point.length) / Math.sqrt(balance));
    isSettled = move <= SETTLED * Math.sqrt(balance);
    if (move <= ENOUGH_SHRINKING * firstMove || stepsSinceRestart >= LONGEST_STRETCH * steps) {
      restart(move);
    } else {
      moveOn();
    }
    return bound();
  }

  private static double product(Csr matrix, int row, double[] vector, int offset) {
    double sum = 0;
    for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
      sum += matrix.value[k] * vector[offset + matrix.column[k]];
    }
    return sum;
  }

  private void step() {
    for (int variable = 0; variable < variables; variable++) {
      double reduced = gains[variable] - product(byVariable, variable, point, variables);
      stepped[variable] =
          Math.max(0, Math.min(1, point[variable] + stepSizes[variable] / balance * reduced));
      reflected[variable] = 2 * stepped[variable] - point[variable];
    }
    for (int row = 0; row < rows.size(); row++) {
      double size = stepSizes[variables + row] * balance;
      double pushed = point[variables + row] / size + product(byRow, row, reflected, 0);
      stepped[variables + row] =
          size * (pushed - Math.max(rows.get(row).lower, Math.min(rows.get(row).upper, pushed)));
    }
    steps++;
  }

  private void moveOn() {
    double pull = 1.0 / (++stepsSinceRestart + 1);
    Kernels.plain()
        .combine(pull - 1, point, 2 * (1 - pull), stepped, pull, anchor, 0, point.length);
  }

  /** Returns how far a part of the stepped point is from another, in the steps' own scale. */
  private double distance(double[] other, int from, int to) {
    double square = 0;
    for (int k = from; k < to; k++) {
      square += (stepped[k] - other[k]) * (stepped[k] - other[k]) / stepSizes[k];
    }
    return Math.sqrt(square);
  }

  private void restart(double move) {
    double ratio = distance(anchor, variables, point.length) / distance(anchor, 0, variables);
    balance = ratio > 0 && Double.isFinite(ratio) ? Math.sqrt(balance) * Math.sqrt(ratio) : balance;
    System.arraycopy(stepped, 0, point, 0, point.length);
    System.arraycopy(stepped, 0, anchor, 0, point.length);
    firstMove = move;
    stepsSinceRestart = 0;
  }

  /**
   * The objective is Σ y · (the row's sum) plus the variables' reduced gains, and each part has a
   * ceiling.
   */
  private double bound() {
    double[] parts = new double[point.length + 1];
    for (int variable = 0; variable < variables; variable++) {
      double magnitudes = Math.abs(gains[variable]);
      for (int k = byVariable.start[variable]; k < byVariable.start[variable + 1]; k++) {
        magnitudes += Math.abs(byVariable.value[k] * stepped[variables + byVariable.column[k]]);
      }
      double rounding =
          (byVariable.start[variable + 1] - byVariable.start[variable] + 4) * Math.ulp(magnitudes);
      parts[variable] =
          Math.max(
              0, gains[variable] - product(byVariable, variable, stepped, variables) + rounding);
    }
    for (int row = 0; row < rows.size(); row++) {
      double multiplier = stepped[variables + row];
      LinearRow ends = rows.get(row);
      parts[variables + row] =
          multiplier * (multiplier > 0 ? ends.upper + ends.tolerance : ends.lower - ends.tolerance);
    }
    parts[point.length] = base;
    double bound = Sum.of(parts) + 4 * Math.ulp(Sum.ofMagnitudes(parts, 0, parts.length));
    return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }

  @Override
  public double[] values() {
    return Arrays.copyOf(stepped, variables);
  }
}
