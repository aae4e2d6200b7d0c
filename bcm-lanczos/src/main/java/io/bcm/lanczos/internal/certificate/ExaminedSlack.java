package io.bcm.lanczos.internal.certificate;

import io.bcm.api.Certificate;
import io.bcm.api.SymmetricOperator;
import io.bcm.lanczos.internal.cholesky.Cholesky;
import io.bcm.lanczos.internal.cholesky.EliminationTree;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Learns about one slack by the cheapest means at hand, and keeps the best that it has shown. */
final class ExaminedSlack implements Certifier.Slack {
  /**
   * The share of a wanted shift that is kept for the factorization's error, until that is known.
   */
  private static final double FIRST_ERROR_SHARE = 0.02;

  /** The error differs a little between two factorizations, and an estimate from the truth. */
  private static final double HEADROOM = 1.1;

  /** The factor by which a shift rises in the search for one that can be factored. */
  private static final double SHIFT_GROWTH = 4;

  /** A shift at which to begin that search if nothing says more, near the rounding errors. */
  private static final double LEAST_SHIFT = 1e-13;

  /** The plain Lanczos steps that guess the violation before that search. */
  private static final int GUESSING_STEPS = 20;

  /** Lanczos on an inverse finds a violation above a tenth of its shift within this many steps. */
  private static final int INVERSE_STEPS = 15;

  /** It ends once a step raises the estimate by less than this; more would leave one direction. */
  private static final double SETTLED = 1.03;

  /** Each round of tightening by factors gains a digit or more; this many reach the violation. */
  private static final int TIGHTENING_ROUNDS = 6;

  private final DualCertifier certifier;
  private final double[] multipliers;
  private Certifier.Verdict verdict;
  private double violation;
  private DeflatedRun.Outcome deflated = DeflatedRun.Outcome.UNDECIDED;
  private @Nullable LanczosRun run;
  private @Nullable ShiftedInverse inverse;

  /** The last probe's run, until it has given its directions, and then its operator and length. */
  private @Nullable Recurrence probed;

  private @Nullable SymmetricOperator probedOperator;
  private int probedSteps;

  ExaminedSlack(DualCertifier certifier, double[] multipliers) {
    this.certifier = certifier;
    this.multipliers = multipliers;
    double dominated = Dominance.leastShift(certifier.piece(), multipliers);
    verdict = Certifier.Verdict.proof(dominated, Certificate.Kind.GERSHGORIN);
  }

  @Override
  public double[] multipliers() {
    return multipliers;
  }

  @Override
  public Certifier.Verdict verdict() {
    return verdict;
  }

  @Override
  public double violation() {
    return violation;
  }

  @Override
  public void attempt(double wanted, BooleanSupplier mustStop) {
    CholeskyPlanner planner = certifier.planner();
    if (verdict.shift() > wanted && planner.toShow(wanted) == null && !certifier.proofsOnly()) {
      run().tryToShow(wanted, mustStop);
      if (run().isBelowRounding(wanted) && certifier.widen()) {
        run = null;
        run().tryToShow(wanted, mustStop);
      }
      learnFrom(run());
    }
    EliminationTree tree = planner.forProofs();
    if (verdict.shift() > wanted && tree != null) {
      // The error is known only afterwards; at tiny shifts a second try leaves room for it.
      double shift = (1 - FIRST_ERROR_SHARE) * wanted;
      Cholesky factor = factor(tree, everyRow(shift), false, mustStop);
      if (factor != null && verdict.shift() > wanted && Double.isFinite(errorOf(factor))) {
        factor(tree, everyRow(wanted - HEADROOM * errorOf(factor)), false, mustStop);
      }
    }
  }

