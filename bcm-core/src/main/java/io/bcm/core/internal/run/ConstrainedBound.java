package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Deadline;
import io.bcm.core.internal.constrained.DualCheck;
import io.bcm.core.internal.constrained.DualPoint;
import io.bcm.core.internal.constrained.LaplacianInverse;
import io.bcm.core.internal.constrained.MultiplierMethod;
import io.bcm.core.internal.constrained.ScaledProblem;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.manifold.internal.kernel.Workers;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The best true bound that a solve with constraints has shown, and the ways of improving it. Bounds
 * here are signed for maximizing.
 */
final class ConstrainedBound {
  /**
   * The shares of the allowance that are spread evenly over y, and that the constraints σᵀc = 0 may
   * cost.
   */
  private static final double SPREAD = 0.3;

  private static final double POINT_LOSS = 0.02;

  /**
   * A factorization of this much work takes a tenth of a second, and is always worth a certificate.
   */
  private static final double LEAST_PROOF_WORK = 1e8;

  /** The Lanczos steps of the last bound of a solve that was cut short. */
  private static final int FINAL_STEPS = 200;

  /**
   * A last bound that is further than this gap from the value is refitted to a smaller one, in up
   * to so many epochs.
   */
  private static final double REFITTED_GAP = 1e-3;

  private static final int REFITTING_EPOCHS = 200;

  private final Driver driver;
  private final SolverOptions ofRefitting;
  private final DualCheck check;
  private final int sign;
  private Certificate best;
  private @Nullable DualPoint latest;

  /**
   * The multipliers do not improve steadily, and a probe shows only part of what they are worth.
   */
  private @Nullable DualPoint promising;

  private double bestPromise = Double.POSITIVE_INFINITY;

  /**
   * Says when the preparation of a dual point is to be {@link Abandoned}. During the set-up, that
   * gives up the whole solve.
   */
  private BooleanSupplier givesUp;

  ConstrainedBound(
      ScaledProblem problem,
      SolverOptions options,
      MemoryPlan memory,
      Workers workers,
      Driver driver,
      BooleanSupplier givesUpSetUp) {
    this.driver = driver;
    givesUp = givesUpSetUp;
    sign = problem.problem.sense().sign();
    SolverOptions brief =
        SolverOptions.defaults()
            .withGap(REFITTED_GAP / 2)
            .withMaxEpochs(REFITTING_EPOCHS)
            .withSeed(options.seed())
            .withThreads(options.threads());
    ofRefitting =
        options.memoryLimit().isPresent()
            ? brief.withMemoryLimit(options.memoryLimit().getAsLong())
            : brief;
    check =
        Verification.checkOf(
            problem.problem,
            options,
            memory,
            workers,
            driver::isLate,
            () -> Abandoned.throwIf(givesUp));
    best = check.asGiven(DualPoint.dominating(problem), false).certificate();
  }

  /** From now on there is a result, so no dual point is worth being late for. */
  void endSetUp() {
    givesUp = driver::isLate;
  }

  Optional<LaplacianInverse> laplacianInverse(ScaledProblem problem, BooleanSupplier mustStop) {
    return LaplacianInverse.of(problem, check, mustStop);
  }

  Certificate certificate() {
    return best;
  }

  double signed() {
    return sign * best.bound();
  }

  /** Prepares the dual point of the method's factor. */
  DualCheck.Examination examine(MultiplierMethod method, double allowance) {
    latest = method.dualPoint(SPREAD * allowance, allowance);
    return check.ofSolver(latest, POINT_LOSS * allowance);
  }

  /**
   * Takes the last examination once it is probed. Its point is kept if it promises the best bound
   * yet.
   */
  void noteProbe(DualCheck.Examination probed) {
    keepIfBetter(probed);
    double promise = probed.signedBound(probed.slack.violation());
    if (promise < bestPromise) {
      bestPromise = promise;
      promising = latest;
    }
  }

  /**
   * Shows the best bound that it can for the most promising point so far, and for the method's. An
   * unfinished factor can suggest a y that is far off in a few rows, and every row pays for those.
   * So the method's multipliers also get a y of their own.
   */
  void tighten(MultiplierMethod method, Factor factor, double allowance) {
    DualPoint last = method.dualPoint(SPREAD * allowance, allowance);
    tighten(last, allowance);
    if (promising != null && bestPromise < signed()) {
      tighten(promising, allowance);
    }
    double shown = Math.abs((signed() - sign * method.objective()) / method.objective());
    if (shown > REFITTED_GAP && method.work() > 0 && !driver.isLate()) {
      check
          .pricedBy(last)
          .flatMap(priced -> bestDual(priced, factor))
          .ifPresent(y -> tighten(new DualPoint(y, last.multipliers), allowance));
    }
  }

  private Optional<double[]> bestDual(SdpProblem priced, Factor start) {
    Deadline deadline = driver.deadline();
    SolverOptions watched =
        ofRefitting.withListener(
            progress -> {
              if (driver.isLate()) {
                progress.stop();
              }
            });
    // The other half is for checking what it finds.
    SolverOptions brief =
        deadline.isTimed()
            ? watched.withTimeLimit(Duration.ofNanos(deadline.leftNanos() / 2))
            : watched;
    try {
      return Optional.of(
          new Solvers.Auto().create(brief).solve(priced, start).certificate().dual());
    } catch (IllegalArgumentException noRoom) {
      // The bounds so far stay.
      return Optional.empty();
    }
  }

  private void tighten(DualPoint point, double allowance) {
    if (!driver.isLate()) {
      DualCheck.Examination examination = check.ofSolver(point, POINT_LOSS * allowance);
      examination.slack.tighten(FINAL_STEPS, driver::isLate);
      keepIfBetter(examination);
    }
  }

  /** Tries to show a target, by a factorization if that takes no more than the work so far. */
  void attempt(
      DualCheck.Examination examination,
      double target,
      double workSoFar,
      BooleanSupplier mustStop) {
    double shift = examination.shiftFor(target);
    if (shift > 0) {
      examination.certifier.choleskyPrice(Math.max(LEAST_PROOF_WORK, workSoFar));
      examination.slack.attempt(shift, mustStop);
      keepIfBetter(examination);
    }
  }

  private void keepIfBetter(DualCheck.Examination examination) {
    Certificate candidate = examination.certificate();
    best = sign * candidate.bound() < signed() ? candidate : best;
  }
}
