package com.example.bcm;

import io.bcm.api.Factor;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import java.time.Duration;

/** A plugin: trust regions, started from a few epochs of coordinate ascent. */
public final class RoughFirstSolver implements SolverProvider {
  @Override
  public String name() {
    return "rough-first";
  }

  @Override
  public String description() {
    return "a few epochs of coordinate ascent, then trust regions";
  }

  @Override
  public Solver create(SolverOptions options) {
    SolverOptions rough =
        SolverOptions.defaults()
            .withSeed(options.seed())
            .withThreads(options.threads())
            .withTimeLimit(options.timeLimit().orElse(Duration.ofDays(1)).dividedBy(100))
            .withMaxEpochs(Math.min(2, options.maxEpochs()))
            .withGradientTolerance(1e-9);
    return (problem, start) -> {
      Factor begin = start != null ? start : Bcm.solver(rough).solve(problem).factor();
      return Bcm.solver("rtr", options).solve(problem, begin);
    };
  }
}
