package io.bcm.problems.internal.node;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.Step;
import io.bcm.problems.internal.presolve.Capping;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A binary problem as the maximum of sᵀCs, where C is its cost off the diagonal, signed and scaled
 * by a power of two.
 */
public final class SpinModel {
  /**
   * Times the order and Σ|C_ij|, this covers the rounding in the cost, in presolve, in tying spins
   * and in evaluating them.
   */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  /** Without a step, a first pass proves the optimum to within this share of Σ|C_ij|. */
  private static final double TOLERANCE = 1e-9;

  /** A step or a tolerance is of use from this many times the rounding on. */
  private static final double LEAST_ROUNDINGS = 8;

  /** Below this sum, the rounding of an entry is far from making it another whole number. */
  private static final double MOST_WHOLE_SUM = 0x1p48;

  public final BinaryModel source;
  public final int size;
  public final Csr couplings;
  public final List<LinearRow> constraints = new ArrayList<>();

  /** The objective is offset + value / scale. */
  public final double scale;

  public final double offset;

  /** By how much any computed value may be off. */
  public final double rounding;

  /** Any two values differ by a whole multiple of the step. If it is 0, the tolerance is not. */
  public final double step;

  public final double tolerance;

  /**
   * The tolerance that was asked for, in the units of the objective. It is 0 where the terms' own
   * step must be resolved, and NaN in a first pass, which takes what the rounding allows.
   */
  public final double asked;

  /** Makes the model with the step or the tolerance that stands clear of its rounding. */
  public SpinModel(BinaryModel source) {
    this(source, Double.NaN);
  }

  /** Makes the model with a tolerance, however small. At 0 the terms' own step applies. */
  public SpinModel(BinaryModel source, double asked) {
    this.source = source;
    this.asked = asked;
    StoredMatrix cost = source.cost;
    size = cost.size();
    offset = Sum.of(cost.diagonal);
    Csr given = offDiagonal(cost);
    double largest = Arrays.stream(given.value, 0, given.entries()).map(Math::abs).max().orElse(0);
    scale =
        source.sign
            * (largest == 0
                ? 1
                : Math.scalb(1.0, -Math.max(Double.MIN_EXPONENT, Math.getExponent(largest))));
    couplings =
        new Csr(
            given.start,
            given.column,
            Arrays.stream(given.value, 0, given.entries()).map(value -> scale * value).toArray());
    for (LinearRow row : source.allRows()) {
      if (!row.isRedundant()) {
        constraints.add(row.centredOn(source.variables));
      }
    }
    double magnitudes = Math.max(1, Sum.ofMagnitudes(couplings.value, 0, couplings.entries()));
    // Quarters of subnormal coefficients are rounded by an amount, and not by a share.
    rounding =
        ROUNDING * (size + 16) * magnitudes + Math.abs(scale) * Double.MIN_VALUE * size * size;
    if (Double.isNaN(asked)) {
      double unit =
          largest == 0
              ? 1
              : Math.abs(scale)
                  * widestStep(given, source.span.step(), rounding / Math.abs(scale) / 4);
      step = unit > LEAST_ROUNDINGS * rounding ? unit : 0;
      tolerance = step > 0 ? 0 : Math.max(TOLERANCE * magnitudes, LEAST_ROUNDINGS * rounding);
    } else {
      step =
          asked == 0
              ? Math.abs(scale) * (source.span.step().size() - source.span.step().error())
              : 0;
      tolerance = Math.abs(scale) * asked;
    }
  }

  /**
   * Returns whether rounding may hide which of two assignments is better. Then none may be dropped
   * for the sake of another, and the user's own numbers must decide among all that come close.
   */
  public boolean isBlurred() {
    return step + tolerance < LEAST_ROUNDINGS * rounding;
  }

  /** Returns the ties that fix the variables which the source's cap rules out. */
  public Partition firstTies() {
    Ties ties = new Ties(size);
    Capping.fixedVariables(source)
        .forEach((variable, value) -> ties.add(variable, source.variables, value ? 1 : -1));
    return ties.toPartition();
  }

  /** Returns by how much an objective may pass the best one once a pass is finished. */
  public double objectiveTolerance() {
    return tolerance / Math.abs(scale);
  }

  /** Returns a bound on the source's values, from one on this model's. */
  public double boundOf(double bound) {
    return source.sign * offset + (bound + rounding) / Math.abs(scale) + 4 * Math.ulp(offset);
  }

  /** Returns the same from a known value of the source, and this model's room above that. */
  public double boundAbove(double known, double room) {
    double widened = room + 2 * rounding;
    double most =
        step > 0 && Double.isNaN(asked) ? Math.floor(widened / step) * step : widened + tolerance;
    return most == 0 ? known : Math.nextUp(known + most / Math.abs(scale));
  }

  /** Decimals are not exact in binary, so their step counts only if the matrix bears it out. */
  private static double widestStep(Csr matrix, Step ofTerms, double mostError) {
    boolean exact = !ofTerms.isDecimal() || ofTerms.error() == 0;
    return Math.max(
        exact ? ofTerms.size() : 0,
        ofTerms.isWritten() ? decimalStep(matrix, ofTerms.scale(), mostError) : 0);
  }

  private static Csr offDiagonal(StoredMatrix cost) {
    if (cost.dense == null && cost.lowRank.isEmpty()) {
      return cost.sparse;
    }
    Triplets entries = new Triplets(cost.size());
    cost.forEachEntry(
        (row, column, value) -> {
          if (row > column) {
            entries.addSymmetric(row, column, value);
          }
        });
    return entries.toMatrix().sparse;
  }

  /**
   * In 0/1 variables the coefficients are 8 C_ij and 4 Σ_j C_ij. Returns their common divisor, or
   * 0. For a cut it is 2 where all degrees are even.
   *
   * @param power makes the problem's own coefficients whole. The matrix cannot show that, since its
   *     sums may have swallowed small ones
   * @param mostError by how much the entries may miss those decimals in all
   */
  private static double decimalStep(Csr matrix, double power, double mostError) {
    if (!(8 * power * Sum.ofMagnitudes(matrix.value, 0, matrix.entries()) < MOST_WHOLE_SUM)) {
      return 0;
    }
    double error = 0;
    double divisor = 0;
    for (int row = 0; row < matrix.rows(); row++) {
      double sum = 0;
      for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
        double whole = Math.rint(8 * power * matrix.value[k]);
        error += Math.abs(8 * power * matrix.value[k] - whole);
        divisor = Rows.commonUnit(divisor, whole);
        sum += whole;
      }
      divisor = Rows.commonUnit(divisor, sum / 2);
    }
    return error <= 8 * power * mostError ? divisor / power : 0;
  }
}
