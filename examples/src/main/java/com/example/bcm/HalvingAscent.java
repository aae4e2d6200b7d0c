package com.example.bcm;

import io.bcm.api.Ascent;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * A plugin that writes only its step: along the gradient, halved until it gains. BCM does the rest.
 */
public final class HalvingAscent implements SolverProvider, Ascent {
  private static final double SHORTEST = 1e-9;

  @Override
  public String name() {
    return "halving";
  }

  @Override
  public Solver create(SolverOptions options) {
    return Bcm.solverOf(this, options);
  }

  @Override
  public Consumer<double[]> start(ManifoldProblem problem, RandomGenerator random) {
    double[] gradient = new double[problem.manifold().ambientDimension()];
    double[] trial = new double[gradient.length];
    return point -> {
      double value = problem.objective().valueAndGradient(point, gradient);
      problem.manifold().project(point, gradient);
      for (double length = 0.1; length > SHORTEST; length /= 2) {
        problem.manifold().retract(point, gradient, length, trial);
        if (problem.objective().value(trial) > value) {
          System.arraycopy(trial, 0, point, 0, point.length);
          return;
        }
      }
    };
  }
}
