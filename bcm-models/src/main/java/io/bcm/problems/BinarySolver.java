package io.bcm.problems;

/**
 * Finds a good assignment with a true bound: it solves the relaxation, rounds it and searches. Safe
 * to share between threads.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface BinarySolver {
  /**
   * Solves a problem.
   *
   * @throws NoAssignmentException if none is found that satisfies its linear constraints
   */
  BinarySolution solve(BinaryProblem problem);
}
