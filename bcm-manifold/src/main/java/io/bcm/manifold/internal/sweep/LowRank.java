package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.Sum;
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
  private final int[] everyRow;

  /** |w| ‖v‖₁ for each term. */
  private final double[] scaledNorms;

  LowRank(List<RankOne> terms, Kernels kernels) {
    this.terms = terms.toArray(new RankOne[0]);
    this.kernels = kernels;
    everyRow = Csr.identity(isEmpty() ? 0 : this.terms[0].vector.length);
    scaledNorms = new double[this.terms.length];
    for (int k = 0; k < scaledNorms.length; k++) {
      scaledNorms[k] =
          Math.abs(this.terms[k].weight)
              * Sum.ofMagnitudes(this.terms[k].vector, 0, everyRow.length);
    }
  }

  boolean isEmpty() {
    return terms.length == 0;
  }

  int size() {
    return terms.length;
  }

  List<RankOne> terms() {
    return List.of(terms);
  }

  boolean touches(int row) {
    for (RankOne term : terms) {
      if (term.vector[row] != 0) {
        return true;
      }
    }
    return false;
  }

  double[][] newMoments(int width) {
    return new double[terms.length][width];
  }

  /** Sums about √n rows at a time, which keeps the rounding error to that of 2√n terms. */
  void measure(double[] x, int width, double[][] moments) {

    for (int k = 0; k < terms.length; k++) {
      double[] vector = terms[k].vector;
      int stretch = stretch(vector.length);
      double[] part = new double[width];
      Arrays.fill(moments[k], 0);
      for (int first = 0; first < vector.length; first += stretch) {
        int[] range = {first, Math.min(vector.length, first + stretch)};
        kernels.sparseRows(new Csr(range, everyRow, vector), 0, 1, x, width, part, 0);
        kernels.addScaled(1, part, 0, moments[k], 0, width);
      }
    }
  }

  private static int stretch(int rows) {
    return (int) Math.ceil(Math.sqrt(rows));
  }

  /** Returns the most terms that are summed for one entry of a field. */
  int longestSum(int rows) {
    return isEmpty() ? 0 : 2 * stretch(rows) + 4 * terms.length;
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
  double rowMagnitude(int row) {
    double sum = 0;
    for (int k = 0; k < terms.length; k++) {
      sum += scaledNorms[k] * Math.abs(terms[k].vector[row]);
    }
    return sum;
  }

  /**
   * Returns an entry of a diagonal D with D − (these terms) ⪰ 0. A term of negative weight is
   * semidefinite as it is, and needs only its own diagonal back.
   */
  double dominating(int row) {
    double sum = 0;
    for (int k = 0; k < terms.length; k++) {
      RankOne term = terms[k];
      sum += term.weight < 0 ? -term.at(row, row) : scaledNorms[k] * Math.abs(term.vector[row]);
    }
    return sum;
  }
}
