package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.problems.internal.bound.CheapBound;
import java.util.Optional;

/** Gives a linear objective or a graphical model a bound that is cheap beside the relaxation. */
final class LinearStage {
  /**
   * It reads up to so many entries, which takes about a second, but makes at least so many rounds.
   */
  private static final double MOST_WORK = 5e8;

  private static final int LEAST_ROUNDS = 60;

  /**
   * A tiny program that has not settled after so many rounds is infeasible, or as good as settled.
   */
  private static final int MOST_ROUNDS = 1000;

  private LinearStage() {}

  /**
   * Offers the incumbent its bounds, and returns a factor to round unless no such bound suits the
   * model.
   */
  static Optional<Factor> run(Solve solve, Deadline end) {
    CheapBound linear = end.hasPassed() ? null : CheapBound.of(solve.model).orElse(null);
    if (linear == null) {
      return Optional.empty();
    }
    double rounds = Math.max(LEAST_ROUNDS, Math.min(MOST_ROUNDS, MOST_WORK / linear.workOfRound()));
    for (int round = 0;
        round < rounds && !linear.isSettled() && !end.hasPassed() && !solve.incumbent.isProved();
        round++) {
      solve.incumbent.bound(linear.runRound());
      solve.reporter.reportIfDue();
    }
    return Optional.of(linear.factor());
  }
}
