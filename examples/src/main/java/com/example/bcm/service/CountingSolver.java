package com.example.bcm.service;

import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import jakarta.inject.Inject;

/** The application's own plugin: BCM's default solver, whose solves it counts. */
public final class CountingSolver implements SolverProvider {
  private final SolveCounter counter;

  @Inject
  public CountingSolver(SolveCounter counter) {
    this.counter = counter;
  }

  @Override
  public String name() {
    return "counting";
  }

  @Override
  public Solver create(SolverOptions options) {
    return (problem, start) -> {
      counter.increment();
      return Bcm.solver(options).solve(problem, start);
    };
  }
}
