package io.bcm.core.internal.run;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The loop that drives every solver: it owns the limits, cancellation and the listeners. */
public abstract class Driver implements Progress {
  private static final Duration FOREVER = Duration.ofDays(36_500);

  /** The most of a time limit that is kept back for finishing. */
  private static final double MOST_RESERVED = 0.25;

  protected final SolverOptions options;
  private final long startedAt = System.nanoTime();
  private final long limitNanos;
  private long epochs;
  private boolean stopAsked;

  protected Driver(SolverOptions options) {
    this.options = options;
    Duration limit = options.timeLimit().orElse(FOREVER);
    limitNanos = (limit.compareTo(FOREVER) < 0 ? limit : FOREVER).toNanos();
  }

  /** Does one epoch. */
  protected abstract void advance();

  /** Returns the epochs that the last advance did, if it does several at once. */
  protected long stride() {
    return 1;
  }

  /** Returns why the run is over, if it is. */
  protected abstract @Nullable Termination assess();

  /** Returns the time to keep back from the limit for finishing. */
  protected long reserveNanos() {
    return 0;
  }

  protected final Termination drive() {
    List<SolveListener> listeners = options.listeners();
    while (true) {
      for (int k = 0; k < listeners.size(); k++) {
        listeners.get(k).onProgress(this);
      }
      Termination outcome = assess();
      if (outcome != null) {
        return outcome;
      } else if (stopAsked || Thread.currentThread().isInterrupted()) {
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
    return Thread.currentThread().isInterrupted() || isOutOfTime();
  }

  private boolean isOutOfTime() {
    return elapsedNanos()
        >= limitNanos - Math.min(MOST_RESERVED * limitNanos, (double) reserveNanos());
  }

  /** Returns the share of the epoch limit or of the time limit that is used, whichever is more. */
  final double shareOfLimitUsed() {
    return Math.max((double) epochs / options.maxEpochs(), (double) elapsedNanos() / limitNanos);
  }

  protected final long elapsedNanos() {
    return System.nanoTime() - startedAt;
  }

  protected final long limitNanos() {
    return limitNanos;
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
}
