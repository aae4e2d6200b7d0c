package io.bcm.problems.internal.search;

import io.bcm.api.internal.Deadline;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Paces for the tests of runs. */
public final class Paces {
  private Paces() {}

  public static Pace untimed(double sweeps, BooleanSupplier isOver) {
    return Pace.steady(sweeps, Deadline.after(Optional.empty()), isOver);
  }

  /** Returns the pace of a run whose overtime is used up. */
  public static Pace overdue() {
    Pace pace = Pace.steady(10, Deadline.after(Optional.of(Duration.ZERO)), () -> false);
    while (!pace.isOverdue()) {
      LockSupport.parkNanos(1_000_000);
    }
    return pace;
  }
}
