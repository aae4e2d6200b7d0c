package io.bcm.problems;

import io.bcm.api.SdpResult;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Rotations, their cost, and a bound on the cost of any rotations. Immutable. */
public final class SynchronizationSolution {
  private final List<String> names;
  private final List<Rotation> rotations;
  private final double objective;
  private final double bound;
  private final SdpResult relaxation;

  SynchronizationSolution(
      List<String> names,
      List<Rotation> rotations,
      double objective,
      SdpResult relaxation,
      double bound) {
    this.bound = bound;
    this.names = names;
    this.rotations = rotations;
    this.objective = objective;
    this.relaxation = relaxation;
  }

  /** Returns each pose's rotation. The first pose of each connected component has the identity. */
  public Map<String, Rotation> rotations() {
    Map<String, Rotation> byName = new LinkedHashMap<>();
    for (int pose = 0; pose < names.size(); pose++) {
      byName.put(names.get(pose), rotations.get(pose));
    }
    return Collections.unmodifiableMap(byName);
  }

  /** Returns the cost of the rotations. Under heavy noise it stays well above the bound. */
  public double objective() {
    return objective;
  }

  /**
   * Returns the relaxation's bound, less the rounding of its entries, below which no rotations
   * cost.
   */
  public double bound() {
    return bound;
  }

  /** Returns the result that was rounded. */
  public SdpResult relaxation() {
    return relaxation;
  }

  @Override
  public String toString() {
    return "SynchronizationSolution[objective " + objective + ", bound " + bound() + "]";
  }
}
