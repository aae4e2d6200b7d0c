package io.bcm.lanczos.internal.certificate;

import io.bcm.api.Certificate;
import io.bcm.lanczos.internal.krylov.Tridiagonal;
import io.bcm.manifold.internal.model.Certifier;
import java.util.function.BooleanSupplier;

/** One run of Lanczos on a slack, which gives both a randomized bound and an estimate. */
public final class LanczosRun {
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

  private static final int LEAST_STEPS_PER_LOOK = 4;

  /** The recurrence, on one machine or on many. */
  public interface Steps {
    /** Takes at least one step and about so many in all, unless it is exhausted or must stop. */
    void stepUpTo(int steps, BooleanSupplier mustStop);

    Tridiagonal tridiagonal();

    RandomStartBound bound();

    /** Returns a bound on the slack's norm. */
    double normBound();

    double roundingError();

    /** Returns whether it runs on fewer columns than {@link Certifier#DIRECTIONS}. */
    default boolean isNarrow() {
      return false;
    }

    /** Returns whether a factorization has become the better way to show a shift. */
    default boolean yields(double wanted) {
      return false;
    }
  }

  final Steps recurrence;

  public LanczosRun(Steps recurrence) {
    this.recurrence = recurrence;
  }

  /** Runs until a shift is shown, looks hopeless, or is better shown by a factorization. */
  public void tryToShow(double wanted, BooleanSupplier mustStop) {
    double shift = wanted - recurrence.roundingError();
    int most = patience(wanted);
    double hopeless = (recurrence.isNarrow() ? NARROW_HOPELESS_SHARE : HOPELESS_SHARE) * wanted;
    boolean decided = false;
    while (!decided && advance(most, mustStop)) {
      decided =
          recurrence.bound().shows(shift)
              || recurrence.bound().isBelowRounding(shift)
              || !recurrence.tridiagonal().isAbove(-hopeless)
              || recurrence.yields(wanted);
    }
  }

  /** Returns whether rounding keeps this run from showing a shift, however long it is. */
  boolean isBelowRounding(double wanted) {
    return steps() > 0 && recurrence.bound().isBelowRounding(wanted - recurrence.roundingError());
  }

  private int steps() {
    return recurrence.tridiagonal().size();
  }

  /** Returns the steps after which a run that has not shown a shift never will. */
  static int patience(double wanted) {
    return (int) Math.min(MOST_STEPS, LEAST_PATIENCE_STEPS + PATIENCE / Math.sqrt(wanted));
  }

  /** Runs until the shift shown is close to the violation, or up to a number of steps in all. */
  public void tighten(int steps, BooleanSupplier mustStop) {
    boolean tight = false;
    while (!tight && advance(steps, mustStop)) {
      tight = recurrence.bound().shows(-CLOSE_ENOUGH * recurrence.tridiagonal().lowest());
    }
  }

  /** Runs until the violation has settled, or for so many further steps. */
  public void settle(int steps, BooleanSupplier mustStop) {
    double violation = violation();
    int settledAt = steps();
    int most = settledAt + steps;
    while ((violation == 0 || steps() < (1 + SETTLING_SHARE) * settledAt + LEAST_SETTLING_STEPS)
        && advance(most, mustStop)) {
      if (violation() > CLOSE_ENOUGH * violation) {
        violation = violation();
        settledAt = steps();
      }
    }
  }

  /** Takes the steps up to the next look at the run, and returns whether there were any. */
  private boolean advance(int most, BooleanSupplier mustStop) {
    int before = steps();
    recurrence.stepUpTo(
        Math.min(most, before + LEAST_STEPS_PER_LOOK + before / LOOK_SPACING), mustStop);

    return steps() > before;
  }

  public double violation() {
    return steps() == 0 ? 0 : Math.max(0, -recurrence.tridiagonal().lowest());
  }

  /** Returns the least shift that the run shows, which is infinite if it shows none. */
  public Certifier.Verdict verdict() {

    double shift =
        steps() == 0
            ? Double.POSITIVE_INFINITY
            : recurrence.bound().leastShift(2 * recurrence.normBound())
                + recurrence.roundingError();
    return new Certifier.Verdict(
        shift, Certificate.Kind.LANCZOS, RandomStartBound.FAILURE_PROBABILITY);
  }
}
