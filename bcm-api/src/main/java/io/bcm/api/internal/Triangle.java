package io.bcm.api.internal;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The off-diagonal entries of a dense symmetric matrix, each pair of mirror images stored once.
 *
 * <p>Rows are kept in <i>panels</i> of {@link #PANEL_ROWS}. A panel is stored column by column, so
 * that a product reads it in one stream. It ends with its whole square on the diagonal. That
 * diagonal is zero, and so is what lies past the last row.
 */
public final class Triangle {
  public static final int PANEL_ROWS = 8;

  /** Two mirror images that differ by less than this share differ by rounding. */
  private static final double ROUNDING = 1e-9;

  public final int size;
  public final double[][] panels;

  private Triangle(int size) {
    this.size = size;
    panels = new double[(size + PANEL_ROWS - 1) / PANEL_ROWS][];
    for (int panel = 0; panel < panels.length; panel++) {
      panels[panel] = new double[Require.cells(PANEL_ROWS * (panel + 1), PANEL_ROWS)];
    }
  }

  /** Returns the entries of a sparse symmetric matrix without a diagonal. */
  public static Triangle of(Csr matrix) {
    Triangle triangle = new Triangle(matrix.rows());
    for (int row = 0; row < matrix.rows(); row++) {
      for (int k = matrix.start[row]; k < matrix.start[row + 1] && matrix.column[k] < row; k++) {
        triangle.set(row, matrix.column[k], matrix.value[k]);
      }
    }
    return triangle;
  }

  public static double bytes(int size) {
    return Double.BYTES * (size + 2.0 * PANEL_ROWS) * size / 2;
  }

  private static int place(int row, int column) {
    return column * PANEL_ROWS + row % PANEL_ROWS;
  }

  public double get(int row, int column) {
    int later = Math.max(row, column);
    return panels[later / PANEL_ROWS][place(later, Math.min(row, column))];
  }

  private void set(int row, int earlier, double value) {
    double[] panel = panels[row / PANEL_ROWS];
    panel[place(row, earlier)] = value;
    if (earlier / PANEL_ROWS == row / PANEL_ROWS) {
      panel[place(earlier, row)] = value;
    }
  }

  /** Writes a row's entries in the columns first..last to the same places of an array. */
  public void copyRow(int row, int first, int last, double[] entries) {
    double[] own = panels[row / PANEL_ROWS];
    int stored = Math.min(last, own.length / PANEL_ROWS);
    for (int column = first; column < stored; column++) {
      entries[column] = own[place(row, column)];
    }
    for (int column = Math.max(first, stored); column < last; column++) {
      entries[column] = panels[column / PANEL_ROWS][place(column, row)];
    }
  }

  /** Returns the sum of the magnitudes in both triangles. */
  double sumOfMagnitudes() {
    double sum = 0;
    for (double[] panel : panels) {
      int square = panel.length - PANEL_ROWS * PANEL_ROWS;
      sum += 2 * Sum.ofMagnitudes(panel, 0, square) + Sum.ofMagnitudes(panel, square, panel.length);
    }
    return sum;
  }

  /** Takes the rows of a square matrix A in order, and never holds more than (A + Aᵀ)/2. */
  public static final class Builder {
    private final int size;
    private final double[] diagonal;

    /** Absent until a row has come, since a file may announce more than it has. */
    private @Nullable Triangle triangle;

    private int rows;
    private boolean symmetric = true;

    public Builder(int size) {
      Require.order(size);
      Memory.require(bytes(size), "a dense matrix of order " + size);
      this.size = size;
      diagonal = new double[size];
    }

    /** Adds the next row. */
    public void addRow(double[] entries) {
      int row = rows;
      Triangle stored = addFromDiagonal(entries);
      for (int column = 0; column < row; column++) {
        double above = stored.get(row, column);
        double below = Require.finiteEntry(row, column, entries[column]);
        if (above != below) {
          symmetric &= Math.abs(above - below) <= ROUNDING * Math.abs(below);
          stored.set(row, column, above / 2 + below / 2);
        }
      }
    }

    /** Adds the next row of a symmetric matrix, and ignores its entries before the diagonal. */
    public void addUpperRow(double[] entries) {
      addFromDiagonal(entries);
    }

    private Triangle addFromDiagonal(double[] entries) {
      int row = rows++;
      Require.that(
          entries.length == size,
          "row " + row + " has " + entries.length + " entries, not " + size);
      Triangle stored = triangle == null ? new Triangle(size) : triangle;
      triangle = stored;
      diagonal[row] = Require.finiteEntry(row, row, entries[row]);
      for (int later = row + 1; later < size; later++) {
        stored.set(later, row, Require.finiteEntry(row, later, entries[later]));
      }
      return stored;
    }

    /** Returns the number of rows so far. */
    public int rows() {
      return rows;
    }

    /** Returns whether the rows so far were symmetric, apart from rounding. */
    public boolean wasSymmetric() {
      return symmetric;
    }

    /** Returns the matrix, once all rows have come. */
    public StoredMatrix build() {
      return StoredMatrix.adoptDense(diagonal, Objects.requireNonNull(triangle));
    }
  }
}
