package io.bcm.problems.internal.pipeline;

import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.problems.SearchProgress;
import io.bcm.problems.SearchProgress.Stage;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Tells a solve's listeners how it stands. Only the caller's thread calls them. */
public final class Reporter {
  private static final long INTERVAL_NANOS = 50_000_000;

  private final List<Consumer<SearchProgress>> listeners;
  private final Standing standing;
  private final Deadline deadline;
  private Stage stage = Stage.FIRST_SEARCH;
  private long dueNanos;
  private volatile boolean failed;

  private record Moment(
      Stage stage, double objective, double bound, Duration elapsed, Deadline deadline)
      implements SearchProgress {
    @Override
    public void stop() {
      deadline.stop();
    }

    @Override
    public String toString() {
      return "SearchProgress[" + stage + ", objective " + objective + ", bound " + bound + "]";
    }
  }

  Reporter(List<Consumer<SearchProgress>> listeners, Standing standing, Deadline deadline) {
    this.listeners = listeners;
    this.standing = standing;
    this.deadline = deadline;
  }

  void begin(Stage next) {
    stage = next;
    if (Log.isDebug()) {
      Log.debug(
          "stage %s begins, with the objective %s and the bound %s",
          next, standing.objective(), standing.objectiveBound());
    }
    report();
  }

  boolean isDue() {
    return !listeners.isEmpty()
        && deadline.isOnCallersThread()
        && deadline.elapsedNanos() >= dueNanos;
  }

  /** Any thread may call this, as often as it likes. */
  void reportIfDue() {
    if (isDue()) {
      report();
    }
  }

  public void report() {
    if (!listeners.isEmpty()) {
      report(standing.objectiveBound());
    }
  }

  void report(double bound) {
    SearchProgress moment =
        new Moment(
            stage,
            standing.objective(),
            bound,
            Duration.ofNanos(deadline.elapsedNanos()),
            deadline);
    try {
      for (Consumer<SearchProgress> listener : listeners) {
        listener.accept(moment);
      }
    } catch (RuntimeException | Error thrown) {
      failed = true;
      throw thrown;
    }
    dueNanos = deadline.elapsedNanos() + INTERVAL_NANOS;
  }

  /** Returns whether a listener has thrown, so that the other threads must stop too. */
  boolean hasFailed() {
    return failed;
  }
}
