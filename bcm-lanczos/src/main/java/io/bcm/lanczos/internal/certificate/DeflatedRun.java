package io.bcm.lanczos.internal.certificate;

import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.model.Piece;
import java.util.function.BooleanSupplier;

/** An attempt to show one shift by Lanczos on a {@link DeflatedSlack}. */
final class DeflatedRun {
  /** Deflation must be at most this share of a step, which only rows of many entries allow. */
  private static final double MOST_WORK_SHARE = 0.3;

  /** The work of deflating one entry of the factor in a step: four products with a block. */
  private static final double WORK_PER_ENTRY = 2;

  /** U, V and SU as columns, and the first two as blocks. */
  private static final int FACTOR_COPIES = 5;

  /** The share of the wanted shift that is kept for the deflation's rounding. */
  private static final double MARGIN_SHARE = 0.02;

  /** The whole violation is a little larger than that in the factor's span, so more would fail. */
  private static final double HOPELESS_SHARE = 0.9;

  /** How an attempt ended. */
  enum Outcome {
    SHOWN,
    VIOLATED_IN_FACTOR,
    VIOLATED,
    UNDECIDED
  }

  /**
   * What an attempt found.
   *
   * @param violation a shift that is known to be needed
   */
  record Finding(Outcome outcome, double violation) {}

  private DeflatedRun() {}

  static boolean pays(Piece piece, double[] factor, double spareBytes) {
    return WORK_PER_ENTRY * factor.length <= MOST_WORK_SHARE * piece.lanczosStepWork()
        && (double) FACTOR_COPIES * Double.BYTES * factor.length <= spareBytes;
  }

  static Finding tryToShow(
      DualCertifier certifier,
      double[] multipliers,
      double[] factor,
      double wanted,
      BooleanSupplier mustStop) {
    double shift = (1 - MARGIN_SHARE) * wanted;
    DeflatedSlack deflated =
        new DeflatedSlack(
            certifier.piece(), certifier.matrixOf(multipliers), shift, factor, mustStop);
    if (deflated.violation() > HOPELESS_SHARE * wanted) {
      return new Finding(Outcome.VIOLATED_IN_FACTOR, deflated.violation());
    }
    Outcome outcome =
        shift + deflated.margin() < wanted
            ? run(certifier, multipliers, deflated, wanted, mustStop)
            : Outcome.UNDECIDED;
    return new Finding(outcome, outcome == Outcome.VIOLATED ? shift : deflated.violation());
  }

  private static Outcome run(
      DualCertifier certifier,
      double[] multipliers,
      DeflatedSlack deflated,
      double wanted,
      BooleanSupplier mustStop) {
    Recurrence recurrence = certifier.newRun(deflated, multipliers);
    RandomStartBound bound = certifier.boundOf(recurrence, deflated.roundingError());
    while (recurrence.stepUpTo(
        Math.min(LanczosRun.patience(wanted), recurrence.steps() + 1), mustStop)) {
      certifier.planner().countLanczosSteps(1);
      if (bound.shows(0)) {
        return Outcome.SHOWN;
      } else if (!recurrence.tridiagonal().isAbove(0)) {
        return Outcome.VIOLATED;
      } else if (bound.isBelowRounding(0) || certifier.planner().toShow(wanted) != null) {
        break;
      }
    }
    return Outcome.UNDECIDED;
  }
}
