package io.bcm.problems;

import java.time.Duration;

/**
 * A moment of a solve for an assignment, in the units of the objective.
 *
 * @since 1.2.0
 */
public interface SearchProgress {
  /** What a solve is doing. Later releases may add stages. */
  enum Stage {
    /** A brief search, before there is a relaxation to round. */
    FIRST_SEARCH,
    /** Solving the relaxation. */
    RELAXATION,
    /** Rounding the relaxation, and searching on from there. */
    SEARCH,
    /** Bounding the products of variables that exclude each other. The search goes on after it. */
    TIGHTER_BOUND,
    /** Branch and bound. */
    TREE
  }

  /** Returns what the solve is doing. */
  Stage stage();

  /** Returns the objective of the best assignment so far, or NaN if there is none. */
  double objective();

  /** Returns the best bound so far, which no feasible assignment passes. */
  double bound();

  /** Returns the time since the solve began. */
  Duration elapsed();

  /**
   * Ends the solve soon with the best answer so far, as an interrupt does. Any thread may call
   * this.
   */
  void stop();
}
