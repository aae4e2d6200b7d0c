package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.SolverOptions;
import io.bcm.core.internal.constrained.DualCheck;
import io.bcm.core.internal.constrained.DualPoint;
import io.bcm.core.internal.constrained.LaplacianInverse;
import io.bcm.core.internal.constrained.MultiplierMethod;
import io.bcm.core.internal.constrained.ScaledProblem;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Optional;
import java.util.function.BooleanSupplier;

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

  private final DualCheck check;
  private final int sign;
  private Certificate best;

  ConstrainedBound(
      ScaledProblem problem,
      SolverOptions options,
      MemoryPlan memory,
      Workers workers,
      BooleanSupplier isLate) {
    sign = problem.problem.sense().sign();
    check = Verification.checkOf(problem.problem, options, memory, workers, isLate);
    best = check.asGiven(DualPoint.dominating(problem), false).certificate();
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
    return check.ofSolver(method.dualPoint(SPREAD * allowance, allowance), POINT_LOSS * allowance);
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

  void keepIfBetter(DualCheck.Examination examination) {
    Certificate candidate = examination.certificate();
    best = sign * candidate.bound() < signed() ? candidate : best;
  }
}
