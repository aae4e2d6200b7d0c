package io.bcm.problems.internal.pipeline;

import io.bcm.problems.internal.search.AssignmentSearch.Continuation;
import io.bcm.problems.internal.search.AssignmentSearch.Finding;
import io.bcm.problems.internal.search.AssignmentSearch.Run;
import org.jspecify.annotations.Nullable;

/**
 * The search as it goes on beside the tree. It earns its time from the tree's counted work, at a
 * rate that falls while it finds nothing better. Safe for use by several threads.
 */
public final class SideSearch {
  /** A search that has gained nothing yet matches the tree's work up to this time. */
  private static final double TRUSTED_NANOS = 5e8;

  /** Below this rate even an idle processor is better left to the compiler and the collector. */
  private static final double LEAST_IDLE_RATE = 0.1;

  /**
   * Under constraints, runs repeat a value long before it is the optimum, so repeats leave this
   * share of the rate.
   */
  private static final double LEAST_CONSTRAINED_SHARE = 0.25;

  private final @Nullable Continuation search;
  private final boolean isConstrained;
  private boolean running;
  private double earnedNanos;
  private double spentNanos;
  private double spentAtLastGain;

  /** The runs that ended at the best value, each of which makes it likelier to be the optimum. */
  private int repeats;

  /** Takes a search, or null if there is no more to find. */
  public SideSearch(@Nullable Continuation search, boolean isConstrained) {
    this.search = search;
    this.isConstrained = isConstrained;
  }

  private double rate() {
    return Math.min(1, (TRUSTED_NANOS + spentAtLastGain) / Math.max(1, spentNanos))
        * Math.max(isConstrained ? LEAST_CONSTRAINED_SHARE : 0, 1 / Math.pow(1.0 + repeats, 2));
  }

  /** Counts work of the tree, and returns whether a run is due. */
  public synchronized boolean isDueAfter(double treeNanos) {
    earnedNanos += rate() * treeNanos;
    return search != null && !running && earnedNanos > spentNanos;
  }

  /** Returns whether a thread that has no node should make a run. */
  public synchronized boolean isWorthIdleTime() {
    return search != null && !running && rate() >= LEAST_IDLE_RATE;
  }

  /** Makes one run, unless another thread is at it. */
  public void run() {
    if (search != null && begin()) {
      end(search.runOnce());
    }
  }

  private synchronized boolean begin() {
    boolean free = !running;
    running = true;
    return free;
  }

  private synchronized void end(Run run) {
    running = false;
    spentNanos += run.nanos();
    if (run.finding() == Finding.BETTER) {
      repeats = 0;
      spentAtLastGain = spentNanos;
    } else if (run.finding() == Finding.THE_SAME) {
      repeats++;
    }
  }
}
