package io.bcm.core.internal.state;

import io.bcm.manifold.internal.model.Certifier;

/**
 * What a method that solves with a factor of the slack does, counted in operations.
 *
 * @param solves those for all the factor's columns
 * @param passes over a matrix of the factor's shape, for each of those solves
 * @param steps block steps or their like on every block
 */
public record FactorNeeds(int factorizations, int solves, int passes, int steps) {
  /** Returns the work of that for an iterate. */
  public double work(Iterate iterate, Certifier.FactorPrice price) {
    double solve = price.solveWork() * iterate.geometry().width / Certifier.DIRECTIONS;
    return factorizations * price.factorWork()
        + solves * (solve + passes * iterate.passWork())
        + steps * iterate.geometry().stepWork();
  }
}
