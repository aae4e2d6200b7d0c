package io.bcm.api;

import java.util.Optional;
import java.util.random.RandomGenerator;

/** The plugin that finds a direction of high curvature. Safe to share between threads. */
public interface SecondOrderOracle extends Plugin {
  /**
   * Returns a unit vector u in the operator's subspace with ⟨u, Hu⟩ as large as it can find, or
   * nothing if the subspace is {0}. The solver measures the curvature itself.
   *
   * @param hessian H, which is shifted to be positive semidefinite. It throws an unchecked
   *     exception when the solve must stop; let that pass.
   * @param iterations the number of Lanczos steps whose accuracy is wanted
   * @param random the only source of randomness to use
   */
  Optional<double[]> leadingDirection(
      SymmetricOperator hessian, int iterations, RandomGenerator random);
}
