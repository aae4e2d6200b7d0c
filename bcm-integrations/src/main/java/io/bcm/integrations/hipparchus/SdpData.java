package io.bcm.integrations.hipparchus;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import java.util.Objects;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.OptimizationData;

/**
 * The problem for an {@link SdpOptimizer}. A {@code GoalType} in the same call or a later one
 * overrides its sense. Immutable.
 */
public final class SdpData implements OptimizationData {
  final SdpProblem problem;

  /** A bare matrix has no sense of its own, so an earlier goal stays, as Hipparchus has it. */
  final boolean statesSense;

  private SdpData(SdpProblem problem, boolean statesSense) {
    this.statesSense = statesSense;
    this.problem = problem;
  }

  /** Returns the data for any problem. */
  public static SdpData of(SdpProblem problem) {
    return new SdpData(Objects.requireNonNull(problem, "problem"), true);
  }

  /** Returns the data for maximizing ⟨cost, X⟩ with a unit diagonal. */
  public static SdpData of(CostMatrix cost) {
    return new SdpData(SdpProblem.maximize(cost), false);
  }

  /**
   * Returns the data for maximizing ⟨cost, X⟩ with a unit diagonal; see {@link
   * Matrices#toCostMatrix}.
   */
  public static SdpData of(RealMatrix cost) {
    return of(Matrices.toCostMatrix(cost));
  }
}
