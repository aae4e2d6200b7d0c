package io.bcm.problems.internal.search;

/** Takes what a search finds, and tells it when to stop. Any thread may call it. */
public interface Referee {
  /** Takes spins, which need not be good or feasible. */
  void offer(boolean[] spins);

  /** Returns whether further search is of no use. A search asks after every sweep. */
  boolean isSettled();
}
