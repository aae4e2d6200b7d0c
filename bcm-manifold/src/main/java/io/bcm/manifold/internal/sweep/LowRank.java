package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.RankOne;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * The off-diagonal part of Σ w v vᵀ. With the moments vᵀσ kept up to date, a field costs O(r) a
 * term.
 */
final class LowRank {
  private final RankOne[] terms;
  private final Kernels kernels;

  LowRank(List<RankOne> terms, Kernels kernels) {
    this.terms = terms.toArray(new RankOne[0]);
    this.kernels = kernels;
  }

  boolean isEmpty() {
    return terms.length == 0;
  }

  int size() {
    return terms.length;
  }

  double[][] newMoments(int width) {
    return new double[terms.length][width];
  }

  void measure(double[] x, int width, double[][] moments) {
    for (double[] moment : moments) {
      Arrays.fill(moment, 0);
    }
    for (int row = 0; !isEmpty() && row < terms[0].vector.length; row++) {
      account(row, 1, x, width, moments);
    }
  }

  /** Adds a row to the moments, or with a sign of −1 takes it out. */
  void account(int row, double sign, double[] x, int width, double[][] moments) {
    for (int k = 0; k < terms.length; k++) {
      kernels.addScaled(sign * terms[k].vector[row], x, row * width, moments[k], 0, width);
    }
  }

  void addFields(
      int from, int to, double[] x, int width, double[][] moments, double[] out, int offset) {
    for (int k = 0; k < terms.length; k++) {
      double[] moment = moments[k];
      for (int row = from; row < to; row++) {
        double entry = terms[k].vector[row];
        double factor = terms[k].weight * entry;
        for (int column = 0; column < width; column++) {
          out[offset + (row - from) * width + column] +=
              factor * (moment[column] - entry * x[row * width + column]);
        }
      }
    }
  }

  void offDiagonalRow(int row, double[] values) {
    Arrays.fill(values, 0);
    for (RankOne term : terms) {
      for (int column = 0; column < term.vector.length; column++) {
        values[column] += term.at(row, column);
      }
    }
    values[row] = 0;
  }

  /** Counts the diagonal too, since the moments hold it and its rounding. */
  double[] rowMagnitudes(int rows) {
    double[] sums = new double[rows];
    for (RankOne term : terms) {
      double factor = Math.abs(term.weight) * term.oneNorm();
      for (int row = 0; row < rows; row++) {
        sums[row] += factor * Math.abs(term.vector[row]);
      }
    }
    return sums;
  }
}
