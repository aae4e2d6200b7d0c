package io.bcm.integrations.hipparchus;

import io.bcm.api.Manifold;
import org.hipparchus.optim.OptimizationData;

/**
 * The feasible set for a {@link ManifoldOptimizer}.
 *
 * @param manifold such as {@code Manifolds.oblique(rows, columns)} for unit rows
 */
public record OnManifold(Manifold manifold) implements OptimizationData {}
