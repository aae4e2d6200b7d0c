package io.bcm.api.internal;

import io.bcm.api.Termination;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongSupplier;

/**
 * When some work has to end: at a time, or when the thread that began it is interrupted. Any thread
 * may ask. Immutable.
 */
public final class Deadline {
  /** A century in nanoseconds, which leaves room to add and subtract. */
  private static final long NEVER = Duration.ofDays(36_500).toNanos();

  private final Thread caller;

  /** Shared with every deadline that is made from this one. */
  private final AtomicBoolean stopped;

  /** Gives nanoseconds. */
  private final LongSupplier clock;

  private final long began;

  /** In nanoseconds since the work began. */
  private final long end;

  private Deadline(Thread caller, AtomicBoolean stopped, LongSupplier clock, long began, long end) {
    this.stopped = stopped;
    this.caller = caller;
    this.clock = clock;
    this.began = began;
    this.end = end;
  }

  /** Starts the clock for work on this thread. */
  public static Deadline after(Optional<Duration> limit) {
    return after(limit, System::nanoTime);
  }

  /** Does that with another clock of nanoseconds, such as a test's. */
  public static Deadline after(Optional<Duration> limit, LongSupplier clock) {
    return new Deadline(
        Thread.currentThread(),
        new AtomicBoolean(),
        clock,
        clock.getAsLong(),
        limit.isPresent() ? nanosOf(limit.get()) : NEVER);
  }

  /** Returns a duration in nanoseconds, and a century for any longer one. */
  public static long nanosOf(Duration time) {
    return time.compareTo(Duration.ofNanos(NEVER)) < 0 ? time.toNanos() : NEVER;
  }

  /** Returns this deadline, or else the time so many nanoseconds from now if that is sooner. */
  public Deadline within(double nanos) {
    return new Deadline(
        caller, stopped, clock, began, (long) Math.min((double) end, elapsedNanos() + nanos));
  }

  /** Returns whether there is a time by which to end. */
  public boolean isTimed() {
    return end < NEVER;
  }

  /** Returns the time from the beginning to the end; a century if there is no end. */
  public long totalNanos() {
    return end;
  }

  public long elapsedNanos() {
    return clock.getAsLong() - began;
  }

  public long leftNanos() {
    return Math.max(0, end - elapsedNanos());
  }

  public boolean isOnCallersThread() {
    return Thread.currentThread() == caller;
  }

  /** Ends the work as an interrupt would. */
  public void stop() {
    stopped.set(true);
  }

  public boolean isInterrupted() {
    return caller.isInterrupted() || stopped.get();
  }

  public boolean hasPassed() {
    return isInterrupted() || (isTimed() && elapsedNanos() >= end);
  }

  /** Returns why work ends that has found this deadline passed. */
  public Termination reason() {
    return isInterrupted() ? Termination.CANCELLED : Termination.TIME_LIMIT;
  }
}
