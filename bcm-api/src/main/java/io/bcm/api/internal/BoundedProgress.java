package io.bcm.api.internal;

import io.bcm.api.Progress;
import io.bcm.api.SdpProblem;

/** The progress of one of BCM's own solves, which has a true bound at any moment. */
public interface BoundedProgress extends Progress {
  /** Returns the problem that is being solved. A plugin may solve another than it was given. */
  SdpProblem problem();

  /**
   * Ends the solve as an interrupt does. Unlike {@link #stop}, that leaves little time for a last
   * bound.
   */
  void interrupt();

  /** Returns the best bound shown so far. It can cost a pass over the rows. */
  double bound();

  /** Returns about the time of a solve with constraints so far, from its counted work; else 0. */
  default double countedNanos() {
    return 0;
  }

  /** Returns whether the point meets the problem's constraints as closely as was asked. */
  default boolean isFeasible() {
    return true;
  }
}
