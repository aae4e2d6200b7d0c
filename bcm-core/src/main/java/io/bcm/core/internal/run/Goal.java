package io.bcm.core.internal.run;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.internal.policy.GapLadder;
import io.bcm.manifold.internal.model.Units;
import org.jspecify.annotations.Nullable;

/** How close a solve's bound must come to its value, as a shift of every row's multiplier. */
public final class Goal {
  /** The share of what the gap allows that counts as met; the rest is for rounding outward. */
  private static final double USABLE = 0.995;

  private final Units units;
  private final SolverOptions options;
  private final double totalWeight;
  private final double[] gaps;

  public Goal(Units units, SolverOptions options, double totalWeight) {
    this.units = units;
    this.options = options;
    this.totalWeight = totalWeight;
    gaps = GapLadder.downTo(options.gap());
  }

  /** Returns the shift that meets the goal, when the whole problem has a value. */
  public double finalShift(double value) {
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
    double allowance = units.allowance(value, gap);
    if (options.cutOff().isPresent()) {
      allowance = Math.max(allowance, units.valueOf(options.cutOff().getAsDouble()) - value);
    }
    return totalWeight == 0 ? 0 : USABLE * allowance / totalWeight;
  }

  /** Returns the gap that a shift amounts to. */
  public double gapOf(double shift, double value) {
    return shift == 0 ? 0 : shift * totalWeight / units.allowance(value, 1);
  }

  /** Returns why an objective and a bound of the problem end the solve, if they do. */
  public @Nullable Termination termination(double objective, double bound) {
    if (units.gap(objective, bound) <= options.gap()) {
      return Termination.CERTIFIED;
    }
    double sign = Math.signum(units.scale());
    boolean cutOff =
        options.cutOff().isPresent() && sign * bound < sign * options.cutOff().getAsDouble();
    return cutOff ? Termination.CUT_OFF : null;
  }
}
