package com.example.bcm;

import io.bcm.api.ManifoldSolver;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;

/** A plugin: the same step, for any smooth objective on any manifold. */
public final class HalvingOnManifolds implements ManifoldSolverProvider {
  @Override
  public String name() {
    return "halving";
  }

  @Override
  public ManifoldSolver create(SolverOptions options) {
    return Bcm.manifoldSolverOf(new HalvingAscent(), options);
  }
}
