package io.bcm.problems.internal.search;

import java.time.Duration;
import java.util.Optional;

/** When a search has to end: after a time, or when its caller is interrupted. */
final class Deadline {
  private static final long NEVER = Long.MAX_VALUE / 4;

  /** In nanoseconds since the search began. */
  final long end;

  private final long began;
  private final Thread caller;

  private Deadline(long began, long end, Thread caller) {
    this.began = began;
    this.end = end;
    this.caller = caller;
  }

  /** Starts the clock on the caller's thread. */
  static Deadline open() {
    return new Deadline(System.nanoTime(), NEVER, Thread.currentThread());
  }

  /** Returns this deadline, but no later than a time after the search began. */
  Deadline within(Optional<Duration> time) {
    boolean sooner = time.isPresent() && time.get().compareTo(Duration.ofNanos(end)) < 0;
    return sooner ? new Deadline(began, time.get().toNanos(), caller) : this;
  }

  long elapsed() {
    return System.nanoTime() - began;
  }

  boolean hasPassed() {
    return caller.isInterrupted() || (end < NEVER && elapsed() >= end);
  }
}
