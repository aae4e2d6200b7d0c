package io.bcm.core.internal.run;

import java.util.function.BooleanSupplier;

/**
 * Leaves work of many nested steps that has run out of time, and of which no part is of use. It
 * never leaves the solve.
 */
final class Abandoned extends RuntimeException {
  private static final long serialVersionUID = 1;

  private Abandoned() {
    super(null, null, false, false);
  }

  static void throwIf(BooleanSupplier isLate) {
    if (isLate.getAsBoolean()) {
      throw new Abandoned();
    }
  }
}
