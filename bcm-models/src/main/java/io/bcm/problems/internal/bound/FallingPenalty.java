package io.bcm.problems.internal.bound;

/**
 * The penalty of a {@link ProductRelaxation} after so many updates of the multipliers. A high one
 * moves them fast but leaves them rough, so it falls as they settle.
 */
record FallingPenalty(double first, int updates) {
  /** It is halved after so many updates, is a third after twice as many, and so on. */
  private static final double UPDATES_TO_HALVE = 14;

  private static final double LEAST_SHARE = 0.05;

  /** Returns its share of the first penalty. */
  double share() {
    return Math.max(LEAST_SHARE, 1 / (1 + updates / UPDATES_TO_HALVE));
  }

  FallingPenalty next() {
    return new FallingPenalty(first, updates + 1);
  }
}
