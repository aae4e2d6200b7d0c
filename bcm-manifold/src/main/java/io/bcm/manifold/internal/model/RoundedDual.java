package io.bcm.manifold.internal.model;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;

/**
 * Sums the problem's dual point from parts that are each feasible for some of the coupling's
 * entries. Every entry is rounded outward by more than the errors of forming it and of rescaling
 * the cost, so the sum is feasible in exact arithmetic.
 */
public final class RoundedDual implements StandardForm.Dual {
  private static final double EPSILON = Math.ulp(1.0);

  /** An entry goes through at most eight roundings of half an epsilon of its row's magnitudes. */
  private static final double RELATIVE_MARGIN = 4 * EPSILON;

  /** The same eight roundings, where they underflow. */
  private static final double ABSOLUTE_MARGIN = 8 * Double.MIN_VALUE;

  private final StandardForm form;

  /** Whether the cost was rescaled to a unit diagonal; one of zeros stays exact. */
  private final boolean rescaled;

  /** The multipliers in the problem's order and the form's units, shifts included. */
  private final double[] multipliers;

  /** For each row, the sum of the magnitudes that its rounding errors are relative to. */
  private final double[] magnitudes;

  private Certificate.Kind kind = Certificate.Kind.GERSHGORIN;
  private double failureProbability;

  RoundedDual(StandardForm form) {
    this.form = form;
    StoredMatrix given = (StoredMatrix) form.problem.cost();
    rescaled = form.cost != given && given.absoluteSum > 0;
    multipliers = new double[form.rows * form.blockSize];
    magnitudes = new double[form.rows];
  }

  @Override
  public StandardForm.Dual add(Piece piece, double[] ofPiece, Certifier.Verdict verdict) {
    int size = form.blockSize;
    for (int row = 0; row < piece.rows; row++) {
      int original = piece.order[row];
      for (int k = 0; k < size; k++) {
        multipliers[original * size + k] += ofPiece[row * size + k];
        magnitudes[original] += Math.abs(ofPiece[row * size + k]);
      }
      multipliers[original * size + row % size] += verdict.shift() * piece.weights[row];
      magnitudes[original] += ofShift(verdict.shift(), piece.weights[row]);
    }
    if (kind == Certificate.Kind.GERSHGORIN || verdict.kind() == Certificate.Kind.LANCZOS) {
      kind = verdict.kind();
    }
    failureProbability = Math.max(failureProbability, verdict.failureProbability());
    return this;
  }

  @Override
  public StandardForm.Dual addDominating(double[] diagonal, double multiple) {
    for (int row = 0; row < form.rows; row++) {
      multipliers[row] += multiple * diagonal[row];
      magnitudes[row] += 2 * multiple * diagonal[row];
    }
    return this;
  }

  @Override
  public Certificate toCertificate() {
    SdpProblem problem = form.problem;
    double[] dual = new double[multipliers.length];
    Sum bound = new Sum();
    double boundMagnitudes = 0;
    for (int row = 0; row < form.rows; row++) {
      double term = writeRow(row, dual) * problem.diagonal(row);
      bound.add(term);
      boundMagnitudes += Math.abs(term);
    }
    Require.that(
        Double.isFinite(boundMagnitudes),
        "the dual overflows: the diagonal is too small for the cost");
    double outward =
        boundMagnitudes == 0 && !rescaled ? 0 : marginOfSum(boundMagnitudes, form.rows);
    return new Certificate(
        bound.value() + problem.sense().sign() * outward, dual, kind, failureProbability);
  }

  /** Writes a row of the problem's dual, and returns its entry on the diagonal. */
  private double writeRow(int row, double[] dual) {
    int size = form.blockSize;
    int place = row % size;
    double magnitude = magnitudes[row] / Math.abs(form.scale);
    for (int k = 0; k < size; k++) {
      double fixed = k == place ? form.cost.diagonal[row] : form.cost.get(row, row - place + k);
      dual[row * size + k] = fixed + multipliers[row * size + k] / form.scale;
      magnitude += Math.abs(fixed);
    }
    int at = row * size + place;
    int sign = form.problem.sense().sign();
    double diagonal = form.problem.diagonal(row);
    if (rescaled) {
      // Any entry of the row can have underflowed when it was rescaled, and so can the quotient.
      double margin = RELATIVE_MARGIN * magnitude + ABSOLUTE_MARGIN * form.rows;
      dual[at] = (dual[at] + sign * margin) / diagonal + sign * Double.MIN_VALUE;
    } else if (magnitude > 0 || magnitudes[row] > 0) {
      dual[at] += sign * marginOfEntry(magnitude);
    }
    return dual[at];
  }

  private static double ofShift(double shift, double weight) {
    return (1 + Math.abs(shift)) * weight;
  }

  private static double marginOfEntry(double magnitude) {
    return RELATIVE_MARGIN * magnitude + ABSOLUTE_MARGIN;
  }

  /** Returns one entry by itself, for a problem with a unit diagonal that is maximized. */
  public static double entry(double diagonal, double multiplier, double shift, double weight) {
    return diagonal
        + (multiplier + shift * weight)
        + marginOfEntry(Math.abs(diagonal) + Math.abs(multiplier) + ofShift(shift, weight));
  }

  /**
   * Returns what covers the rounding of a compensated sum of entries, each of which can also have
   * underflowed.
   */
  public static double marginOfSum(double magnitudes, double rows) {
    return 2 * EPSILON * magnitudes + rows * Double.MIN_VALUE;
  }
}
