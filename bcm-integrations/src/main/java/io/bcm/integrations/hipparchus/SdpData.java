package io.bcm.integrations.hipparchus;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import java.util.Objects;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.OptimizationData;

/** The problem for an {@link SdpOptimizer}. A {@code GoalType} overrides its sense. Immutable. */
public final class SdpData implements OptimizationData {
  final SdpProblem problem;

  private SdpData(SdpProblem problem) {
    this.problem = problem;
  }

  /** Returns the data for any problem. */
  public static SdpData of(SdpProblem problem) {
    return new SdpData(Objects.requireNonNull(problem, "problem"));
  }

  /** Returns the data for maximizing ⟨cost, X⟩ with a unit diagonal. */
  public static SdpData of(CostMatrix cost) {
    return of(SdpProblem.maximize(cost));
  }

  /**
   * Returns the data for maximizing ⟨cost, X⟩ with a unit diagonal; see {@link
   * Matrices#toCostMatrix}.
   */
  public static SdpData of(RealMatrix cost) {
    return of(Matrices.toCostMatrix(cost));
  }
}
