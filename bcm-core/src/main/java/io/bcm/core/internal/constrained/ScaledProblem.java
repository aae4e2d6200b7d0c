package io.bcm.core.internal.constrained;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.List;

/**
 * A problem with constraints in the solver's units: it maximizes, and row i of its factor x is that
 * of σ over the root of its typical X_ii.
 */
public final class ScaledProblem {
  /** No row counts as softer than this share of the mean, since constraints will hold it. */
  private static final double LEAST_STIFFNESS = 0.25;

  public final SdpProblem problem;
  public final Diagonal diagonal;
  public final int rows;

  /** The cost, as if the diagonal were fixed at its typical values. */
  public final StandardForm form;

  public final Piece piece;
  final List<StoredConstraint> constraints;

  /** The cost's diagonal where X_ii can move, and elsewhere 0. */
  final double[] freeDiagonal;

  /** About the curvature that the cost gives each row. Constraints are scaled to match it. */
  final double[] stiffness;

  final double meanStiffness;

  /** What the fixed diagonal entries add to the objective. */
  private final double constant;

  /** No X that has the diagonal takes the objective further from 0 than this. */
  private final double reach;

  public ScaledProblem(SdpProblem problem, Workers workers) {
    this.problem = problem;
    diagonal = new Diagonal(problem);
    rows = problem.size();
    constraints = StoredConstraint.of(problem);
    form =
        new StandardForm(
            SdpProblem.maximize(problem.cost())
                .withSense(problem.sense())
                .withDiagonal(diagonal.typical));
    piece = form.whole(false, workers);
    freeDiagonal = new double[rows];
    stiffness = new double[rows];
    double[] magnitudes = new double[rows];
    Sum fixed = new Sum();
    for (int row = 0; row < rows; row++) {
      freeDiagonal[row] = diagonal.isFixed(row) ? 0 : form.diagonal(row);
      fixed.add(diagonal.isFixed(row) ? form.diagonal(row) : 0);
      stiffness[row] = piece.weights[row] + Math.abs(freeDiagonal[row]);
      magnitudes[row] = (piece.weights[row] + Math.abs(form.diagonal(row))) / diagonal.typical[row];
    }
    constant = fixed.value();
    reach = Sum.of(diagonal.supports(magnitudes));
    double mean = Sum.of(stiffness) / rows;
    for (int row = 0; row < rows; row++) {
      stiffness[row] = mean > 0 ? Math.max(stiffness[row], LEAST_STIFFNESS * mean) : 1;
    }
    for (StoredConstraint constraint : constraints) {
      for (StoredConstraint.Square square : constraint.squares) {
        stiffenHeaviest(square);
      }
    }
    meanStiffness = Sum.of(stiffness) / rows;
  }

  /**
   * The force on a square's moment holds each row in proportion to its entry. That matters for the
   * row which carries a linear constraint's constant.
   */
  private void stiffenHeaviest(StoredConstraint.Square square) {
    double[] entries = new double[square.indices.length];
    int heaviest = 0;
    for (int k = 0; k < entries.length; k++) {
      entries[k] = Math.abs(square.entries[k]) * diagonal.roots[square.indices[k]];
      heaviest = entries[k] > entries[heaviest] ? k : heaviest;
    }
    double otherEntries = 0;
    double otherStiffness = 0;
    for (int k = 0; k < entries.length; k++) {
      otherEntries += k == heaviest ? 0 : entries[k];
      otherStiffness += k == heaviest ? 0 : stiffness[square.indices[k]];
    }
    if (otherEntries > 0) {
      int row = square.indices[heaviest];
      stiffness[row] =
          Math.max(stiffness[row], otherStiffness * Math.min(1, entries[heaviest] / otherEntries));
    }
  }

  /** Returns the problem's objective for a value of the cost here, without its fixed diagonal. */
  public double objective(double value) {
    return (constant + value) / form.scale;
  }

  /** Returns a number, signed for maximizing, that is well below every value of the objective. */
  public double belowAllValues() {
    return -2 * reach / Math.abs(form.scale) - Double.MIN_NORMAL;
  }

  /**
   * Returns how far from an objective a bound may be, in the problem's units; positive even without
   * a cost.
   */
  public double allowance(double objective, double gap) {
    return reach == 0 ? gap : form.allowance(form.valueOf(objective), gap) / Math.abs(form.scale);
  }
}
