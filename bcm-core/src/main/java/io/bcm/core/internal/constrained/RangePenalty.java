package io.bcm.core.internal.constrained;

import io.bcm.api.internal.StoredConstraint;
import io.bcm.core.internal.rank.Reshaping;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;

/** Holds the values of general constraints between their limits, each with one multiplier. */
final class RangePenalty implements Penalty {
  private final int[] indices;
  private final int count;
  private final Kernels kernels;

  /** What each constraint was multiplied by, and its limits after that, without its constant. */
  private final double[] factors;

  private final double[] lower;
  private final double[] upper;
  private final EntryMap entries;
  private final EntryMap.WeightedSum ofForces;
  private final EntryMap.WeightedSum ofChanges;
  private final SquareMap squares;
  private final double[] multipliers;
  private final double[] values;

  /** The multipliers after an update. */
  private final double[] forces;

  private final double[] changes;
  private int width;
  private double[] scratch = {};
  private double[] otherScratch = {};

  RangePenalty(int[] indices, ScaledProblem problem) {
    this.indices = indices;
    count = indices.length;
    kernels = problem.piece.coupling.kernels;
    factors = new double[count];
    lower = new double[count];
    upper = new double[count];
    List<StoredConstraint> constraints = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      constraints.add(problem.constraints.get(indices[k]));
      scale(k, constraints.get(k), problem);
    }
    entries = new EntryMap(constraints, factors, problem);
    ofForces = entries.new WeightedSum();
    ofChanges = entries.new WeightedSum();
    squares = new SquareMap(constraints, factors, problem);
    multipliers = new double[count];
    values = new double[count];
    forces = new double[count];
    changes = new double[count];
  }

  /** Makes Σ ‖row i of A‖² / stiffness_i about 1, so that every constraint is as easy to move. */
  private void scale(int k, StoredConstraint constraint, ScaledProblem problem) {
    double[] typical = problem.diagonal.typical;
    double norm = 0;
    double constant = 0;
    for (int entry = 0; entry < constraint.values.length; entry++) {
      int row = constraint.rows[entry];
      int column = constraint.columns[entry];
      double value =
          constraint.values[entry] * problem.diagonal.roots[row] * problem.diagonal.roots[column];
      if (row == column && problem.diagonal.isFixed(row)) {
        constant += constraint.values[entry] * typical[row];
      } else {
        double softness =
            (1 / problem.stiffness[row] + 1 / problem.stiffness[column]) / (row == column ? 2 : 4);
        norm = Math.hypot(norm, value * Math.sqrt(softness));
      }
    }
    for (StoredConstraint.Square square : constraint.squares) {
      norm =
          Math.hypot(
              norm,
              square.weight
                  * SparseVectors.norm(square, problem, false)
                  * SparseVectors.norm(square, problem, true));
    }
    // A constraint that nothing can move is scaled by its numbers, so that a contradiction still
    // shows.
    double end = Math.min(Math.abs(constraint.lower()), Math.abs(constraint.upper()));
    double size =
        norm > 0
            ? norm
            : (Math.abs(constant) + (Double.isFinite(end) ? end : 0))
                / Math.sqrt(problem.meanStiffness);
    factors[k] = size > 0 ? 1 / size : 1;
    lower[k] = factors[k] * (constraint.lower() - constant);
    upper[k] = factors[k] * (constraint.upper() - constant);
  }

  @Override
  public void reshape(int newWidth, Reshaping reshaping) {
    width = newWidth;
  }

  @Override
  public double evaluate(double[] x, double rho, double[] field) {
    if (scratch.length != x.length) {
      scratch = new double[x.length];
      otherScratch = new double[x.length];
    }
    entries.measure(x, x, width, values);
    kernels.scale(0.5, values, 0, count);
    squares.addValues(x, width, values);
    double term = 0;
    for (int k = 0; k < count; k++) {
      double shifted = values[k] + multipliers[k] / rho;
      double nearest = Math.max(lower[k], Math.min(upper[k], shifted));
      double residual = values[k] - nearest;
      term += residual * (multipliers[k] + rho / 2 * residual);
      forces[k] = rho * (shifted - nearest);
    }
    ofForces.set(forces);
    ofForces.multiplyTwice(x, width, scratch);
    kernels.combine(1, field, -0.5, scratch);
    squares.subtractField(forces, width, field);
    return term;
  }

  private boolean binds(int k) {
    return forces[k] != 0 || lower[k] == upper[k];
  }

  @Override
  public void subtractHessian(double[] x, double[] direction, double rho, double[] product) {
    entries.measure(x, direction, width, changes);
    squares.addChanges(direction, width, changes);
    for (int k = 0; k < count; k++) {
      changes[k] *= binds(k) ? rho : 0;
    }
    ofChanges.set(changes);
    ofChanges.multiplyTwice(x, width, scratch);
    ofForces.multiplyTwice(direction, width, otherScratch);
    kernels.combine(1, product, -0.5, scratch, -0.5, otherScratch, 0, product.length);
    squares.subtractChangeOfField(forces, changes, width, product);
  }

  @Override
  public void addResiduals(double rho, Residuals residuals) {
    double overshoot = 0;
    for (int k = 0; k < count; k++) {
      double change = (forces[k] - multipliers[k]) / rho;
      double excess = values[k] - Math.max(lower[k], Math.min(upper[k], values[k]));
      residuals.scaledSquare += change * change;
      residuals.violationSquare += (excess / factors[k]) * (excess / factors[k]);
      overshoot += forces[k] * excess;
    }
    residuals.overshoot += Math.abs(overshoot);
  }

  @Override
  public void addCurvature(double[] x, double[] lengths, double[] ofRows) {
    for (int k = 0; k < count; k++) {
      if (binds(k)) {
        entries.addRowSquares(k, lengths, ofRows);
      }
    }
    squares.addCurvature(x, width, this::binds, lengths, ofRows);
  }

  @Override
  public void updateMultipliers() {
    System.arraycopy(forces, 0, multipliers, 0, count);
  }

  @Override
  public void writeMultipliers(double[] all, double allowance) {
    for (int k = 0; k < count; k++) {
      all[indices[k]] = forces[k] * factors[k];
    }
  }

  @Override
  public void readMultipliers(double[] all, double[] x) {
    for (int k = 0; k < count; k++) {
      multipliers[k] = all[indices[k]] / factors[k];
    }
  }

  @Override
  public double work() {
    return entries.work() + squares.work();
  }
}
