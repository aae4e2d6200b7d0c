package io.bcm.cli.report;

import io.bcm.api.Factor;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;

/** A factor's rows on the two axes along which they spread most. */
final class Projection {
  /** So many rows show the axes well enough. */
  private static final int SAMPLED_ROWS = 3000;

  private final Factor factor;
  private final EigenDecompositionSymmetric axes;

  Projection(Factor factor) {
    this.factor = factor;
    double[][] moments = new double[factor.rank()][factor.rank()];
    for (int row : sample(factor.rows(), SAMPLED_ROWS)) {
      double[] entries = factor.row(row);
      for (int a = 0; a < entries.length; a++) {
        for (int b = 0; b < entries.length; b++) {
          moments[a][b] += entries[a] * entries[b];
        }
      }
    }
    RealMatrix matrix = new Array2DRowRealMatrix(moments, false);
    axes =
        new EigenDecompositionSymmetric(
            matrix.scalarMultiply(1 / Math.max(Double.MIN_NORMAL, matrix.getTrace())));
  }

  /** Returns up to so many ascending indices, one from each of as many stretches. */
  static int[] sample(int size, int most) {
    int count = Math.min(size, most);
    SplittableRandom random = new SplittableRandom(1);
    return IntStream.range(0, count)
        .map(k -> (int) random.nextLong((long) k * size / count, (k + 1L) * size / count))
        .toArray();
  }

  /** Takes the axis 0 or 1. */
  double of(int row, int axis) {
    return axis < factor.rank()
        ? new ArrayRealVector(factor.row(row), false).dotProduct(axes.getEigenvector(axis))
        : 0;
  }
}
