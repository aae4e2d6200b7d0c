package io.bcm.problems.internal.spins;

import io.bcm.api.Factor;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Cuts a factor with up to 64 random hyperplanes at once, one bit for each. */
final class Hyperplanes {
  private final long[] sides;

  Hyperplanes(Factor factor, int count, RandomGenerator random) {
    double[][] normals = new double[factor.rank()][count];
    for (double[] coordinates : normals) {
      Kernels.fillGaussian(coordinates, random);
    }
    sides = new long[factor.rows()];
    double[] heights = new double[count];
    for (int row = 0; row < sides.length; row++) {
      sides[row] = sidesOf(factor, row, normals, heights);
    }
  }

  private static long sidesOf(Factor factor, int row, double[][] normals, double[] heights) {
    Arrays.fill(heights, 0);
    for (int column = 0; column < normals.length; column++) {
      double entry = factor.get(row, column);
      double[] coordinates = normals[column];
      for (int plane = 0; plane < heights.length; plane++) {
        heights[plane] += entry * coordinates[plane];
      }
    }
    long bits = 0;
    for (int plane = 0; plane < heights.length; plane++) {
      bits |= (Double.doubleToRawLongBits(heights[plane]) >>> 63) << plane;
    }
    return bits;
  }

  boolean[] cut(int plane) {
    boolean[] cut = new boolean[sides.length];
    for (int row = 0; row < cut.length; row++) {
      cut[row] = (sides[row] >>> plane & 1) != 0;
    }
    return cut;
  }
}
