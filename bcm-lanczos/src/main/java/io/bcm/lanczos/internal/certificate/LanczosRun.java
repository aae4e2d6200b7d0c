package io.bcm.lanczos.internal.certificate;

import io.bcm.api.Certificate;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.model.Certifier;
import java.util.function.BooleanSupplier;

/** One run of Lanczos on a slack, which gives both a randomized bound and an estimate. */
final class LanczosRun {
  /** A Ritz value that needs this share of the shift leaves too narrow a gap to finish soon. */
  private static final double HOPELESS_SHARE = 0.8;

  /** Narrow steps are so cheap beside an epoch that a run is worth finishing for longer. */
  private static final double NARROW_HOPELESS_SHARE = 0.93;

  /** Chebyshev's rate has long finished after this many steps times 1/√shift, plus a few. */
  private static final double PATIENCE = 20;

  private static final int LEAST_PATIENCE_STEPS = 100;
  private static final int MOST_STEPS = 2_000_000;

  /** A shift within this factor of the violation is not worth improving. */
  private static final double CLOSE_ENOUGH = 1.2;

  /** A violation has settled once it has stayed close enough for this share of the steps more. */
  private static final double SETTLING_SHARE = 0.3;

  private static final int LEAST_SETTLING_STEPS = 8;

  /**
   * A look at the run costs a pass over T, so looks grow rarer, to one in this many steps taken.
   */
  private static final int LOOK_SPACING = 32;

  private static final int LEAST_STEPS_A_LOOK = 4;

  private final DualCertifier certifier;
  private final double[] multipliers;
  private final Recurrence recurrence;
  private final RandomStartBound bound;

  LanczosRun(DualCertifier certifier, double[] multipliers) {
    this.certifier = certifier;
    this.multipliers = multipliers;
    recurrence = certifier.newRun(certifier.operatorOf(multipliers), multipliers);
    bound = certifier.boundOf(recurrence, certifier.matrixOf(multipliers).roundingError());
  }

  /** Runs until a shift is shown, looks hopeless, or is better shown by a factorization. */
  void tryToShow(double wanted, BooleanSupplier mustStop) {
    double shift = wanted - certifier.matrixOf(multipliers).roundingError();
    int most = patience(wanted);
    boolean narrow = recurrence.size() < certifier.matrixOf(multipliers).size();
    double hopeless = (narrow ? NARROW_HOPELESS_SHARE : HOPELESS_SHARE) * wanted;
    boolean decided = false;
    while (!decided && advance(most, mustStop)) {
      decided =
          bound.shows(shift)
              || bound.isBelowRounding(shift)
              || !recurrence.tridiagonal().isAbove(-hopeless)
              || certifier.planner().toShow(wanted) != null;
    }
  }

  /** Returns whether rounding keeps this run from showing a shift, however long it is. */
  boolean isBelowRounding(double wanted) {
    return recurrence.steps() > 0
        && bound.isBelowRounding(wanted - certifier.matrixOf(multipliers).roundingError());
  }

  /** Returns the steps after which a run that has not shown a shift never will. */
  static int patience(double wanted) {
    return (int) Math.min(MOST_STEPS, LEAST_PATIENCE_STEPS + PATIENCE / Math.sqrt(wanted));
  }

  /** Runs until the shift shown is close to the violation, or up to a number of steps in all. */
  void tighten(int steps, BooleanSupplier mustStop) {
    boolean tight = false;
    while (!tight && advance(steps, mustStop)) {
      tight = bound.shows(-CLOSE_ENOUGH * recurrence.tridiagonal().lowest());
    }
  }

  /** Runs until the violation has settled, or for so many further steps. */
  void settle(int steps, BooleanSupplier mustStop) {
    double violation = violation();
    int settledAt = recurrence.steps();
    int most = settledAt + steps;
    while ((violation == 0
            || recurrence.steps() < (1 + SETTLING_SHARE) * settledAt + LEAST_SETTLING_STEPS)
        && advance(most, mustStop)) {
      if (violation() > CLOSE_ENOUGH * violation) {
        violation = violation();
        settledAt = recurrence.steps();
      }
    }
  }

  /** Takes the steps up to the next look at the run, and returns whether there were any. */
  private boolean advance(int most, BooleanSupplier mustStop) {
    certifier.matrixOf(multipliers);
    int before = recurrence.steps();
    recurrence.stepUpTo(
        Math.min(most, before + LEAST_STEPS_A_LOOK + before / LOOK_SPACING), mustStop);
    certifier.planner().countLanczosSteps(recurrence.steps() - before);
    return recurrence.steps() > before;
  }

  double violation() {
    return recurrence.steps() == 0 ? 0 : Math.max(0, -recurrence.tridiagonal().lowest());
  }

  /** Returns the least shift that the run shows, which is infinite if it shows none. */
  Certifier.Verdict verdict() {
    ScaledSlack matrix = certifier.matrixOf(multipliers);
    double shift =
        recurrence.steps() == 0
            ? Double.POSITIVE_INFINITY
            : bound.leastShift(2 * matrix.normBound()) + matrix.roundingError();
    return new Certifier.Verdict(
        shift, Certificate.Kind.LANCZOS, RandomStartBound.FAILURE_PROBABILITY);
  }

  Recurrence recurrence() {
    return recurrence;
  }
}
