package io.bcm.problems.internal.model;

import io.bcm.api.internal.Sum;
import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Brings a user's constraint into its tightest form on 0/1 variables. Where the coefficients share
 * a unit they become whole, and all arithmetic is exact. The ends are within what the sum can
 * reach.
 */
public final class RowScaling {
  /** Coefficients such as 0.35 are whole after a power of ten, up to this one. */
  private static final double MOST_DECIMAL_SCALE = 1e6;

  /** Sums of whole numbers below this are exact, with room to square and halve. */
  private static final double EXACT_SUM = 0x1p50;

  /** A sum of the coefficients may be off by this share of their magnitudes. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  /**
   * An end that was computed, as 0.7 + 0.1 is, counts as the whole number of units next to it if it
   * misses that by no more than this share of itself, and by no more than so many units. One that
   * should be 0 may also be no further from it than that.
   */
  private static final double COMPUTED_END_ROUNDING = 16 * Math.ulp(1.0);

  private static final double MOST_FORGIVEN = 1e-9;

  /** The number count / scale, of which every coefficient is a whole multiple. */
  private record Unit(double count, double scale) {
    double size() {
      return count / scale;
    }

    /** Returns the greatest whole number of units that does not pass an end, as that was meant. */
    double mostWithin(double end) {
      double units = end / size();
      double nearest = Math.rint(units);
      double forgiven =
          Math.min(MOST_FORGIVEN, COMPUTED_END_ROUNDING * Math.max(1, Math.abs(units)));
      if (nearest * count / scale == end) {
        return nearest;
      } else if (!(Math.abs(units - nearest) <= forgiven)) {
        return Math.floor(units);
      }
      return passes(nearest, end) ? nearest - 1 : nearest;
    }

    /**
     * Judges units that come within rounding of an end. Beside a huge unit, even an end of 1 does.
     */
    private boolean passes(double units, double end) {
      Optional<BigDecimal> writtenEnd = StatedRow.asWritten(end);
      Optional<BigDecimal> writtenCount = StatedRow.asWritten(count);
      if (writtenEnd.isEmpty() || (writtenCount.isEmpty() && units != 0)) {
        return units == 0 && end < -MOST_FORGIVEN;
      }
      BigDecimal sum = new BigDecimal(units).multiply(writtenCount.orElse(BigDecimal.ZERO));
      return sum.compareTo(writtenEnd.get().multiply(new BigDecimal(scale))) > 0;
    }
  }

  private final StatedRow stated;
  private final @Nullable Unit unit;
  private final double[] scaled;
  private final double slack;

  /** The scaled ends, widened by the slack. */
  private final double wideLower;

  private final double wideUpper;

  public RowScaling(StatedRow stated) {
    this.stated = stated;
    double[] given = stated.coefficients;
    double magnitudes = Sum.ofMagnitudes(given, 0, given.length);
    unit = unitOf(given, magnitudes);
    double divisor = unit != null ? unit.size() : Math.scalb(1.0, Math.getExponent(magnitudes));
    scaled = new double[given.length];
    for (int k = 0; k < given.length; k++) {
      scaled[k] = unit != null ? Math.rint(given[k] / divisor) : given[k] / divisor;
    }
    slack = Math.min(0.25, ROUNDING * magnitudes / divisor);
    double shift = Sum.of(given);
    wideLower = (stated.onSpins ? (stated.lower + shift) / 2 : stated.lower) / divisor - slack;
    wideUpper = (stated.onSpins ? (stated.upper + shift) / 2 : stated.upper) / divisor + slack;
  }

  /** Returns the row that just the assignments satisfy which satisfy the user's constraint. */
  public LinearRow strict() {
    if (unit == null) {
      return realRow(stated);
    }
    return wholeRow(
        Math.max(Math.ceil(wideLower), -wholeUpperEnd(-stated.lower, -Sum.of(scaled), unit)),
        Math.min(Math.floor(wideUpper), wholeUpperEnd(stated.upper, Sum.of(scaled), unit)));
  }

