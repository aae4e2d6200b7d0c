package io.bcm.problems.internal.search;

import io.bcm.api.internal.Deadline;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The length of a run, and what may end it sooner. */
public final class Pace {
  /** Up to this share of its time a run goes by its sweeps alone, and so is reproducible. */
  private static final double HURRIED_FROM = 0.25;

  public final double sweeps;
  private final BooleanSupplier mustStop;

  /** The time by which a hurried run has cooled. */
  private final @Nullable Deadline cooledBy;

  private final double nanos;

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

  /** Returns the share of the run that is over after so many sweeps; at least 1 to end it. */
  public double progress(long done) {
    double late = cooledBy == null ? 0 : 1 - cooledBy.leftNanos() / nanos;
    return mustStop() ? 1 : Math.max(done / sweeps, late > HURRIED_FROM ? late : 0);
  }
}
