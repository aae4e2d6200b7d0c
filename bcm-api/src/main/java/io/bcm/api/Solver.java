package io.bcm.api;

import org.jspecify.annotations.Nullable;

/** Solves SDPs with the options it was made with. Safe to share between threads. */
@FunctionalInterface
public interface Solver {
  /**
   * Solves from a starting point, which may have any rank and need not be feasible. Limits and
   * interrupts do not throw: the result then holds the best point and a true, looser bound.
   *
   * @param start a factor with the problem's number of rows, or null for a seeded random one
   */
  SdpResult solve(SdpProblem problem, @Nullable Factor start);

  /**
   * Returns whether this solver honours all that {@link SdpProblem#hasConstraints} stands for. BCM
   * hands such a problem to no other.
   *
   * @since 1.1.0
   */
  default boolean acceptsConstraints() {
    return false;
  }

  /** Solves from a seeded random point. */
  default SdpResult solve(SdpProblem problem) {
    return solve(problem, null);
  }
}