  @Override
  public void attempt(double wanted, double[] factor, BooleanSupplier mustStop) {
    boolean deflates =
        verdict.shift() > wanted
            && !certifier.proofsOnly()
            && DeflatedRun.pays(certifier.piece(), factor, certifier.spareBytes())
            && certifier.planner().toShow(wanted) == null;
    if (deflates) {
      DeflatedRun.Finding found =
          DeflatedRun.tryToShow(certifier, multipliers, factor, wanted, mustStop);
      deflated = found.outcome();
      violation = Math.max(violation, found.violation());
    }
    if (!deflates || deflated == DeflatedRun.Outcome.UNDECIDED) {
      attempt(wanted, mustStop);
    } else if (deflated == DeflatedRun.Outcome.SHOWN) {
      accept(
          new Certifier.Verdict(
              wanted, Certificate.Kind.LANCZOS, RandomStartBound.FAILURE_PROBABILITY));
    }
  }

  @Override
  public boolean isViolatedInFactor() {
    return deflated == DeflatedRun.Outcome.VIOLATED_IN_FACTOR;
  }

  @Override
  public void tighten(int steps, BooleanSupplier mustStop) {
    EliminationTree tree = certifier.planner().insteadOf(steps);
    if (tree == null && certifier.proofsOnly()) {
      return;
    }
    // There may be no time for a dear factorization, so the steps come first.
    double guessing =
        tree == null ? steps : Math.max(2 * GUESSING_STEPS, certifier.planner().stepsOf(tree));
    run().tighten((int) Math.min(steps, guessing), mustStop);
    violation = Math.max(violation, run().violation());
    Certifier.Verdict randomized = run().verdict();
    boolean proved = tree != null && closeIn(tree, randomized.shift(), mustStop);
    if (!proved) {
      learnFrom(run());
    }
  }

  /**
   * Lowers a shift that is likely enough towards the violation, and says whether any was proved.
   */
  private boolean closeIn(EliminationTree tree, double likelyEnough, BooleanSupplier mustStop) {
    double enough = Math.max(LEAST_SHIFT, Math.min(likelyEnough, verdict.shift()));
    boolean solves = certifier.planner().forSolving() != null;
    boolean proved = false;
    double shift = enough;
    for (int round = 0; round < TIGHTENING_ROUNDS && !mustStop.getAsBoolean(); round++) {
      boolean factored =
          solves
              ? invert(everyRow(shift), mustStop).isPresent()
              : factor(tree, everyRow(shift), false, mustStop) != null;
      if (factored) {
        proved = true;
        enough = shift;
        probeInverse(INVERSE_STEPS, mustStop);
      }
      double needed = Math.max(LEAST_SHIFT, violation);
      if (enough <= HEADROOM * HEADROOM * needed) {
        break;
      }
      // The estimate is good only to a share of the shift at which it was made.
      shift =
          factored && solves
              ? Math.max(HEADROOM * needed, FIRST_ERROR_SHARE * enough)
              : Math.sqrt(enough * needed);
    }
    return proved;
  }

  @Override
  public void probe(double expected, int steps, BooleanSupplier mustStop) {
    if (inverse == null && certifier.planner().forSolving() != null) {
      run().settle(GUESSING_STEPS, mustStop);
      violation = Math.max(violation, run().violation());
      double shift = Math.max(LEAST_SHIFT, Math.max(violation, expected));
      do {
        shift *= SHIFT_GROWTH;
      } while (invert(everyRow(shift), mustStop).isEmpty()
          && shift < verdict.shift()
          && !mustStop.getAsBoolean());
    }
    if (inverse != null) {
      probeInverse(Math.min(steps, INVERSE_STEPS), mustStop);
    } else {
      run().settle(steps, mustStop);
      violation = Math.max(violation, run().violation());
      // A randomized bound that comes by the way must not take the place of a cheap proof.
      if (!certifier.planner().isSmall()) {
        learnFrom(run());
      }
      remember(((LocalSteps) run().recurrence).recurrence, certifier.matrixOf(multipliers));
    }
  }

