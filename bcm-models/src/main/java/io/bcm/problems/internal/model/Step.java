package io.bcm.problems.internal.model;

/**
 * The number count / scale, of which any two objectives differ by a whole multiple.
 *
 * @param count 0 if there is no such number
 * @param scale a power of ten
 * @param isDecimal whether the scale makes every term whole, as 100 does for prices in cents
 * @param error by how much the objectives may miss those multiples, since doubles are not decimals
 */
public record Step(double count, double scale, boolean isDecimal, double error) {
  public static final Step NONE = new Step(0, 1, false, 0);

  /** A common unit below this share of the least term is only the spacing of doubles. */
  private static final double LEAST_UNIT = 1e-13;

  /** Multiples of this, such as halves, were hardly rounded to that. */
  private static final double EXACT_FRACTION = 0x1p-20;

  /** A step is of use from this many times the errors on. */
  public static final double LEAST_ERRORS = 8;

  private static final double MOST_WRITTEN_SCALE = 1e6;

  public boolean exists() {
    return count > 0;
  }

  /** Returns whether the terms are numbers as people write them, with at most six decimals. */
  public boolean isWritten() {
    return isDecimal && scale <= MOST_WRITTEN_SCALE;
  }

  public double size() {
    return count / scale;
  }

  /** Returns whether objectives near one that differ by a step are still different doubles. */
  public boolean showsAt(double objective) {
    return size() > LEAST_ERRORS * Math.ulp(objective);
  }

  /**
   * Returns the greatest objective within a bound that is a whole number of steps from a known one.
   * Without a step, that is the bound.
   */
  public double roundDown(double bound, double known) {
    double largest = Math.max(Math.abs(bound), Math.abs(known));
    if (!showsAt(largest)) {
      return bound;
    }
    double slack = error + 4 * Math.ulp(largest);
    double steps = Math.floor((bound - known + slack) / size());
    if (steps == 0) {
      return known;
    }
    double counted = Math.rint(known * scale);
    boolean onGrid = isDecimal && Math.abs(known - counted / scale) <= error + Math.ulp(known);
    return onGrid
        ? (counted + steps * count) / scale
        : known + steps * size() + (isExact(known) ? 0 : slack);
  }

  /** Returns whether a known objective and the step add up without rounding. */
  private boolean isExact(double known) {
    return error == 0 && known % EXACT_FRACTION == 0 && size() % EXACT_FRACTION == 0;
  }

  /** Returns the step of terms that are multiples of any one double, such as 2⁻¹² or π. */
  static Step commonUnitOf(Terms terms, double leastLoss) {
    double[] unit = {0};
    terms.forEach(
        (first, second, pairs, inside, outside) -> {
          if (unit[0] == 0 || unit[0] >= LEAST_UNIT * leastLoss) {
            unit[0] = greatestDivisor(unit[0], Math.abs(inside - outside));
          }
        });
    return unit[0] >= LEAST_UNIT * leastLoss ? new Step(unit[0], 1, false, 0) : NONE;
  }

  /** Euclid's algorithm, which is exact on doubles. */
  private static double greatestDivisor(double one, double other) {
    double divisor = other;
    for (double rest = one == other ? 0 : one; rest != 0; ) {
      double remainder = divisor % rest;
      divisor = rest;
      rest = remainder;
    }
    return divisor;
  }

  /** Finds the power of ten that makes numbers such as 0.35 whole, and their common divisor. */
  static final class Decimals {
    private static final double MOST_SCALE = 1e9;

    /** A number may be off by this share of itself, as a sum of a few decimals is. */
    private static final double ROUNDING = 2 * Math.ulp(1.0);

    private double scale = 1;
    private double count;
    private double error;

    void add(double number) {
      for (; scale <= MOST_SCALE; scale *= 10, count *= 10) {
        double scaled = scale * number;
        double whole = Math.rint(scaled);
        if (Math.abs(scaled - whole) <= ROUNDING * scaled) {
          error += Math.abs(scale == 1 ? number - whole : Math.fma(scale, number, -whole)) / scale;
          count = count == 1 ? 1 : greatestDivisor(count, whole);
          return;
        }
      }
    }

    Step toStep() {
      return scale <= MOST_SCALE && count / scale > LEAST_ERRORS * error
          ? new Step(count, scale, true, error)
          : NONE;
    }
  }
}
