package io.bcm.core.internal.run;

import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import java.util.function.BooleanSupplier;

/**
 * Leaves work of many nested steps that has run out of time or memory, and of which no part is of
 * use. It never leaves the solve.
 */
final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Termination reason;

  Abandoned(Termination reason) {
    super(null, null, false, false);
    this.reason = reason;
  }

  static void throwIf(BooleanSupplier isLate) {
    if (isLate.getAsBoolean()) {
      throw new Abandoned(Termination.TIME_LIMIT);
    }
  }

  /** Returns why the solve ends. An interrupt comes before all else. */
  Termination reason(Deadline deadline) {
    return deadline.isInterrupted() ? Termination.CANCELLED : reason;
  }
}
