package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.constrained.DualCheck;
import io.bcm.core.internal.constrained.DualPoint;
import io.bcm.core.internal.constrained.ScaledProblem;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.function.BooleanSupplier;

/** Turns any dual point into a true bound. */
public final class Verification {
  /**
   * The Lanczos steps that may go into moving a point that is not feasible no further than need be.
   */
  private static final int REPAIR_STEPS = 1000;

  /** The rest of what the gap allows is for rounding the point outward. */
  private static final double USABLE_ALLOWANCE = 0.9;

  /**
   * With constraints the slack has many eigenvalues near 0, so a factorization of a few seconds is
   * preferred.
   */
  private static final double MOST_PROOF_WORK = 4e9;

  private Verification() {}

  public static Certificate of(SdpProblem problem, double[] dual, SolverOptions options) {
    return Provenance.vouch(recheck(problem, dual, options), problem);
  }

  private static Certificate recheck(SdpProblem problem, double[] dual, SolverOptions options) {
    int size = problem.blockSize();
    long needed = (long) problem.size() * size + problem.constraints().size();
    Require.that(
        dual.length == needed,
        "the dual has " + dual.length + " entries, but the problem needs " + needed);
    for (int k = 0; k < dual.length; k++) {
      Require.finiteEntry(k / size, k % size, dual[k]);
    }
    double claimed = Diagonal.claimOf(problem, dual);
    try (Workers workers = new Workers(options.threads())) {
      if (problem.hasConstraints()) {
        return withConstraints(problem, DualPoint.of(problem, dual), claimed, options, workers);
      }
      StandardForm form = new StandardForm(problem);
      Piece piece = form.whole(true, workers);
      double[] multipliers = form.multipliersOf(dual, piece);
      double allowance = form.allowance(form.valueOf(claimed), options.gap());
      double wanted = Math.min(1, USABLE_ALLOWANCE * allowance / piece.totalWeight);
      Certifier.Verdict verdict =
          check(piece, multipliers, wanted, Setup.planMemory(form, options), options);
      // A point with room to spare is reported as it is.
      Certifier.Verdict asGiven =
          new Certifier.Verdict(
              Math.max(0, verdict.shift()), verdict.kind(), verdict.failureProbability());
      return form.newDual().add(piece, multipliers, asGiven).toCertificate();
    }
  }

  static DualCheck checkOf(
      SdpProblem problem,
      SolverOptions options,
      MemoryPlan memory,
      Workers workers,
      BooleanSupplier isLate,
      Runnable poll) {
    return new DualCheck(
        problem,
        workers,
        new Certifier.Settings(options.seed(), 1, options.proofsOnly(), memory::spareBytes, isLate),
        Setup::openCertifier,
        poll);
  }

  /**
   * A huge multiplier of σᵀc = 0 is checked best in its light form, and a moderate one as it is.
   */
  private static Certificate withConstraints(
      SdpProblem problem, DualPoint point, double claimed, SolverOptions options, Workers workers) {
    ScaledProblem scaled = new ScaledProblem(problem, workers);
    DualCheck check =
        checkOf(
            problem,
            options,
            Setup.planMemory(scaled.form, options),
            workers,
            Thread.currentThread()::isInterrupted,
            () -> {});
    int sign = problem.sense().sign();
    double target = sign * claimed + USABLE_ALLOWANCE * scaled.allowance(claimed, options.gap());
    Certificate first = reach(check.asGiven(point, check.hasPointTerms()), target);
    if (sign * first.bound() <= target || !check.hasPointTerms()) {
      return first;
    }
    Certificate second = reach(check.asGiven(point, false), target);
    return sign * second.bound() < sign * first.bound() ? second : first;
  }

  private static Certificate reach(DualCheck.Examination examination, double target) {
    examination.certifier.choleskyPrice(MOST_PROOF_WORK);
    show(examination.slack, examination.shiftFor(target));
    return examination.certificate();
  }

  private static void show(Certifier.Slack slack, double wanted) {
    BooleanSupplier interrupted = Thread.currentThread()::isInterrupted;
    if (wanted > 0 && slack.verdict().shift() > wanted) {
      slack.attempt(wanted, interrupted);
    }
    if (slack.verdict().shift() > wanted) {
      slack.tighten(REPAIR_STEPS, interrupted);
    }
  }

  private static Certifier.Verdict check(
      Piece piece, double[] multipliers, double wanted, MemoryPlan memory, SolverOptions options) {
    memory.newAccount().hold(piece.matrixBytes);
    Certifier.Settings settings =
        new Certifier.Settings(
            options.seed(),
            1,
            options.proofsOnly(),
            memory::spareBytes,
            Thread.currentThread()::isInterrupted);
    Certifier.Slack slack = Setup.openCertifier(piece, settings).slackOf(multipliers);
    show(slack, wanted);
    return slack.verdict();
  }
}
