package io.bcm.integrations.hipparchus;

import java.util.Arrays;
import java.util.function.Function;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.optim.OptimizationData;

/**
 * An objective for a {@link ManifoldOptimizer} that Hipparchus differentiates. Each operation of
 * the function then costs as much as there are variables.
 *
 * @param function the objective, written in {@link Gradient} arithmetic
 */
public record DifferentiableObjective(Function<Gradient[], Gradient> function)
    implements OptimizationData {
  Gradient at(double[] point) {
    Gradient[] variables = new Gradient[point.length];
    Arrays.setAll(variables, k -> Gradient.variable(point.length, k, point[k]));
    return function.apply(variables);
  }
}
