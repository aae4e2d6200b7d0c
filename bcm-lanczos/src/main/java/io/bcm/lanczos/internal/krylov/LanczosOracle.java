package io.bcm.lanczos.internal.krylov;

import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SymmetricOperator;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** Algorithm 3 of Erdogdu et al. (2021), projected at every step and run twice to save memory. */
public final class LanczosOracle implements SecondOrderOracle {
  @Override
  public String name() {
    return "lanczos";
  }

  @Override
  public String description() {
    return "the leading Ritz vector of the shifted Riemannian Hessian";
  }

  @Override
  public Optional<double[]> leadingDirection(
      SymmetricOperator hessian, int iterations, RandomGenerator random) {
    Recurrence recurrence = Recurrence.inSubspace(hessian, -1, random.nextLong());
    // Any looser tolerance could stop at an inner eigenvalue, short of the steps that were asked
    // for.
    return recurrence.exhausted()
        ? Optional.empty()
        : Optional.of(recurrence.lowestVector(iterations, 1e-14));
  }
}
