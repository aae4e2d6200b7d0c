package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.Collections;

/**
 * Keeps the directions that a factor has let go of from vanishing. They drift to the slack's lowest
 * eigenvectors, and the ascent can take one up again only while it has some length.
 */
final class SpareColumns {
  /** A squared length below this is no direction. */
  private static final double NOTHING = 1e-30;

  private final Kernels kernels = Kernels.best();

  /** The columns made orthogonal, and the mixture of the factor's columns that each began as. */
  private final double[][] residuals;

  private final double[][] mixtures;
  private final double[] squares;
  private int rank;
  private int length;

  SpareColumns(int mostRank, int mostStride) {
    residuals = new double[mostRank][mostStride];
    mixtures = new double[mostRank][mostRank];
    squares = new double[mostRank];
  }

  /**
   * Raises the singular values that are below a floor to about that. Returns how many there were.
   */
  int revive(float[] x, int columns, int stride, double floor) {
    rank = columns;
    length = stride;
    for (int column = 0; column < rank; column++) {
      for (int row = 0; row < length; row++) {
        residuals[column][row] = x[column * length + row];
      }
      Arrays.fill(mixtures[column], 0);
      mixtures[column][column] = 1;
      squares[column] = kernels.dot(residuals[column], residuals[column], 0, length);
    }
    int used = 0;
    for (int column = 0; column < rank; column++) {
      bringLongest(column);
      used +=
          used == column
                  && squares[column]
                      >= floor * floor * kernels.dot(mixtures[column], mixtures[column], 0, rank)
              ? 1
              : 0;
      removeFromLater(column, column < used);
    }
    for (int column = used; column < rank; column++) {
      raise(column, used, floor, x);
    }
    return rank - used;
  }

  private void bringLongest(int place) {
    int longest = place;
    for (int column = place; column < rank; column++) {
      longest = squares[column] > squares[longest] ? column : longest;
    }
    Collections.swap(Arrays.asList(residuals), place, longest);
    Collections.swap(Arrays.asList(mixtures), place, longest);
    squares[longest] = squares[place];
    squares[place] = kernels.dot(residuals[place], residuals[place], 0, length);
  }

  private void removeFromLater(int column, boolean mixes) {
    for (int later = column + 1; later < rank && squares[column] > NOTHING; later++) {
      double share = kernels.dot(residuals[column], residuals[later], 0, length) / squares[column];
      squares[later] = subtract(share, residuals[column], residuals[later], length);
      if (mixes) {
        subtract(share, mixtures[column], mixtures[later], rank);
      }
    }
  }

  /** Returns the target's squared length. */
  private double subtract(double share, double[] source, double[] target, int to) {
    return kernels.combine(1, target, -share, source, 0, source, 0, to);
  }

  /** Adds along a mixture that the factor nearly annuls, which changes X only to second order. */
  private void raise(int column, int used, double floor, float[] x) {
    double[] mixture = mixtures[column];
    for (int earlier = used; earlier < column; earlier++) {
      subtract(kernels.dot(mixture, mixtures[earlier], 0, rank), mixtures[earlier], mixture, rank);
    }
    double norm = Math.sqrt(kernels.dot(mixture, mixture, 0, rank));
    kernels.scale(1 / norm, mixture, 0, rank);
    double amount =
        squares[column] > NOTHING ? Math.max(0, floor / Math.sqrt(squares[column]) - 1 / norm) : 0;
    for (int target = 0; target < rank; target++) {
      add(amount * mixture[target], residuals[column], x, target * length);
    }
  }

  private void add(double factor, double[] source, float[] target, int offset) {
    for (int row = 0; row < length; row++) {
      target[offset + row] += (float) (factor * source[row]);
    }
  }
}
