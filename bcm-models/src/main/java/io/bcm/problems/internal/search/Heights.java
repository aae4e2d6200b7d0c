package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Projects a factor's rows on a random direction, so that high variables tend to be true. */
public final class Heights {
  /** A direction this far along the truth's row orders the variables by their relaxed values. */
  public static final double FULL_PULL = 1e3;

  private Heights() {}

  /**
   * Returns a height for each variable. Any further row of the factor stands for true.
   *
   * @param factor null for heights that are just random
   * @param pull the length of the truth's own row within the direction, beside a Gaussian vector
   */
  public static double[] of(
      @Nullable Factor factor, int variables, double pull, RandomGenerator random) {
    double[] normal = new double[factor == null ? variables : factor.rank()];
    Kernels.fillGaussian(normal, random);
    if (factor == null) {
      return normal;
    }
    if (variables < factor.rows()) {
      double[] truth = factor.row(variables);
      Kernels.plain()
          .combine(Math.copySign(1, Kernels.plain().dot(normal, truth)), normal, pull, truth);
    }
    double[] heights = new double[variables];
    for (int row = 0; row < variables; row++) {
      double height = 0;
      for (int column = 0; column < normal.length; column++) {
        height += normal[column] * factor.get(row, column);
      }
      heights[row] = height;
    }
    return heights;
  }

  /**
   * Returns the indices of some numbers, the greatest first, as far as a float tells them apart.
   */
  public static int[] descending(double[] numbers) {
    long[] keys = new long[numbers.length];
    for (int index = 0; index < keys.length; index++) {
      keys[index] = key(-numbers[index], index);
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    Arrays.setAll(order, place -> (int) keys[place]);
    return order;
  }

  /** Returns a key that sorts as the number does, and holds an index in its low half. */
  public static long key(double number, int index) {
    int bits = Float.floatToIntBits((float) number);
    return (long) (bits ^ (bits >> 31 & Integer.MAX_VALUE)) << 32 | index;
  }
}
