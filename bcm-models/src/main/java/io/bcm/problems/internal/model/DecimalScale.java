package io.bcm.problems.internal.model;

import java.util.stream.DoubleStream;

/** Finds the power of ten that makes numbers such as 0.35 whole. */
public final class DecimalScale {
  /** Says that no power makes them whole. */
  public static final double NONE = Double.POSITIVE_INFINITY;

  private static final double MOST = 1e9;

  /** A number may be off by this share of itself, as a sum of a few decimals is. */
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  private DecimalScale() {}

  /** Returns the least such power, or {@link #NONE}. */
  public static double of(DoubleStream numbers) {
    return numbers.reduce(1, DecimalScale::raisedFor);
  }

  private static double raisedFor(double least, double number) {
    for (double scale = least; scale <= MOST; scale *= 10) {
      double scaled = scale * number;
      if (Math.abs(scaled - Math.rint(scaled)) <= ROUNDING * Math.abs(scaled)) {
        return scale;
      }
    }
    return NONE;
  }
}
