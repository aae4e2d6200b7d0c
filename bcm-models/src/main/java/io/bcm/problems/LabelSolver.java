package io.bcm.problems;

/**
 * Finds good labels with a true bound. Safe to share between threads.
 *
 * @since 1.2.0
 */
@FunctionalInterface
public interface LabelSolver {
  /**
   * Solves a problem.
   *
   * @throws NoAssignmentException if a graphical model forbids all labels that were found
   */
  LabelSolution solve(LabelProblem problem);
}
