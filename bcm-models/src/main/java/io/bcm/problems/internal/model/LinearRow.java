package io.bcm.problems.internal.model;

import io.bcm.api.Constraint;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import java.util.Arrays;

/**
 * A constraint lower ≤ Σ a_i x_i ≤ upper on 0/1 variables, in its tightest form. The limits are
 * within what the sum can reach. Where the coefficients share a unit they are whole, and all
 * arithmetic is exact.
 */
public final class LinearRow {
  /** Coefficients such as 0.35 are whole after a power of ten, up to this one. */
  private static final double MOST_DECIMAL_SCALE = 1e6;

  /** Sums of whole numbers below this are exact, with room to square and halve. */
  private static final double EXACT_SUM = 0x1p50;

  /** Limits are widened by this share of the row's magnitudes, so that 0.1 + 0.2 is at most 0.3. */
  private static final double ROUNDING = 4 * Math.ulp(1.0);

  public final int[] variables;
  public final double[] coefficients;
  public final double lower;
  public final double upper;

  /** By how much a computed sum may be off; 0 for whole coefficients. */
  public final double tolerance;

  private final boolean redundant;

  /** The limits without the room for rounding in terms that an assignment may leave out. */
  private final double strictLower;

  private final double strictUpper;

  /** Takes distinct variables, and coefficients that are finite and not 0. */
  public LinearRow(int[] variables, double[] given, double givenLower, double givenUpper) {
    this(variables, given, givenLower, givenUpper, false);
  }

  /** Returns the row that a constraint on spins 2x − 1 amounts to. */
  public static LinearRow ofSpins(int[] variables, double[] given, double lower, double upper) {
    double shift = Sum.of(given);
    return new LinearRow(variables, given, (lower + shift) / 2, (upper + shift) / 2, true);
  }

  private LinearRow(
      int[] variables,
      double[] given,
      double givenLower,
      double givenUpper,
      boolean limitsHoldAllTerms) {
    this.variables = variables;
    double magnitudes = Sum.ofMagnitudes(given, 0, given.length);
    Require.that(
        Double.isFinite(magnitudes), "a constraint's coefficients add up past the largest number");
    double unit = unitOf(given, magnitudes);
    boolean whole = unit > 0;
    double divisor = whole ? unit : Math.scalb(1.0, Math.getExponent(magnitudes));
    coefficients = new double[given.length];

    for (int k = 0; k < given.length; k++) {
      coefficients[k] = whole ? Math.rint(given[k] / unit) : given[k] / divisor;
    }
    double slack = Math.min(0.25, ROUNDING * magnitudes / divisor);
    tolerance = whole ? 0 : slack;
    double from = whole ? Math.ceil(givenLower / unit - slack) : givenLower / divisor - slack;
    double to = whole ? Math.floor(givenUpper / unit + slack) : givenUpper / divisor + slack;
    if (whole && from <= reach(-1) && to < reach(1)) {
      to = shrinkBigCoefficients(1, to);
    } else if (whole && to >= reach(1) && from > reach(-1)) {
      from = shrinkBigCoefficients(-1, from);
    }
    lower = Math.max(from, reach(-1) - tolerance);
    upper = Math.min(to, reach(1) + tolerance);
    strictLower = whole || limitsHoldAllTerms ? from : givenLower / divisor;
    strictUpper = whole || limitsHoldAllTerms ? to : givenUpper / divisor;
    redundant = strictLower <= reach(-1) && strictUpper >= reach(1);
  }

  /** Returns the greatest sum for the side 1, and the least for −1. */
  private double reach(int side) {
    Sum sum = new Sum();
    for (double coefficient : coefficients) {
      sum.add(side * coefficient > 0 ? coefficient : 0);
    }
    return sum.value();
  }

  /**
   * A coefficient that is larger than the most by which the one limit can be missed only switches
   * the constraint off, as the M of x ≤ My does. Shrinking it to that amount keeps the same
   * assignments, and gives a tighter and better scaled relaxation. Returns the new limit.
   */
  private double shrinkBigCoefficients(int side, double limit) {
    if (side * limit < side * reach(-side)) {
      return limit;
    }
    double mostMissed = side * (reach(side) - limit);
    for (int k = 0; k < coefficients.length; k++) {
      coefficients[k] =
          Math.copySign(Math.min(Math.abs(coefficients[k]), mostMissed), coefficients[k]);
    }
    return reach(side) - side * mostMissed;
  }

  /**
   * Returns a number of which every coefficient is a whole multiple, up to its own rounding; 0 if
   * none is of use.
   */
  private static double unitOf(double[] coefficients, double magnitudes) {
    for (double scale = 1;
        scale <= MOST_DECIMAL_SCALE && magnitudes * scale < EXACT_SUM;
        scale *= 10) {
      double unit = 0;
      boolean whole = true;
      for (double coefficient : coefficients) {
        double scaled = Math.rint(coefficient * scale);
        whole &= scaled / scale == coefficient;
        unit = Rows.commonUnit(unit, scaled);
      }
      if (whole && unit != Double.MIN_VALUE) {
        return coefficients.length == 0 ? 1 : unit / scale;
      }
    }
    double unit = 0;
    for (double coefficient : coefficients) {
      unit = Rows.commonUnit(unit, coefficient);
    }
    return magnitudes / unit < EXACT_SUM ? unit : 0;
  }

  /** Returns whether every assignment satisfies it. */
  public boolean isRedundant() {
    return redundant;
  }

  /** Returns whether none can, by its range or by its coefficients' common divisor. */
  public boolean isImpossible() {
    return lower > upper;
  }

  /** Only the chosen terms get room for rounding, so that a huge one at 0 hides no small one. */
  public boolean holds(boolean[] assignment) {
    Sum sum = new Sum();
    double magnitudes = 0;
    for (int k = 0; k < variables.length; k++) {
      if (assignment[variables[k]]) {
        sum.add(coefficients[k]);
        magnitudes += Math.abs(coefficients[k]);
      }
    }
    double room = ROUNDING * magnitudes;
    return sum.value() >= Math.max(lower, strictLower - room)
        && sum.value() <= Math.min(upper, strictUpper + room);
  }

  /**
   * Returns the constraint on X = s sᵀ, for x = (1 + s · s_truth) / 2: the sum's distance from the
   * middle of its limits, squared. That implies the linear relaxation's constraint, and is tighter.
   *
   * @param truth the spin that stands for true, which a row whose limits are symmetric does not use
   */
  public Constraint lifted(int truth) {
    if (isImpossible()) {
      return Constraint.builder().atLeast(1);
    }
    int[] spins = spins(truth);
    double[] vector = vector();
    double width = width();
    return Constraint.builder()
        .addSquare(1, spins, vector)
        .atMost(width == 0 ? 0 : Math.nextUp(width * width));
  }

  /** Returns the spins of the form |vᵀs| ≤ width, which is this constraint on spins. */
  public int[] spins(int truth) {
    int[] spins = Arrays.copyOf(variables, variables.length + 1);
    spins[variables.length] = truth;
    return spins;
  }

  /** Returns the v of that form. */
  public double[] vector() {
    double[] vector = Arrays.copyOf(coefficients, variables.length + 1);
    vector[variables.length] = Sum.of(coefficients) - (lower + upper);
    return vector;
  }

  /** Returns the width of that form; negative if the constraint is impossible. */
  public double width() {
    return isImpossible() ? -1 : upper - lower + 4 * tolerance;
  }
}
