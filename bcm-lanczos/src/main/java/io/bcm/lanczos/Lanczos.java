package io.bcm.lanczos;

import io.bcm.api.SymmetricOperator;
import io.bcm.api.internal.Require;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.kernel.Kernels;

/**
 * The Lanczos method for one extreme eigenpair, from a seeded random start. It holds five vectors
 * however long it runs: the recurrence is run a second time to form the eigenvector, so k steps
 * cost 2k products. Immutable.
 */
public final class Lanczos {
  private final double tolerance;
  private final int maxIterations;
  private final long seed;

  private Lanczos(double tolerance, int maxIterations, long seed) {
    this.tolerance = tolerance;
    this.maxIterations = maxIterations;
    this.seed = seed;
  }

  /** Returns the method with a tolerance of 1e-10, at most 10,000 steps and seed 1. */
  public static Lanczos defaults() {
    return new Lanczos(1e-10, 10_000, 1);
  }

  /** Sets the residual at which to stop, relative to the operator's norm. */
  public Lanczos withTolerance(double tolerance) {
    return new Lanczos(Require.positive("the tolerance", tolerance), maxIterations, seed);
  }

  /** Sets the most steps to take. Reaching them is no error: look at the residual. */
  public Lanczos withMaxIterations(int maxIterations) {
    Require.that(
        maxIterations >= 1, "the number of iterations must be at least 1, not " + maxIterations);
    return new Lanczos(tolerance, maxIterations, seed);
  }

  /** Sets the seed of the start. */
  public Lanczos withSeed(long seed) {
    return new Lanczos(tolerance, maxIterations, seed);
  }

  /** Returns the smallest eigenvalue with its vector. */
  public Eigenpair smallest(SymmetricOperator operator) {
    return extreme(operator, 1);
  }

  /** Returns the largest eigenvalue with its vector. */
  public Eigenpair largest(SymmetricOperator operator) {
    return extreme(operator, -1);
  }

  private Eigenpair extreme(SymmetricOperator operator, int sign) {
    Recurrence recurrence = Recurrence.inSubspace(operator, sign, seed);
    Require.that(!recurrence.exhausted(), "the operator's subspace holds no unit vector");
    double[] vector = recurrence.lowestVector(maxIterations, tolerance);
    double[] image = new double[vector.length];
    operator.apply(vector, image);
    operator.project(image);
    double value = Kernels.plain().dot(vector, image);
    Kernels.plain().combine(1, image, -value, vector);
    return new Eigenpair(value, vector, Recurrence.norm(image), recurrence.steps());
  }
}
