package io.bcm.manifold.internal;

import java.util.random.RandomGenerator;

/** Standard normal numbers. */
public final class Gaussians {
  private Gaussians() {}

  public static void fill(double[] vector, RandomGenerator random) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] = random.nextGaussian();
    }
  }
}
