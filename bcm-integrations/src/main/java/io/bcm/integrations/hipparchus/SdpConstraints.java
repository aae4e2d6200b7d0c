package io.bcm.integrations.hipparchus;

import io.bcm.api.Constraint;
import java.util.List;
import org.hipparchus.optim.OptimizationData;

/**
 * Linear constraints for an {@link SdpOptimizer}, beside any that its problem has. They stay until
 * a later call brings others, or none. Immutable.
 *
 * @since 1.1.0
 */
public final class SdpConstraints implements OptimizationData {
  final List<Constraint> constraints;

  private SdpConstraints(List<Constraint> constraints) {
    this.constraints = constraints;
  }

  /** Returns the data for some constraints. Their multipliers follow those of the problem's own. */
  public static SdpConstraints of(Constraint... constraints) {
    return new SdpConstraints(List.of(constraints));
  }
}
