package io.bcm.api;

import io.bcm.api.internal.HandedOver;
import io.bcm.api.internal.Require;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An immutable matrix σ with X = σσᵀ: one row for each row of X, and {@link #rank} columns. */
public final class Factor {
  private final int rows;
  private final int rank;
  private final double[] entries;

  private Factor(int rows, int rank, double[] entries) {
    this.rows = rows;
    this.rank = rank;
    this.entries = entries;
  }

  /** Returns the factor whose finite entries a function gives, asked once each, row by row. */
  public static Factor of(int rows, int rank, EntryFunction entry) {
    if (entry instanceof HandedOver whole && whole.entries.length == Require.cells(rows, rank)) {
      return new Factor(rows, rank, whole.entries);
    }
    double[] entries = new double[Require.cells(rows, rank)];
    for (int row = 0; row < rows; row++) {
      fillRow(entries, row, rank, entry);
    }
    return new Factor(rows, rank, entries);
  }

  /** Returns a copy of a row-major array as a factor. */
  public static Factor of(int rows, int rank, double[] rowMajor) {
    Require.that(
        rowMajor.length == Require.cells(rows, rank),
        "a factor of "
            + rows
            + " × "
            + rank
            + " cannot be made of "
            + rowMajor.length
            + " entries");
    return of(rows, rank, (row, column) -> rowMajor[row * rank + column]);
  }

  /** Returns a copy of equally long rows as a factor. */
  public static Factor of(double[][] rows) {
    Require.that(rows.length > 0, "a factor needs a row");
    for (int row = 0; row < rows.length; row++) {
      Require.that(rows[row].length == rows[0].length, "row " + row + " is not as long as row 0");
    }
    return of(rows.length, rows[0].length, (row, column) -> rows[row][column]);
  }

  private static void fillRow(double[] entries, int row, int rank, EntryFunction entry) {
    for (int column = 0; column < rank; column++) {
      entries[row * rank + column] = Require.finiteEntry(row, column, entry.at(row, column));
    }
  }

  /** Returns the number of rows. */
  public int rows() {
    return rows;
  }

  /** Returns the number of columns, which the rank of X does not exceed. */
  public int rank() {
    return rank;
  }

  /** Returns one entry of σ. */
  public double get(int row, int column) {
    return entries[Objects.checkIndex(row, rows) * rank + Objects.checkIndex(column, rank)];
  }

  /** Returns a copy of one row. */
  public double[] row(int row) {
    return Arrays.copyOfRange(entries, Objects.checkIndex(row, rows) * rank, (row + 1) * rank);
  }

  /** Returns the inner product of two rows, which is an entry of X. */
  public double innerProduct(int row, int otherRow) {
    double sum = 0;
    for (int column = 0; column < rank; column++) {
      sum += get(row, column) * get(otherRow, column);
    }
    return sum;
  }

  /** Returns a row-major copy of the entries. */
  public double[] toArray() {
    return entries.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Factor that
        && rank == that.rank
        && Arrays.equals(entries, that.entries);
  }

  @Override
  public int hashCode() {
    return 31 * rank + Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return "Factor[" + rows + " × " + rank + "]";
  }
}
