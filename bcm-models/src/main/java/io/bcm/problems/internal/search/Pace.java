package io.bcm.problems.internal.search;

import io.bcm.api.internal.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The length of a run, and what may end it sooner. One thread uses an instance. */
public final class Pace {
  /** Up to this share of its time a run goes by its sweeps alone, and so is reproducible. */
  private static final double HURRIED_FROM = 0.25;

  /** A run may overstay its end by this long, to finish a step that its answer depends on. */
  private static final long OVERTIME_NANOS = 150_000_000;

  /** A long step asks whether it is overdue after so many moves, which take some milliseconds. */
  private static final int POLL_SPACING = 1 << 12;

  public final double sweeps;
  private final BooleanSupplier mustStop;

  /** The time by which a hurried run has cooled. */
  private final @Nullable Deadline cooledBy;

  private final double nanos;

  /** Starts when the run is first seen to be past its end. */
  private @Nullable Deadline overtime;

  private int unpolledMoves;

  private Pace(double sweeps, BooleanSupplier mustStop, @Nullable Deadline cooledBy) {
    this.sweeps = sweeps;
    this.mustStop = mustStop;
    this.cooledBy = cooledBy;
    nanos = cooledBy == null ? 1 : Math.max(1, cooledBy.leftNanos());
  }

  /** Returns the pace of a run that goes by its sweeps, whatever the time. */
  public static Pace steady(double sweeps, BooleanSupplier mustStop) {
    return new Pace(sweeps, mustStop, null);
  }

  /** Returns the pace of a run that begins now, and cools faster if its time is short. */
  public static Pace hurried(double sweeps, Deadline deadline, BooleanSupplier isOver) {
    return new Pace(
        sweeps,
        () -> isOver.getAsBoolean() || deadline.hasPassed(),
        deadline.isTimed() ? deadline : null);
  }

  /** Returns the pace of a part of this run, which begins now. */
  public Pace withSweeps(double others) {
    return new Pace(others, mustStop, cooledBy);
  }

  public boolean mustStop() {
    return mustStop.getAsBoolean();
  }

  /**
   * Returns whether even a half-done step must end. A small problem's steps are over before that,
   * so a stop never leaves it with half a descent.
   */
  public boolean isOverdue() {
    if (overtime == null && mustStop()) {
      overtime = Deadline.after(Optional.of(Duration.ofNanos(OVERTIME_NANOS)));
    }
    return overtime != null && overtime.leftNanos() == 0;
  }

  /** Does the same at little cost, for a loop that is about to try so many more moves. */
  public boolean isOverdueBefore(int moves) {
    unpolledMoves += moves;
    if (unpolledMoves < POLL_SPACING) {
      return false;
    }
    unpolledMoves = 0;
    return isOverdue();
  }

  /** Returns the share of the run that is over after so many sweeps; at least 1 to end it. */
  public double progress(long done) {
    double late = cooledBy == null ? 0 : 1 - cooledBy.leftNanos() / nanos;
    return mustStop() ? 1 : Math.max(done / sweeps, late > HURRIED_FROM ? late : 0);
  }
}
