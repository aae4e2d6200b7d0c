package io.bcm.exact.internal.tree;

import java.util.ArrayList;
import java.util.List;

/**
 * Decides from a node's estimates, round by round, when branching is likely to do more than further
 * cuts.
 */
final class Patience {
  /** It goes on if so many rounds at the present rate would prune the node. */
  private static final double HORIZON = 5;

  private static final double LONG_HORIZON = 60;

  /**
   * Or while a round gains this share of a row's norm, which is more than branching gains for its
   * cost.
   */
  private static final double WORTHWHILE = 0.1;

  /**
   * The rate is that of so many rounds. A start from random rows needs some more before it says
   * anything.
   */
  private static final int SPAN = 2;

  private static final int COLD_ROUNDS = 6;

  /** The most rounds that a node may spend at or below the cut-off without a proof. */
  private static final int MOST_FAILURES = 12;

  /** Multipliers from a parent with far heavier rows can shrink at a worthwhile rate for ever. */
  private static final int MOST_ROUNDS = 500;

  private final List<Double> estimates = new ArrayList<>();
  private final int leastRounds;
  private final double horizon;
  private final double worthwhileRate;
  private int failures;

  private Patience(int leastRounds, double horizon, double worthwhileRate) {
    this.leastRounds = leastRounds;
    this.horizon = horizon;
    this.worthwhileRate = worthwhileRate;
  }

  static Patience ofCuts(boolean cold, double rowNorm) {
    return new Patience(SPAN + (cold ? COLD_ROUNDS : 1), HORIZON, WORTHWHILE * rowNorm);
  }

  /**
   * Takes whether a branch would cost much and gain little, as it does at a root or in a large
   * node.
   */
  static Patience ofProducts(boolean branchingIsDear) {
    return new Patience(
        SPAN + (branchingIsDear ? COLD_ROUNDS : 1),
        branchingIsDear ? LONG_HORIZON : HORIZON,
        Double.POSITIVE_INFINITY);
  }

  boolean goesOn(double estimate, double cutOff) {
    estimates.add(estimate);
    int rounds = estimates.size();
    if (rounds < leastRounds) {
      return true;
    } else if (rounds >= MOST_ROUNDS) {
      return false;
    }
    double rate = (estimates.get(rounds - 1 - SPAN) - estimate) / SPAN;
    return estimate <= cutOff
        ? ++failures <= MOST_FAILURES
        : horizon * rate > estimate - cutOff || rate > worthwhileRate;
  }
}
