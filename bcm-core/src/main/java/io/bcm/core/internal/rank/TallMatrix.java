package io.bcm.core.internal.rank;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A row-major matrix of many rows and a few columns, padded for the kernels. */
final class TallMatrix {
  /** The rows that are transposed at a time, which then stay in the cache. */
  private static final int CHUNK_ROWS = 256;

  /** Directions whose squared length is below this share of the longest are rounding. */
  private static final double INDEPENDENT = 1e-13;

  final double[] entries;
  final int rows;
  final int columns;
  final int width;

  TallMatrix(double[] entries, int rows, int columns) {
    this.entries = entries;
    this.rows = rows;
    this.columns = columns;
    width = entries.length / rows;
  }

  static TallMatrix zero(int rows, int columns) {
    return new TallMatrix(new double[Require.cells(rows, Kernels.padded(columns))], rows, columns);
  }

  double get(int row, int column) {
    return entries[row * width + column];
  }

  double largestIn(int column) {
    double largest = 0;
    for (int row = 0; row < rows; row++) {
      largest = Math.max(largest, Math.abs(get(row, column)));
    }
    return largest;
  }

  /** Returns this matrix with the columns of another after its own. */
  TallMatrix beside(TallMatrix other) {
    TallMatrix both = zero(rows, columns + other.columns);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(entries, row * width, both.entries, row * both.width, columns);
      System.arraycopy(
          other.entries,
          row * other.width,
          both.entries,
          row * both.width + columns,
          other.columns);
    }
    return both;
  }

  /** Returns thisᵀ · Diag(weights) · other. */
  double[][] products(double[] weights, TallMatrix other) {
    double[] panel = new double[CHUNK_ROWS * Triangle.PANEL_ROWS];
    double[] chunk = new double[CHUNK_ROWS * other.width];
    double[] sums = new double[width * other.width];
    for (int first = 0; first < rows; first += CHUNK_ROWS) {
      int count = Math.min(CHUNK_ROWS, rows - first);
      System.arraycopy(other.entries, first * other.width, chunk, 0, count * other.width);
      for (int column = 0; column < width; column += Triangle.PANEL_ROWS) {
        transpose(first, count, column, weights, panel);
        Kernels.best().addPanel(panel, 0, count, chunk, other.width, sums, column * other.width);
      }
    }
    double[][] products = new double[columns][];
    for (int column = 0; column < columns; column++) {
      products[column] =
          Arrays.copyOfRange(sums, column * other.width, column * other.width + other.columns);
    }
    return products;
  }

  /** Writes some weighted rows' entries, from a column on, as a panel of the transpose. */
  private void transpose(int first, int count, int column, double[] weights, double[] panel) {
    for (int row = 0; row < count; row++) {
      for (int k = 0; k < Triangle.PANEL_ROWS; k++) {
        panel[row * Triangle.PANEL_ROWS + k] = weights[first + row] * get(first + row, column + k);
      }
    }
  }

  /** Returns the matrix whose k-th column mixes these columns by the k-th array. */
  TallMatrix mixed(List<double[]> mixtures) {
    TallMatrix mixed = zero(rows, mixtures.size());
    for (int row = 0; row < rows; row++) {
      mixRow(row, mixtures, mixed);
    }
    return mixed;
  }

  private void mixRow(int row, List<double[]> mixtures, TallMatrix mixed) {
    for (int k = 0; k < mixed.columns; k++) {
      double[] mixture = mixtures.get(k);
      double sum = 0;
      for (int column = 0; column < columns; column++) {
        sum += mixture[column] * get(row, column);
      }
      mixed.entries[row * mixed.width + k] = sum;
    }
  }

  /** Returns mixtures that are orthonormal under weights, leaving out directions up to a square. */
  List<double[]> orthonormalMixtures(double[] weights, double leastSquare) {
    SmallEigen gram = new SmallEigen(products(weights, this));
    List<double[]> mixtures = new ArrayList<>();
    for (int k = 0; k < columns; k++) {
      if (gram.values[k] > Math.max(leastSquare, INDEPENDENT * gram.values[columns - 1])) {
        Kernels.plain().scale(1 / Math.sqrt(gram.values[k]), gram.vectors[k], 0, columns);
        mixtures.add(gram.vectors[k]);
      }
    }
    return mixtures;
  }
}
