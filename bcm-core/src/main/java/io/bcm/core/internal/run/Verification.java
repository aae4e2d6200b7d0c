package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.function.BooleanSupplier;

/** Turns any dual point into a true bound. */
public final class Verification {
  private static final int REPAIR_STEPS = 1000;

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
      if (piece.totalWeight == 0) {
        return form.certificate(piece, multipliers, 0, Certificate.Kind.GERSHGORIN, 0);
      }
      double allowance =
          form.allowance((claimed.value() - form.objective(0)) * form.scale, options.gap());
      double wanted = Math.min(1, 0.9 * allowance / piece.totalWeight);
      Certifier.Slack slack = BestBound.openCertifier(piece, options.seed()).slackOf(multipliers);
      BooleanSupplier interrupted = Thread.currentThread()::isInterrupted;
      Certifier.Verdict verdict = slack.attempt(wanted, interrupted);
      if (verdict.shift() > wanted) {
        Certifier.Verdict repaired = slack.bestEffort(REPAIR_STEPS, interrupted);
        verdict = repaired.shift() < verdict.shift() ? repaired : verdict;
      }
      return Double.isFinite(verdict.shift())
          ? form.certificate(
              piece,
              multipliers,
              Math.max(0, verdict.shift()),
              verdict.kind(),
              verdict.failureProbability())
          : form.certificate(piece, new double[dual.length], 1, Certificate.Kind.GERSHGORIN, 0);
    }
  }
}
