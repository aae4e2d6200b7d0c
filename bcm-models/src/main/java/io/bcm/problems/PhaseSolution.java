package io.bcm.problems;

import io.bcm.api.SdpResult;
import io.bcm.problems.internal.model.Names;
import java.util.List;
import java.util.Map;

/**
 * Angles, their objective, and a bound on how good any angles can be. Immutable.
 *
 * @since 1.2.0
 */
public final class PhaseSolution {
  private final List<String> names;
  private final double[] angles;
  private final double objective;
  private final double objectiveBound;
  private final SdpResult relaxation;

  PhaseSolution(
      List<String> names,
      double[] angles,
      double objective,
      double objectiveBound,
      SdpResult relaxation) {
    this.names = names;
    this.angles = angles;
    this.objective = objective;
    this.objectiveBound = objectiveBound;
    this.relaxation = relaxation;
  }

  /** Returns each variable's angle by name, in the problem's order. */
  public Map<String, Double> assignment() {
    return Names.mapOf(names, variable -> angles[variable]);
  }

  /**
   * Returns a copy of the angles, in radians from −π to π. Turning all of them changes nothing, so
   * the first is 0.
   */
  public double[] angles() {
    return angles.clone();
  }

  /** Returns z*Az at the angles. */
  public double objective() {
    return objective;
  }

  /** Returns a bound that no angles pass. */
  public double objectiveBound() {
    return objectiveBound;
  }

  /** Returns the result that was rounded. */
  public SdpResult relaxation() {
    return relaxation;
  }

  @Override
  public String toString() {
    return "PhaseSolution[objective " + objective + ", bound " + objectiveBound + "]";
  }
}
