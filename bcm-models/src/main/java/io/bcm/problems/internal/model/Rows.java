package io.bcm.problems.internal.model;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triangle;
import io.bcm.api.internal.Triplets;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The stored off-diagonal entries of a matrix, sparse or dense, behind one way of indexing. */
public final class Rows {
  /** Rows at least this full are faster with their zeros, which spare them the columns. */
  private static final double FULL = 0.5;

  private final Csr sparse;
  private final @Nullable Triangle triangle;

  /** Every row with its zeros, if they are held. */
  private final double @Nullable [][] whole;

  private final int[] columns;

  private Rows(Csr sparse, @Nullable Triangle triangle, double @Nullable [][] whole) {
    this.sparse = sparse;
    this.triangle = triangle;
    this.whole = whole;
    columns = triangle == null && whole == null ? sparse.column : Csr.identity(sparse.rows());
  }

  public Rows(StoredMatrix matrix) {
    this(matrix.sparse, matrix.dense, null);
  }

  public Rows(Csr sparse) {
    this(sparse, null, null);
  }

  /** Returns rows that are quick to read again and again: full ones are copied out, if they fit. */
  public static Rows forRepeatedUse(StoredMatrix matrix) {
    Rows rows = new Rows(matrix);
    double cells = (double) rows.size() * rows.size();
    // The problem's data and its cost may take as much again.
    if (rows.stored() < FULL * cells || !Memory.fits(3 * Double.BYTES * cells)) {
      return rows;
    }
    double[][] whole = new double[rows.size()][];
    for (int row = 0; row < whole.length; row++) {
      whole[row] = rows.withZeros(row);
    }
    return new Rows(matrix.sparse, matrix.dense, whole);
  }

  private double[] withZeros(int row) {
    double[] values = new double[size()];
    if (triangle != null) {
      triangle.copyRow(row, 0, size(), values);
    }
    for (int k = sparse.start[row]; k < sparse.start[row + 1]; k++) {
      values[sparse.column[k]] = sparse.value[k];
    }
    return values;
  }

  /** Returns the matrix with any rank-one terms multiplied out. */
  public static StoredMatrix explicit(StoredMatrix matrix) {
    return matrix.lowRank.isEmpty()
        ? matrix
        : (StoredMatrix) CostMatrix.dense(matrix.size(), matrix::get);
  }

  /**
   * Returns factor times a matrix's off-diagonal entries, with another diagonal and a last row and
   * column.
   */
  public static CostMatrix bordered(
      StoredMatrix matrix, double factor, double[] diagonal, double[] last) {
    int size = matrix.size();
    if (matrix.dense != null) {
      return CostMatrix.dense(
          size + 1,
          (row, column) ->
              Math.max(row, column) == size
                  ? last[Math.min(row, column)]
                  : row == column ? diagonal[row] : factor * matrix.get(row, column));
    }
    CostMatrix.Builder cost = CostMatrix.builder(size + 1);
    matrix.forEachEntry(
        (row, column, value) -> {
          if (row < column) {
            cost.addSymmetric(row, column, factor * value);
          }
        });
    for (int row = 0; row <= size; row++) {
      cost.addSymmetric(row, size, last[row]);
      if (row < size && diagonal[row] != 0) {
        cost.addSymmetric(row, row, diagonal[row]);
      }
    }
    return cost.build();
  }

  public int size() {
    return sparse.rows();
  }

  /** Returns the rows, unless they are held with their zeros. */
  public Optional<Csr> asSparse() {
    return isDense() ? Optional.empty() : Optional.of(sparse);
  }

  /** Returns the entries that are not 0 as sparse rows, for reading only. */
  public Csr toSparse() {
    if (!isDense()) {
      return sparse;
    }
    Triplets entries = new Triplets(size());
    forEachPair(entries::addSymmetric);
    return entries.toMatrix().sparse;
  }

  /** Returns whether every row has all its columns, in order. */
  public boolean isDense() {
    return triangle != null || whole != null;
  }

  /** A row's entries are at the places from here up to {@link #end} in its two arrays. */
  public int begin(int row) {
    return isDense() ? 0 : sparse.start[row];
  }

  public int end(int row) {
    return isDense() ? size() : sparse.start[row + 1];
  }

  public int[] columns() {
    return columns;
  }

  /** A dense row may be copied out, so ask for it once. */
  public double[] values(int row) {
    return whole != null ? whole[row] : triangle != null ? withZeros(row) : sparse.value;
  }

  public long stored() {
    return isDense() ? (long) size() * size() : sparse.entries();
  }

  public long nonzeros() {
    if (triangle == null) {
      return sparse.entries();
    }
    return IntStream.range(0, size())
        .mapToObj(this::values)
        .flatMapToDouble(Arrays::stream)
        .filter(value -> value != 0)
        .count();
  }

  /** Visits each pair of mirror entries that are not 0 once. */
  public void forEachPair(CostMatrix.EntryConsumer consumer) {
    forEachPair(row -> true, consumer);
  }

  /** Does so for the pairs whose greater index passes a test. */
  void forEachPair(IntPredicate ofRow, CostMatrix.EntryConsumer consumer) {
    double[] left = new double[triangle == null ? 0 : size()];
    for (int row = 0; row < size(); row++) {
      if (!ofRow.test(row)) {
        continue;
      }
      if (triangle != null) {
        triangle.copyRow(row, 0, row, left);
      }
      double[] values = triangle != null ? left : values(row);
      for (int k = begin(row); k < end(row); k++) {
        if (columns[k] < row && values[k] != 0) {
          consumer.accept(row, columns[k], values[k]);
        }
      }
    }
  }

  public double sum(int row) {
    double[] values = values(row);
    ExactSum sum = new ExactSum();
    for (int k = begin(row); k < end(row); k++) {
      sum.add(values[k]);
    }
    return sum.value();
  }

  /**
   * Returns the sum over one triangle of the entries whose row and column are on different sides.
   */
  public double crossing(boolean[] side) {
    ExactSum sum = new ExactSum();
    for (int row = 0; row < size(); row++) {
      if (side[row]) {
        addCrossing(row, side, sum);
      }
    }
    return sum.value();
  }

  /** Returns the same for any number of parts. */
  public double crossing(int[] parts) {
    ExactSum sum = new ExactSum();
    forEachPair((row, column, value) -> sum.add(parts[row] == parts[column] ? 0 : value));
    return sum.value();
  }

  private void addCrossing(int row, boolean[] side, ExactSum sum) {
    double[] values = values(row);
    for (int k = begin(row); k < end(row); k++) {
      if (!side[columns[k]]) {
        sum.add(values[k]);
      }
    }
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
