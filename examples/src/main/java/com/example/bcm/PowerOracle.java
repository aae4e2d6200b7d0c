package com.example.bcm;

import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SymmetricOperator;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/** A plugin: the power method, which needs about the square of Lanczos's steps. */
public final class PowerOracle implements SecondOrderOracle {
  private static final int MOST_STEPS = 10_000;

  @Override
  public String name() {
    return "power";
  }

  @Override
  public Optional<double[]> leadingDirection(
      SymmetricOperator hessian, int iterations, RandomGenerator random) {
    double[] vector = new double[hessian.size()];
    double[] image = random.doubles(vector.length, -1, 1).toArray();
    for (long step = 0; step < Math.min(MOST_STEPS, (long) iterations * iterations); step++) {
      hessian.project(image);
      double length = Math.sqrt(Arrays.stream(image).map(entry -> entry * entry).sum());
      if (length == 0) {
        return Optional.empty();
      }
      Arrays.setAll(vector, k -> image[k] / length);
      hessian.apply(vector, image);
    }
    return Optional.of(vector);
  }
}
