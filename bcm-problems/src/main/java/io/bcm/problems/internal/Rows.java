package io.bcm.problems.internal;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The stored off-diagonal entries of a matrix, sparse or dense, behind one way of indexing. */
public final class Rows {
  private final Csr sparse;
  private final double @Nullable [][] dense;
  private final int[] columns;

  public Rows(StoredMatrix matrix) {
    sparse = matrix.sparse;
    dense = matrix.dense;
    columns = dense == null ? sparse.column : Csr.identity(matrix.size());
  }

  /** Returns the matrix with any rank-one terms multiplied out. */
  public static StoredMatrix explicit(StoredMatrix matrix) {
    return matrix.lowRank.isEmpty()
        ? matrix
        : (StoredMatrix) CostMatrix.dense(matrix.size(), matrix::get);
  }

  public int size() {
    return sparse.rows();
  }

  /** A row's entries are at the places from here up to {@link #end} in its two arrays. */
  public int begin(int row) {
    return sparse.start[row];
  }

  public int end(int row) {
    return dense == null ? sparse.start[row + 1] : dense.length;
  }

  public int[] columns() {
    return columns;
  }

  public double[] values(int row) {
    return dense == null ? sparse.value : dense[row];
  }

  public long stored() {
    return dense == null ? sparse.entries() : (long) size() * size();
  }

  public long nonzeros() {
    if (dense == null) {
      return sparse.entries();
    }
    return Arrays.stream(dense).flatMapToDouble(Arrays::stream).filter(value -> value != 0).count();
  }

  public double sum(int row) {
    double[] values = values(row);
    Sum sum = new Sum();
    for (int k = begin(row); k < end(row); k++) {
      sum.add(values[k]);
    }
    return sum.value();
  }

  /**
   * Returns the sum over one triangle of the entries whose row and column are on different sides.
   */
  public double crossing(boolean[] side) {
    Sum sum = new Sum();
    for (int row = 0; row < size(); row++) {
      if (side[row]) {
        addCrossing(row, side, sum);
      }
    }
    return sum.value();
  }

  private void addCrossing(int row, boolean[] side, Sum sum) {
    double[] values = values(row);
    for (int k = begin(row); k < end(row); k++) {
      if (!side[columns[k]]) {
        sum.add(values[k]);
      }
    }
  }

  /** Returns the largest number of which every entry is a whole multiple; 0 if all are 0. */
  public double commonUnit() {
    double unit = 0;
    for (int row = 0; row < (dense == null ? 1 : size()); row++) {
      for (double value : values(row)) {
        unit = commonUnit(unit, value);
      }
    }
    return unit;
  }

  /**
   * Euclid's algorithm, which is exact on doubles. A unit too small to be of use is not refined.
   */
  public static double commonUnit(double unit, double value) {
    double a = Math.abs(value);
    if (a == unit || a == 0 || unit == Double.MIN_VALUE) {
      return unit;
    }
    for (double b = unit; b != 0; ) {
      double remainder = a % b;
      a = b;
      b = remainder;
    }
    return a < 1e-13 * Math.abs(value) ? Double.MIN_VALUE : a;
  }
}