  /**
   * Returns the row of the relaxation, if it needs one. Its ends have room for the rounding of all
   * terms, so it may admit more than the strict row does. Checkpoints depend on its every bit.
   */
  public Optional<LinearRow> relaxed() {
    LinearRow row =
        unit == null ? realRow(null) : wholeRow(Math.ceil(wideLower), Math.floor(wideUpper));
    double divisor =
        Math.scalb(1.0, Math.getExponent(Sum.ofMagnitudes(stated.coefficients, 0, scaled.length)));
    boolean redundant =
        (unit != null || stated.onSpins)
            ? row.isRedundant()
            : stated.lower / divisor <= LinearRow.reach(scaled, -1)
                && stated.upper / divisor >= LinearRow.reach(scaled, 1);
    return redundant ? Optional.empty() : Optional.of(row);
  }

  private LinearRow realRow(@Nullable StatedRow judge) {
    return new LinearRow(
        stated.name,
        stated.variables,
        scaled,
        Math.max(wideLower, LinearRow.reach(scaled, -1) - slack),
        Math.min(wideUpper, LinearRow.reach(scaled, 1) + slack),
        slack,
        judge);
  }

  /** Returns the greatest whole sum over 0/1 variables that an upper end allows. */
  private double wholeUpperEnd(double end, double sumOfCoefficients, Unit whole) {
    double most = whole.mostWithin(end);
    return stated.onSpins ? Math.floor((most + sumOfCoefficients) / 2) : most;
  }

  private LinearRow wholeRow(double lower, double upper) {
    double[] coefficients = scaled.clone();
    double least = LinearRow.reach(scaled, -1);
    double most = LinearRow.reach(scaled, 1);
    double from =
        upper >= most && lower > least ? shrinkBigCoefficients(coefficients, -1, lower) : lower;
    double to =
        lower <= least && upper < most ? shrinkBigCoefficients(coefficients, 1, upper) : upper;
    return new LinearRow(
        stated.name,
        stated.variables,
        coefficients,
        Math.max(from, LinearRow.reach(coefficients, -1)),
        Math.min(to, LinearRow.reach(coefficients, 1)),
        0,
        null);
  }

  /**
   * A coefficient that is larger than the most by which the one end can be missed only switches the
   * constraint off, as the M of x ≤ My does. Shrinking it to that amount keeps the same
   * assignments, and gives a tighter and better scaled relaxation. Returns the new end.
   */
  private static double shrinkBigCoefficients(double[] coefficients, int direction, double end) {
    if (direction * end < direction * LinearRow.reach(coefficients, -direction)) {
      return end;
    }
    double mostMissed = direction * (LinearRow.reach(coefficients, direction) - end);
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] =
          Math.copySign(Math.min(Math.abs(coefficients[k]), mostMissed), coefficients[k]);
    }
    return LinearRow.reach(coefficients, direction) - direction * mostMissed;
  }

  /** Returns the coefficients' unit, up to their own rounding, or null if none is of use. */
  private static @Nullable Unit unitOf(double[] coefficients, double magnitudes) {
    for (double scale = 1;
        scale <= MOST_DECIMAL_SCALE && magnitudes * scale < EXACT_SUM;
        scale *= 10) {
      double count = 0;
      boolean whole = true;
      for (double coefficient : coefficients) {
        double scaled = Math.rint(coefficient * scale);
        whole &= scaled / scale == coefficient;
        count = Rows.commonUnit(count, scaled);
      }
      if (whole && count != Double.MIN_VALUE) {
        return coefficients.length == 0 ? new Unit(1, 1) : new Unit(count, scale);
      }
    }
    double count = 0;
    for (double coefficient : coefficients) {
      count = Rows.commonUnit(count, coefficient);
    }
    return magnitudes / count < EXACT_SUM ? new Unit(count, 1) : null;
  }
}
