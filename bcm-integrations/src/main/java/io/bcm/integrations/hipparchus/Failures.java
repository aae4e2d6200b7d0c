package io.bcm.integrations.hipparchus;

import java.util.Arrays;
import org.hipparchus.exception.Localizable;
import org.hipparchus.exception.LocalizedCoreFormats;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.optim.BaseMultivariateOptimizer;
import org.hipparchus.optim.LocalizedOptimFormats;
import org.hipparchus.util.Incrementor;

/**
 * Hipparchus's exceptions, with messages that also work on the module path, where its bundles fail.
 */
final class Failures {
  private Failures() {}

  /** Returns a counter with no limit yet; Hipparchus's own allows no evaluation at all. */
  static Incrementor unlimited() {
    return new Incrementor(
        Integer.MAX_VALUE,
        limit -> {
          throw exceeded(limit);
        });
  }

  static MathIllegalStateException exceeded(int limit) {
    return new State(
        "maximal count (" + limit + ") exceeded", LocalizedCoreFormats.MAX_COUNT_EXCEEDED, limit);
  }

  static MathIllegalStateException infeasible(String message) {
    return new State(message, LocalizedOptimFormats.NO_FEASIBLE_SOLUTION);
  }

  static MathIllegalStateException missing(String data) {
    String message = "optimize needs " + data;
    return new State(message, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
  }

  static MathIllegalArgumentException mismatch(String what, int found, int expected) {
    return new Argument(
        what + ": " + found + " != " + expected,
        LocalizedCoreFormats.DIMENSIONS_MISMATCH,
        found,
        expected);
  }

  static MathIllegalArgumentException invalid(String message) {
    return new Argument(message, LocalizedCoreFormats.SIMPLE_MESSAGE, message);
  }

  static MathIllegalArgumentException invalid(IllegalArgumentException cause) {
    MathIllegalArgumentException failure = invalid(String.valueOf(cause.getMessage()));
    failure.initCause(cause);
    return failure;
  }

  static void refuseBounds(BaseMultivariateOptimizer<?> optimizer) {
    for (double[] bounds : Arrays.asList(optimizer.getLowerBound(), optimizer.getUpperBound())) {
      if (bounds != null && Arrays.stream(bounds).anyMatch(Double::isFinite)) {
        throw invalid("SimpleBounds are not supported");
      }
    }
  }

  private static final class State extends MathIllegalStateException {
    private static final long serialVersionUID = 1;
    private final String message;

    State(String message, Localizable specifier, Object... parts) {
      super(specifier, parts);
      this.message = message;
    }

    @Override
    public String getMessage() {
      return message;
    }

    @Override
    public String getLocalizedMessage() {
      return message;
    }
  }

  private static final class Argument extends MathIllegalArgumentException {
    private static final long serialVersionUID = 1;
    private final String message;

    Argument(String message, Localizable specifier, Object... parts) {
      super(specifier, parts);
      this.message = message;
    }

    @Override
    public String getMessage() {
      return message;
    }

    @Override
    public String getLocalizedMessage() {
      return message;
    }
  }
}
