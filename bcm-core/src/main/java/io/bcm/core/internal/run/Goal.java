package io.bcm.core.internal.run;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.internal.policy.GapLadder;
import io.bcm.manifold.internal.model.StandardForm;
import org.jspecify.annotations.Nullable;

/** How close a solve's bound must come to its value, as a shift of every row's multiplier. */
final class Goal {
  /** The share of what the gap allows that counts as met; the rest is for rounding outward. */
  private static final double USABLE = 0.995;

  private final StandardForm form;
  private final SolverOptions options;
  private final double totalWeight;
  private final double[] gaps;

  Goal(StandardForm form, SolverOptions options, double totalWeight) {
    this.form = form;
    this.options = options;
    this.totalWeight = totalWeight;
    gaps = GapLadder.downTo(options.gap());
  }

  /** Returns the shift that meets the goal, when the whole problem has a value. */
  double finalShift(double value) {
    return shift(options.gap(), value);
  }

  /** Returns the shift of the first rung that a piece has not reached, or else the final one. */
  double nextShift(double value, double reached) {
    for (double gap : gaps) {
      double shift = shift(gap, value);
      if (shift < reached) {
        return shift;
      }
    }
    return finalShift(value);
  }

  private double shift(double gap, double value) {
    double allowance = form.allowance(value, gap);
    if (options.cutOff().isPresent()) {
      allowance = Math.max(allowance, form.valueOf(options.cutOff().getAsDouble()) - value);
    }
    return totalWeight == 0 ? 0 : USABLE * allowance / totalWeight;
  }

  /** Returns the gap that a shift amounts to. */
  double gapOf(double shift, double value) {
    return shift == 0 ? 0 : shift * totalWeight / form.allowance(value, 1);
  }

  /** Returns why an objective and a bound of the problem end the solve, if they do. */
  @Nullable Termination verdict(double objective, double bound) {
    if (form.gap(objective, bound) <= options.gap()) {
      return Termination.CERTIFIED;
    }
    int sign = form.problem.sense().sign();
    boolean cutOff =
        options.cutOff().isPresent() && sign * bound < sign * options.cutOff().getAsDouble();
    return cutOff ? Termination.CUT_OFF : null;
  }
}
