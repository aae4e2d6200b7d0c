package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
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

  private Verification() {}

  public static Certificate of(SdpProblem problem, double[] dual, SolverOptions options) {
    int size = problem.blockSize();
    Require.that(
        dual.length == (long) problem.size() * size,
        "the dual has "
            + dual.length
            + " entries, but the problem needs "
            + (long) problem.size() * size);
    Sum claimed = new Sum();
    for (int k = 0; k < dual.length; k++) {
      Require.finiteEntry(k / size, k % size, dual[k]);
      claimed.add(k % size == k / size % size ? dual[k] * problem.diagonal(k / size) : 0);
    }
    try (Workers workers = new Workers(options.threads())) {
      StandardForm form = new StandardForm(problem);
      Piece piece = form.whole(true, workers);
      double[] multipliers = form.multipliersOf(dual, piece);
      double allowance = form.allowance(form.valueOf(claimed.value()), options.gap());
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

  private static Certifier.Verdict check(
      Piece piece, double[] multipliers, double wanted, MemoryPlan memory, SolverOptions options) {
    memory.newAccount().hold(piece.matrixBytes);
    Certifier.Settings settings =
        new Certifier.Settings(options.seed(), 1, options.proofsOnly(), memory::spareBytes);
    Certifier.Slack slack = Setup.openCertifier(piece, settings).slackOf(multipliers);
    BooleanSupplier interrupted = Thread.currentThread()::isInterrupted;
    if (slack.verdict().shift() > wanted) {
      slack.attempt(wanted, interrupted);
    }
    if (slack.verdict().shift() > wanted) {
      slack.tighten(REPAIR_STEPS, interrupted);
    }
    return slack.verdict();
  }
}
