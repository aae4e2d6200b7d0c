package io.bcm.core.internal;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.Certifier;
import io.bcm.manifold.internal.Model;
import io.bcm.manifold.internal.Workers;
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
      Model model = new Model(problem, true, workers);
      double[] multipliers = model.multipliersOf(dual);
      if (model.totalWeight == 0) {
        return model.certificate(multipliers, 0, Certificate.Kind.GERSHGORIN, 0);
      }
      double allowance =
          model.allowance((claimed.value() - model.objective(0)) * model.scale, options.gap());
      double wanted = Math.min(1, 0.9 * allowance / model.totalWeight);
      Certifier certifier = Bounds.openCertifier(model, options.seed());
      BooleanSupplier interrupted = Thread.currentThread()::isInterrupted;
      Certifier.Verdict verdict = certifier.attempt(multipliers, wanted, interrupted);
      if (verdict.shift() > wanted) {
        Certifier.Verdict repaired = certifier.bestEffort(multipliers, REPAIR_STEPS, interrupted);
        verdict = repaired.shift() < verdict.shift() ? repaired : verdict;
      }
      return Double.isFinite(verdict.shift())
          ? model.certificate(
              multipliers,
              Math.max(0, verdict.shift()),
              verdict.kind(),
              verdict.failureProbability())
          : model.certificate(new double[dual.length], 1, Certificate.Kind.GERSHGORIN, 0);
    }
  }
}
