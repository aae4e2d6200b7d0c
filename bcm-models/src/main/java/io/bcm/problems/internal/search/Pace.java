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
  private final BooleanSupplier isOver;
  private final Deadline end;

  /** Whether it must have cooled by its end. */
  private final boolean isHurried;

  private final double nanos;

  /** Starts when the run is first seen to be past its end. */
  private @Nullable Deadline overtime;

  private int unpolledMoves;

  private Pace(double sweeps, BooleanSupplier isOver, Deadline end, boolean isHurried) {
    this.sweeps = sweeps;
    this.isOver = isOver;
    this.end = end;
    this.isHurried = isHurried;
    nanos = Math.max(1, end.leftNanos());
  }

  /** Returns the pace of a run that goes by its sweeps, until a deadline cuts it off. */
  public static Pace steady(double sweeps, Deadline end, BooleanSupplier isOver) {
    return new Pace(sweeps, isOver, end, false);
  }

  /** Returns the pace of a run that begins now, and cools faster if its time is short. */
  public static Pace hurried(double sweeps, Deadline end, BooleanSupplier isOver) {
    return new Pace(sweeps, isOver, end, end.isTimed());
  }

  /** Returns the pace of a part of this run, which begins now. */
  public Pace withSweeps(double others) {
    return new Pace(others, isOver, end, isHurried);
  }

  public boolean mustStop() {
    return isOver.getAsBoolean() || end.hasPassed();
  }

  /**
   * Returns whether even a half-done step must end. A small problem's steps are over before that,
   * so a stop never leaves it with half a descent.
   */
  public boolean isOverdue() {
    // Asking lets listeners hear of a long step. But only a deadline may bring the clock in.
    if (mustStop() && overtime == null && end.hasPassed()) {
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
    double late = isHurried ? 1 - end.leftNanos() / nanos : 0;
    return mustStop() ? 1 : Math.max(done / sweeps, late > HURRIED_FROM ? late : 0);
  }
}
