package io.bcm.problems.internal.pipeline;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Deadline;
import io.bcm.core.Bcm;

/** Replaces a randomized bound by a proof, where the factorization for that is affordable. */
final class Proofs {
  /** The memory that a proof may take: a full factor of order 1800, and under a second of work. */
  private static final long MOST_BYTES = 64 << 20;

  /** A time limit with less than this left has no room for a proof. */
  private static final long LEAST_NANOS = 1_000_000_000;

  /** The share of a result's gap that the proof may add; a solve leaves far more to spare. */
  private static final double GAP_SHARE = 1e-6;

  /** But it needs this much of a gap for rounding outward. */
  private static final double LEAST_GAP = 1e-13;

  private Proofs() {}

  /** Returns the result with its dual point proved feasible, or else as it is. */
  static SdpResult tryFor(SdpProblem problem, SdpResult result, Deadline deadline) {
    double tolerance = Math.max(LEAST_GAP, GAP_SHARE * result.gap());
    if (result.certificate().failureProbability() == 0
        || !Double.isFinite(tolerance)
        || deadline.leftNanos() < LEAST_NANOS) {
      return result;
    }
    SolverOptions options =
        SolverOptions.defaults()
            .withGap(tolerance)
            .withThreads(1)
            .withProofsOnly(true)
            .withMemoryLimit(MOST_BYTES);
    Certificate proof;
    try {
      proof = Bcm.verify(problem, result.certificate().dual(), options);
    } catch (OutOfMemoryError full) {
      return result;
    }
    if (problem.gap(result.bound(), proof.bound()) > tolerance) {
      return result;
    }
    SdpResult proved =
        new SdpResult(
            result.sense(),
            result.factor(),
            result.value(),
            proof,
            problem.gap(result.value(), proof.bound()),
            result.gradientNorm(),
            result.termination(),
            result.effort(),
            result.concavity().orElse(null));
    return result.infeasibility().isPresent()
        ? proved.withInfeasibility(result.infeasibility().getAsDouble())
        : proved;
  }
}
