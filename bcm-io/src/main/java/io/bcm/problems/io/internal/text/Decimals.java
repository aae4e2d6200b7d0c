package io.bcm.problems.io.internal.text;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Arithmetic on a file's numbers as they were written, in decimal. In binary 100.3 − 100 falls
 * short of 0.3, and a constraint with that limit would lose assignments that meet it exactly.
 */
public final class Decimals {
  private Decimals() {}

  public static double sum(double first, double second) {
    return areOrdinary(first, second)
        ? BigDecimal.valueOf(first)
            .add(BigDecimal.valueOf(second), MathContext.DECIMAL128)
            .doubleValue()
        : first + second;
  }

  public static double product(double first, double second) {
    return areOrdinary(first, second)
        ? BigDecimal.valueOf(first).multiply(BigDecimal.valueOf(second)).doubleValue()
        : first * second;
  }

  public static double quotient(double dividend, double divisor) {
    return areOrdinary(dividend, divisor)
        ? BigDecimal.valueOf(dividend)
            .divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
            .doubleValue()
        : dividend / divisor;
  }

  private static boolean areOrdinary(double first, double second) {
    return first != 0 && second != 0 && Double.isFinite(first) && Double.isFinite(second);
  }
}
