package io.bcm.core.internal.run;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loop that drives every solver. It owns the limits, cancellation, the listeners and the end of
 * a solve whose heap runs out.
 */
public abstract class Driver implements Progress {
  /** The most of a time limit that is kept back for finishing. */
  private static final double MOST_RESERVED = 0.25;

  /** Whoever interrupts a solve waits no longer than this for its last bound and the closing. */
  private static final long MOST_GRACE_NANOS = 2_000_000_000;

  protected final SolverOptions options;
  private final Deadline deadline;
  private long epochs;
  private boolean stopAsked;

  /** When an interrupted solve must have its last bound; 0 until the work on that begins. */
  private volatile long graceEnd;

  protected Driver(SolverOptions options) {
    this.options = options;
    deadline = Deadline.after(options.timeLimit());
  }

  /** Does one epoch. */
  protected abstract void advance();

  /** Returns the epochs that the last advance did, if it does several at once. */
  protected long stride() {
    return 1;
  }

  /** Returns why the run is over, if it is. */
  protected abstract @Nullable Termination assess();

  /** Returns the time for a last bound. It is kept back from the limit, or granted after a stop. */
  protected long reserveNanos() {
    return 0;
  }

  /** Returns the time that it takes to hand over the result, after the last bound. */
  protected long closingNanos() {
    return 0;
  }

  /**
   * Runs until the solve is over. A plan cannot know what else the caller keeps, so the heap can
   * run out; the solve then ends with the answer so far.
   */
  protected final Termination drive() {
    try {
      return loop();
    } catch (Abandoned late) {
      return late.reason(deadline);
    } catch (OutOfMemoryError full) {
      Log.warn("the heap ran out, so a solve ends at epoch " + epochs);
      return Termination.MEMORY_LIMIT;
    }
  }

  /**
   * Does the same for a solve on a manifold whose points have so many entries, and logs its start
   * and end.
   */
  final Termination driveOnManifold(int entries) {
    Log.debug("a solve on a manifold of %d entries starts with %s", entries, options);
    Termination termination = drive();
    Log.debug(
        "the solve ends as %s with the value %s, after %d epochs", termination, value(), epochs);
    return termination;
  }

  private Termination loop() {
    List<SolveListener> listeners = options.listeners();
    boolean logs = Log.isDebug();
    int loggedRank = 0;
    while (true) {
      if (logs && rank() != loggedRank) {
        loggedRank = rank();
        Log.debug("rank %d from epoch %d on", loggedRank, epochs);
      }
      for (int k = 0; k < listeners.size(); k++) {
        listeners.get(k).onProgress(this);
      }
      Termination outcome = assess();
      if (outcome != null) {
        return outcome;
      } else if (stopAsked || deadline.isInterrupted()) {
        return Termination.CANCELLED;
      } else if (epochs >= options.maxEpochs()) {
        return Termination.EPOCH_LIMIT;
      } else if (isOutOfTime()) {
        return Termination.TIME_LIMIT;
      }
      advance();
      epochs += stride();
    }
  }

  /** Returns whether work inside an epoch should be abandoned. */
  protected final boolean mustStop() {
    return deadline.isInterrupted() || isOutOfTime();
  }

  private boolean isOutOfTime() {
    return deadline.leftNanos()
        <= Math.min(MOST_RESERVED * limitNanos(), (double) reserveNanos() + closingNanos());
  }

  /**
   * Lets a solve that was cut short improve its bound, until it {@linkplain #isLate is late}.
   * Returns the nanoseconds that this took.
   */
  protected final long finishBound(Runnable improvement) {
    long began = elapsedNanos();
    graceEnd = began + Math.max(1, Math.min(MOST_GRACE_NANOS - closingNanos(), reserveNanos()));
    try {
      improvement.run();
    } catch (OutOfMemoryError | Abandoned unfinished) {
      // The bound so far is true, and must not be lost for the sake of a better one.
    }
    return elapsedNanos() - began;
  }

  /** Returns whether work on a bound should be abandoned. The last one gets more time. */
  final boolean isLate() {
    return graceEnd == 0
        ? mustStop()
        : deadline.leftNanos() <= closingNanos()
            || (deadline.isInterrupted() && elapsedNanos() >= graceEnd);
  }

  final Deadline deadline() {
    return deadline;
  }

  /** Returns the share of the epoch limit or of the time limit that is used, whichever is more. */
  final double shareOfLimitUsed() {
    return Math.max((double) epochs / options.maxEpochs(), (double) elapsedNanos() / limitNanos());
  }

  protected final long elapsedNanos() {
    return deadline.elapsedNanos();
  }

  protected final long limitNanos() {
    return deadline.totalNanos();
  }

  @Override
  public final long epoch() {
    return epochs;
  }

  @Override
  public final Duration elapsed() {
    return Duration.ofNanos(elapsedNanos());
  }

  @Override
  public final void stop() {
    stopAsked = true;
  }

  /** Ends the solve as if its thread were interrupted. */
  public final void interrupt() {
    deadline.stop();
  }
}
