package io.bcm.problems.internal.model;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * A constraint in the user's own numbers. A short decimal means just what it says, so 0.1 + 0.2 is
 * at most 0.3. A number of many digits was computed, and may be off in its last bits. The stages of
 * a solve see the {@link LinearRow} that {@link RowScaling} makes of it.
 */
public final class StatedRow {
  /** A computed double has so few digits about once in a thousand times. */
  private static final MathContext WRITTEN_DIGITS = new MathContext(13);

  /** The shares of itself by which a computed coefficient, and a computed end, may be off. */
  private static final double COEFFICIENT_ROUNDING = 4 * Math.ulp(1.0);

  private static final double END_ROUNDING = Math.ulp(1.0);

  /** Doubles decide where the sum is further from an end than this share of its magnitudes. */
  private static final double CLEAR = 4 * COEFFICIENT_ROUNDING;

  /** Empty if the constraint has none. */
  public final String name;

  public final int[] variables;
  public final double[] coefficients;
  public final double lower;
  public final double upper;

  /** Whether a variable that is false counts as −1, and not as 0. */
  final boolean onSpins;

  /** Takes distinct variables, and coefficients that are finite and not 0. It keeps the arrays. */
  public StatedRow(
      String name,
      int[] variables,
      double[] coefficients,
      double lower,
      double upper,
      boolean onSpins) {
    Require.that(
        Double.isFinite(Sum.ofMagnitudes(coefficients, 0, coefficients.length)),
        "a constraint's coefficients add up past the largest number");
    this.name = name;
    this.variables = variables;
    this.coefficients = coefficients;
    this.lower = lower;
    this.upper = upper;
    this.onSpins = onSpins;
  }

  /** Returns the left side at an assignment. */
  public double sumAt(boolean[] assignment) {
    ExactSum sum = new ExactSum();
    for (int term = 0; term < coefficients.length; term++) {
      sum.add(valueOf(term, assignment[variables[term]]));
    }
    return sum.value();
  }

  private double valueOf(int term, boolean isTrue) {
    return isTrue ? coefficients[term] : onSpins ? -coefficients[term] : 0;
  }

  boolean holds(boolean[] assignment) {
    IntPredicate isTrue = term -> assignment[variables[term]];
    return keeps(isTrue, upper, 1) && keeps(isTrue, lower, -1);
  }

  boolean alwaysHolds() {
    return keeps(term -> coefficients[term] > 0, upper, 1)
        && keeps(term -> coefficients[term] < 0, lower, -1);
  }

  /** Returns whether the sum does not pass an end, upwards for the direction 1. */
  private boolean keeps(IntPredicate isTrue, double end, int direction) {
    if (Double.isInfinite(end)) {
      return direction * end > 0;
    }
    double[] parts = new double[coefficients.length + 1];
    for (int term = 0; term < coefficients.length; term++) {
      parts[term] = direction * valueOf(term, isTrue.test(term));
    }
    parts[coefficients.length] = -direction * end;
    double excess = Sum.of(parts);
    return Math.abs(excess) > CLEAR * Sum.ofMagnitudes(parts, 0, parts.length)
        ? excess < 0
        : isAtMostZero(parts);
  }

  /** Returns a short decimal or a whole number as it was meant, and nothing for a computed one. */
  static Optional<BigDecimal> asWritten(double number) {
    BigDecimal exact = new BigDecimal(number);
    BigDecimal decimal = exact.round(WRITTEN_DIGITS);
    if (decimal.doubleValue() == number) {
      return Optional.of(decimal);
    }
    return number == Math.rint(number) && Math.ulp(number) <= 1
        ? Optional.of(exact)
        : Optional.empty();
  }

  /** Takes the terms, and last the end. */
  private static boolean isAtMostZero(double[] parts) {
    BigDecimal excess = BigDecimal.ZERO;
    double room = 0;
    for (int k = 0; k < parts.length; k++) {
      Optional<BigDecimal> written = asWritten(parts[k]);
      excess = excess.add(written.orElse(new BigDecimal(parts[k])));
      if (written.isEmpty()) {
        room += Math.abs(parts[k]) * (k + 1 < parts.length ? COEFFICIENT_ROUNDING : END_ROUNDING);
      }
    }
    return excess.doubleValue() <= room;
  }
}
