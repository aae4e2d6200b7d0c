package io.bcm.exact;

import java.time.Duration;

/** A moment of branch and bound, in the units of the objective. Immutable. */
public final class ExactProgress {
  private final double objective;
  private final double bound;
  private final long nodes;
  private final long openNodes;
  private final Duration elapsed;

  ExactProgress(double objective, double bound, long nodes, long openNodes, Duration elapsed) {
    this.objective = objective;
    this.bound = bound;
    this.nodes = nodes;
    this.openNodes = openNodes;
    this.elapsed = elapsed;
  }

  /** Returns the objective of the best assignment so far, or NaN if there is none. */
  public double objective() {
    return objective;
  }

  /** Returns a true bound, which no feasible assignment passes. */
  public double bound() {
    return bound;
  }

  /** Returns the nodes that are done, with those before a checkpoint. */
  public long nodes() {
    return nodes;
  }

  /** Returns the nodes that are still to do. Each may give more. */
  public long openNodes() {
    return openNodes;
  }

  /** Returns the time since the search for assignments began. */
  public Duration elapsed() {
    return elapsed;
  }
}
