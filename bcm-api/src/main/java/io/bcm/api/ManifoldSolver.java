package io.bcm.api;

import org.jspecify.annotations.Nullable;

/** Finds a stationary point of a smooth objective on a manifold. Safe to share between threads. */
@FunctionalInterface
public interface ManifoldSolver {
  /**
   * Solves from a starting point.
   *
   * @param start a vector whose nearest point is the start, or null for a seeded random point
   */
  ManifoldResult solve(ManifoldProblem problem, double @Nullable [] start);

  /** Solves from a seeded random point. */
  default ManifoldResult solve(ManifoldProblem problem) {
    return solve(problem, null);
  }
}