  private void probeInverse(int steps, BooleanSupplier mustStop) {
    ShiftedInverse operator = inverse;
    if (operator != null) {
      run = null;
      probed = null;
      Recurrence recurrence = certifier.newRun(operator, multipliers);
      double estimate = 0;
      boolean settled = false;
      while (!settled && recurrence.stepUpTo(Math.min(steps, recurrence.steps() + 1), mustStop)) {
        double before = estimate;
        estimate = operator.violationAt(recurrence.tridiagonal().lowest());
        settled = before > 0 && estimate < SETTLED * before;
      }
      violation = Math.max(violation, estimate);
      remember(recurrence, operator);
    }
  }

  private void remember(Recurrence recurrence, SymmetricOperator operator) {
    // A narrow run has too few columns to give the directions.
    probed = recurrence.size() == operator.size() ? recurrence : null;
    probedOperator = operator;
    probedSteps = recurrence.steps();
  }

  @Override
  public Optional<double[]> violatedDirections(BooleanSupplier mustStop) {
    if (probedOperator == null) {
      return Optional.empty();
    }
    certifier.matrixOf(multipliers);
    Recurrence recurrence = probed != null ? probed : certifier.newRun(probedOperator, multipliers);
    // Replaying a run rewinds it, so it can show nothing more.
    probed = null;
    run = null;
    recurrence.stepUpTo(probedSteps, mustStop);
    Optional<double[]> directions =
        recurrence.steps() == 0 ? Optional.empty() : recurrence.replay(mustStop);
    if (directions.isPresent() && probedOperator instanceof ShiftedInverse shifted) {
      shifted.toDirections(directions.get());
    }
    return directions;
  }

  @Override
  public Optional<Certifier.Inverse> invert(double[] shifts, BooleanSupplier mustStop) {
    inverse = null;
    probed = null;
    probedOperator = null;
    EliminationTree tree = certifier.planner().forSolving();
    Cholesky factor = tree == null ? null : factor(tree, shifts, true, mustStop);
    if (factor != null) {
      inverse = new ShiftedInverse(factor.toSubstitution(), shifts);
    }
    return Optional.ofNullable(inverse);
  }

  /** Factors the shifted slack. Success is a proof, and failure shows a violation. */
  private @Nullable Cholesky factor(
      EliminationTree tree, double[] shifts, boolean keep, BooleanSupplier mustStop) {
    BorderedSlack bordered = certifier.planner().bordered();
    ScaledSlack matrix = certifier.matrixOf(multipliers);
    Cholesky factor =
        bordered != null
            ? bordered.factor(tree, matrix, shifts, keep, mustStop)
            : Cholesky.of(
                tree,
                matrix.explicit(),
                shifts,
                keep,
                certifier.piece().coupling.workers,
                mustStop);
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (double shift : shifts) {
      least = Math.min(least, shift);
      most = Math.max(most, shift);
    }
    if (factor != null) {
      accept(Certifier.Verdict.proof(most + errorOf(factor), Certificate.Kind.CHOLESKY));
    } else if (!mustStop.getAsBoolean()) {
      violation = Math.max(violation, least);
    }
    return factor;
  }

  private double[] everyRow(double shift) {
    double[] shifts = new double[certifier.piece().rows];
    Arrays.fill(shifts, shift);
    return shifts;
  }

  private double errorOf(Cholesky factor) {
    BorderedSlack bordered = certifier.planner().bordered();
    return factor.backwardError()
        + certifier.matrixOf(multipliers).roundingError()
        + (bordered == null ? 0 : bordered.shortfall(factor));
  }

  private LanczosRun run() {
    if (run == null) {
      run = new LanczosRun(new LocalSteps(certifier, multipliers));
    }
    return run;
  }

  private void learnFrom(LanczosRun finished) {
    violation = Math.max(violation, finished.violation());
    if (!certifier.proofsOnly()) {
      accept(finished.verdict());
    }
  }

  private void accept(Certifier.Verdict shown) {
    if (shown.shift() < verdict.shift()) {
      verdict = shown;
    }
  }
}
