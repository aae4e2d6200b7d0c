package io.bcm.core.internal.state;

import io.bcm.manifold.internal.model.Certifier;

/**
 * What a method that solves with a Cholesky factor of the slack does, counted in operations.
 *
 * @param solves those for all the columns of σ
 * @param passes over a matrix of the shape of σ, for each of those solves
 * @param steps block steps or their like on every block
 */
public record CholeskyNeeds(int factorizations, int solves, int passes, int steps) {
  /** Returns the work of that for an iterate. */
  public double work(Iterate iterate, Certifier.CholeskyPrice price) {
    double solve = price.solveWork() * iterate.geometry().width / Certifier.DIRECTIONS;
    return factorizations * price.factorizationWork()
        + solves * (solve + passes * iterate.passWork())
        + steps * iterate.geometry().stepWork();
  }
}
