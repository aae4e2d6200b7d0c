package io.bcm.core.internal.constrained;

import io.bcm.api.Factor;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The matrix from which a solve with constraints starts, in the solver's units. */
public final class FirstPoint {
  private FirstPoint() {}

  /**
   * Returns a warm start at a rank, or else random rows. No group of it is zero or out of range.
   */
  public static double[] of(
      ScaledProblem problem, int rank, @Nullable Factor warm, RandomGenerator random) {
    int width = Kernels.padded(rank);
    double[] x = new double[Require.cells(problem.rows, width)];
    int[] groupOf = problem.diagonal.groupOf;
    double[] largest = new double[problem.diagonal.sizes.length];
    for (int row = 0; warm != null && row < problem.rows; row++) {
      for (int column = 0; column < Math.min(rank, warm.rank()); column++) {
        x[row * width + column] = warm.get(row, column);
        largest[groupOf[row]] = Math.max(largest[groupOf[row]], Math.abs(warm.get(row, column)));
      }
    }
    double[] roots = problem.diagonal.roots;
    for (int row = 0; row < problem.rows; row++) {
      for (int k = row * width; k < row * width + rank; k++) {
        x[k] =
            largest[groupOf[row]] == 0
                ? random.nextGaussian()
                : x[k] / largest[groupOf[row]] / roots[row];
      }
    }
    return x;
  }
}
