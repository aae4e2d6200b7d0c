package io.bcm.problems.internal.pipeline;

import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;

/** The way in for results that a caller hands to a problem. */
public final class Trust {
  /**
   * A result is held to its own gap, with this much room for rechecking it, but to no less than
   * rounding allows.
   */
  private static final double ROOM = 1.1;

  private static final double LEAST_GAP = 1e-11;

  private Trust() {}

  public static SdpResult checked(SdpProblem relaxation, SdpResult given, int threads) {
    double gap = Double.isFinite(ROOM * given.gap()) ? Math.max(LEAST_GAP, ROOM * given.gap()) : 1;
    double feasibility = Math.max(LEAST_GAP, ROOM * Math.min(1, given.infeasibility().orElse(0)));
    return Bcm.check(
        relaxation,
        given,
        SolverOptions.defaults()
            .withCutOff(given.sense().sign() * Double.POSITIVE_INFINITY)
            .withGap(gap)
            .withFeasibility(feasibility)
            .withThreads(threads));
  }
}
