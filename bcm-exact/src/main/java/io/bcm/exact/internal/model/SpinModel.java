package io.bcm.exact.internal.model;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.internal.model.BinaryAccess;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Rows;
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

  /** Without a step, optimal means within this share of Σ|C_ij|. */
  private static final double TOLERANCE = 1e-9;

  /** A step or a tolerance is of use from this many times the rounding on. */
  private static final double LEAST_ROUNDINGS = 8;

  /** Below this sum, the rounding of an entry is far from making it another whole number. */
  private static final double MOST_WHOLE_SUM = 0x1p48;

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

  public SpinModel(BinaryProblem problem) {
    BinaryAccess access = BinaryAccess.of(problem);
    StoredMatrix cost = (StoredMatrix) problem.relaxation().cost();
    size = cost.size();
    offset = Sum.of(cost.diagonal);
    Csr given = offDiagonal(cost);
    double largest = Arrays.stream(given.value, 0, given.entries()).map(Math::abs).max().orElse(0);
    scale =
        problem.relaxation().sense().sign()
            * (largest == 0
                ? 1
                : Math.scalb(1.0, -Math.max(Double.MIN_EXPONENT, Math.getExponent(largest))));
    couplings =
        new Csr(
            given.start,
            given.column,
            Arrays.stream(given.value, 0, given.entries()).map(value -> scale * value).toArray());
    for (LinearRow row : access.constraints()) {
      if (!row.isRedundant()) {
        constraints.add(row.centredOn(problem.names().size()));
      }
    }
    double magnitudes = Math.max(1, Sum.ofMagnitudes(couplings.value, 0, couplings.entries()));
    rounding = ROUNDING * (size + 16) * magnitudes;
    double unit =
        largest == 0
            ? 1
            : Math.abs(scale)
                * Math.max(
                    access.resolution(),
                    decimalStep(given, access.decimalScale(), rounding / Math.abs(scale) / 4));
    step = unit > LEAST_ROUNDINGS * rounding ? unit : 0;
    tolerance = step > 0 ? 0 : Math.max(TOLERANCE * magnitudes, LEAST_ROUNDINGS * rounding);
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
