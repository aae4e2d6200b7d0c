package io.bcm.api;

import java.util.Objects;

/**
 * Optimize a smooth objective on a manifold.
 *
 * @param manifold the feasible set
 * @param objective the function
 * @param sense whether it is maximized or minimized
 */
public record ManifoldProblem(Manifold manifold, Objective objective, Sense sense) {
  /** Refuses null parts. */
  public ManifoldProblem {
    Objects.requireNonNull(manifold, "manifold");
    Objects.requireNonNull(objective, "objective");
    Objects.requireNonNull(sense, "sense");
  }
}
