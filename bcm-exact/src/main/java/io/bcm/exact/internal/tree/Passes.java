package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Span;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.pipeline.Solve;
import io.bcm.problems.internal.presolve.Capping;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Chooses the model of each pass through the tree. One pass is usually all. But its tolerance
 * follows the sum of the weights, and optimal must mean optimal: exactly so where the objective has
 * a step, and otherwise within a tolerance that is tiny against the objective itself.
 */
public final class Passes {
  /** Without a step, optimal means within this share of the objective, or of its least term. */
  private static final double TOLERANCE = 1e-7;

  private Passes() {}

  /** Returns the model to begin with. */
  public static SpinModel first(Solve solve) {
    return new SpinModel(capped(solve, solve.model).orElse(solve.model));
  }

  /** Returns the model of a saved pass. */
  public static SpinModel saved(Solve solve, double cap, double asked) {
    return new SpinModel(Double.isFinite(cap) ? solve.model.cappedAt(cap) : solve.model, asked);
  }

  /** Returns the model that must follow a finished pass, unless that pass is a proof. */
  public static Optional<SpinModel> after(SpinModel finished, Solve solve) {
    double needed = neededTolerance(solve);
    if (finished.objectiveTolerance() <= needed || finished.asked <= needed) {
      return Optional.empty();
    }
    return Optional.of(
        capped(solve, finished.source)
            .map(SpinModel::new)
            .orElseGet(() -> new SpinModel(finished.source, needed)));
  }

  private static Optional<BinaryModel> capped(Solve solve, BinaryModel current) {
    OptionalDouble cap = Capping.capFor(solve.model.span, solve.incumbent.toBeat(), current);
    return cap.isPresent()
        ? Optional.of(solve.model.cappedAt(cap.getAsDouble()))
        : Optional.empty();
  }

  /** Returns by how much an objective may pass the best one, once a last pass is finished. */
  public static double provedTolerance(SpinModel last, Solve solve) {
    // Beyond 2⁵³ steps, objectives that differ are rounded to the same double.
    double spacing = Math.ulp(solve.incumbent.best());
    boolean merges = last.asked == 0 && solve.model.span.step().size() < spacing;
    return merges ? spacing : last.objectiveTolerance();
  }

  private static double neededTolerance(Solve solve) {
    Span span = solve.model.span;
    if (span.step().isWritten() && span.step().showsAt(span.leastLoss())) {
      return 0;
    }
    double best = solve.incumbent.best();
    double last = Double.isFinite(solve.incumbent.toBeat()) ? solve.incumbent.toBeat() : best;
    double nearestToZero = Math.max(0, Math.max(last, -best));
    return Math.max(Double.MIN_VALUE, TOLERANCE * Math.max(nearestToZero, span.leastLoss()));
  }
}
