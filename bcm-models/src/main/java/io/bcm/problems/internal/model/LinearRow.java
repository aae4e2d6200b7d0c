package io.bcm.problems.internal.model;

import io.bcm.api.Constraint;
import io.bcm.api.internal.Sum;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A constraint lower ≤ Σ a_i x_i ≤ upper, whose two <i>ends</i> are lower and upper. A problem's
 * rows are on 0/1 variables, and {@link RowScaling} gives them their tightest form. A {@link
 * #centred} row is on spins of ±1. Immutable.
 */
public final class LinearRow {
  /** The name that a user gave it, or else empty. */
  public final String name;

  public final int[] variables;
  public final double[] coefficients;
  public final double lower;
  public final double upper;

  /** By how much a computed sum may be off; 0 for whole coefficients. */
  public final double tolerance;

  /** Has the last word where the coefficients are not whole, since the ends are then widened. */
  private final @Nullable StatedRow stated;

  /** Keeps the arrays. */
  LinearRow(
      String name,
      int[] variables,
      double[] coefficients,
      double lower,
      double upper,
      double tolerance,
      @Nullable StatedRow stated) {
    this.name = name;
    this.variables = variables;
    this.coefficients = coefficients;
    this.lower = lower;
    this.upper = upper;
    this.tolerance = tolerance;
    this.stated = stated;
  }

  /** Returns a row on distinct 0/1 variables, whose coefficients are finite and not 0. */
  public static LinearRow of(int[] variables, double[] coefficients, double lower, double upper) {
    return new RowScaling(new StatedRow("", variables, coefficients, lower, upper, false)).strict();
  }

  /** Returns the row |Σ coefficient · spin| ≤ width on distinct spins. It keeps the arrays. */
  public static LinearRow centred(int[] spins, double[] coefficients, double width) {
    return new LinearRow("", spins, coefficients, -width, width, 0, null);
  }

  /**
   * Returns this row on spins, for x = (1 + s · s_truth) / 2. Its width covers the rounding of any
   * sum of its coefficients, and is negative if no assignment satisfies it.
   *
   * @param truth the spin that stands for true, which a row with symmetric ends does not use
   */
  public LinearRow centredOn(int truth) {
    double[] vector = vector();
    int length = vector[variables.length] == 0 ? variables.length : vector.length;
    return centred(
        Arrays.copyOf(spins(truth), length),
        Arrays.copyOf(vector, length),
        isImpossible() ? -1 : width() + 2.0 * length * tolerance);
  }

  /**
   * Returns the constraint on X = s sᵀ: the sum's distance from the middle of its ends, squared.
   * That implies the linear relaxation's constraint, and is tighter.
   */
  public Constraint lifted(int truth) {
    if (isImpossible()) {
      return Constraint.builder().atLeast(1);
    }
    double width = width();
    return Constraint.builder()
        .addSquare(1, spins(truth), vector())
        .atMost(width == 0 ? 0 : Math.nextUp(width * width));
  }

  private int[] spins(int truth) {
    int[] spins = Arrays.copyOf(variables, variables.length + 1);
    spins[variables.length] = truth;
    return spins;
  }

  private double[] vector() {
    double[] vector = Arrays.copyOf(coefficients, variables.length + 1);
    vector[variables.length] = Sum.of(coefficients) - (lower + upper);
    return vector;
  }

  private double width() {
    return upper - lower + 4 * tolerance;
  }

  /** Returns the same constraint, negated if its coefficients are all negative. */
  public LinearRow positive() {
    if (coefficients.length == 0 || reach(coefficients, 1) > 0) {
      return this;
    }
    return new LinearRow(
        name,
        variables,
        Arrays.stream(coefficients).map(Math::abs).toArray(),
        -upper,
        -lower,
        tolerance,
        stated);
  }

  /**
   * Returns this row on other variables, with some of its own fixed. It only steers a search, since
   * its ends are rounded.
   *
   * @param renamed each variable's new index, or −1 if it is fixed
   */
  public LinearRow restricted(int[] renamed, IntPredicate isFixedTrue) {
    int[] keptVariables = new int[variables.length];
    double[] keptCoefficients = new double[variables.length];
    int kept = 0;
    double fixed = 0;
    for (int k = 0; k < variables.length; k++) {
      if (renamed[variables[k]] >= 0) {
        keptVariables[kept] = renamed[variables[k]];
        keptCoefficients[kept++] = coefficients[k];
      } else if (isFixedTrue.test(variables[k])) {
        fixed += coefficients[k];
      }
    }
    return new LinearRow(
        name,
        kept == variables.length ? keptVariables : Arrays.copyOf(keptVariables, kept),
        kept == variables.length ? coefficients : Arrays.copyOf(keptCoefficients, kept),
        lower - fixed,
        upper - fixed,
        tolerance,
        null);
  }

  /** Returns Σ|a_i|. */
  public double magnitudes() {
    return Sum.ofMagnitudes(coefficients, 0, coefficients.length);
  }

  /** Returns whether no assignment can satisfy it, by its ends alone. */
  public boolean isImpossible() {
    return lower > upper;
  }

  /** Returns whether values of the 0/1 variables satisfy it. */
  public boolean holds(boolean[] assignment) {
    Sum sum = new Sum();
    for (int k = 0; k < variables.length; k++) {
      sum.add(assignment[variables[k]] ? coefficients[k] : 0);
    }
    return sum.value() >= lower
        && sum.value() <= upper
        && (stated == null || stated.holds(assignment));
  }

  public static boolean allHold(List<LinearRow> rows, boolean[] assignment) {
    for (LinearRow row : rows) {
      if (!row.holds(assignment)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether all values of the 0/1 variables satisfy it. */
  public boolean isRedundant() {
    return lower <= reach(coefficients, -1)
        && upper >= reach(coefficients, 1)
        && (stated == null || stated.alwaysHolds());
  }

  /** Returns the greatest sum over 0/1 variables for the direction 1, and the least for −1. */
  static double reach(double[] coefficients, int direction) {
    Sum sum = new Sum();
    for (double coefficient : coefficients) {
      sum.add(direction * coefficient > 0 ? coefficient : 0);
    }
    return sum.value();
  }
}
