package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Cuts a factor across a direction, at the height at which the constraints are violated least. */
final class Thresholds {
  /** Violations that differ by less than this, in usual coefficients, differ by rounding. */
  private static final double TIE = 1e-9;

  private Thresholds() {}

  /**
   * Returns spins in which any further one is true.
   *
   * @param pull the length of the truth's own row within the direction, beside a Gaussian vector
   */
  static boolean[] cut(Factor factor, LinearSystem system, double pull, RandomGenerator random) {
    double[] heights = heights(factor, system.variables, pull, random);
    long[] order = new long[heights.length];
    for (int variable = 0; variable < order.length; variable++) {
      int bits = Float.floatToIntBits((float) -heights[variable]);
      order[variable] = (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | variable;
    }
    Arrays.sort(order);
    boolean[] spins = new boolean[factor.rows()];
    int count = leastViolating(order, heights, new Activities(system, spins, 1));
    for (int k = 0; k < count; k++) {
      spins[(int) order[k]] = true;
    }
    Arrays.fill(spins, system.variables, spins.length, true);
    return spins;
  }

  private static double[] heights(
      Factor factor, int variables, double pull, RandomGenerator random) {
    double[] normal = new double[factor.rank()];
    Kernels.fillGaussian(normal, random);
    if (variables < factor.rows()) {
      double[] truth = factor.row(variables);
      Kernels.plain()
          .combine(Math.copySign(1, Kernels.plain().dot(normal, truth)), normal, pull, truth);
    }
    double[] heights = new double[variables];
    for (int row = 0; row < variables; row++) {
      heights[row] = Kernels.plain().dot(normal, factor.row(row));
    }
    return heights;
  }

  /**
   * Returns how many of the highest variables to set. Among equals, the count that is nearest to
   * the plain hyperplane's wins.
   */
  private static int leastViolating(long[] order, double[] heights, Activities activities) {
    int best = 0;
    double violation = 0;
    double least = 0;
    for (int k = 0; k < order.length; k++) {
      int variable = (int) order[k];
      violation += activities.costOfFlip(variable);
      activities.flip(variable);
      if (violation < least + (heights[variable] > 0 ? TIE : -TIE)) {
        least = violation;
        best = k + 1;
      }
    }
    return best;
  }
}
