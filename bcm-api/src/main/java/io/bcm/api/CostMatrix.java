package io.bcm.api;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triangle;
import io.bcm.api.internal.Triplets;

/**
 * An immutable symmetric matrix: sparse, dense, or sparse plus low rank. Indices count from 0.
 *
 * <p>Every factory replaces its input A by (A + Aᵀ)/2, which leaves ⟨A, X⟩ unchanged, and throws
 * {@link IllegalArgumentException} naming the position of an entry that is not finite.
 */
public sealed interface CostMatrix permits StoredMatrix {
  /** Starts a sparse matrix of the given order. */
  static Builder builder(int size) {
    return new Builder(size);
  }

  /** Returns the sparse matrix with the given triplets; repeated positions add. */
  static CostMatrix sparse(int size, int[] rows, int[] columns, double[] values) {
    Require.that(
        rows.length == values.length && columns.length == values.length,
        "rows, columns and values must have one length");
    Builder builder = builder(size);
    for (int k = 0; k < values.length; k++) {
      builder.add(rows[k], columns[k], values[k]);
    }
    return builder.build();
  }

  /** Returns a dense copy of a square array. */
  static CostMatrix dense(double[][] entries) {
    Triangle.Builder matrix = new Triangle.Builder(entries.length);
    for (double[] row : entries) {
      matrix.addRow(row);
    }
    return matrix.build();
  }

  /** Returns the dense matrix whose entries a function gives, asked once each, row by row. */
  static CostMatrix dense(int size, EntryFunction entries) {
    Triangle.Builder matrix = new Triangle.Builder(size);
    double[] values = new double[size];
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        values[column] = entries.at(row, column);
      }
      matrix.addRow(values);
    }
    return matrix.build();
  }

  /** Returns this matrix plus weight · v vᵀ. A sparse matrix keeps the term in factored form. */
  CostMatrix plusRankOne(double weight, double[] vector);

  /** Returns the number of rows, which is the number of columns. */
  int size();

  /** Returns one entry. */
  double get(int row, int column);

  /** Returns A·x for a row-major x with the given number of columns. */
  double[] multiply(double[] x, int columns);

  /**
   * Visits the nonzero entries of both triangles and the diagonal, row by row. This costs n² for a
   * matrix with a low-rank term.
   */
  void forEachEntry(EntryConsumer consumer);

  /** Receives the entries of a matrix. */
  @FunctionalInterface
  interface EntryConsumer {
    /** Receives one entry. */
    void accept(int row, int column, double value);
  }

  /** Collects the entries of a sparse matrix. Not safe for use by several threads. */
  final class Builder {
    private final Triplets triplets;

    private Builder(int size) {
      triplets = new Triplets(size);
    }

    /** Adds to the one entry (row, column); symmetrizing then shares it with its mirror image. */
    public Builder add(int row, int column, double value) {
      triplets.addSymmetric(row, column, row == column ? value : value / 2);
      return this;
    }

    /** Adds to both (row, column) and (column, row); to a diagonal entry, once. */
    public Builder addSymmetric(int row, int column, double value) {
      triplets.addSymmetric(row, column, value);
      return this;
    }

    /** Returns the matrix, in time proportional to its order plus its entries. */
    public CostMatrix build() {
      return triplets.toMatrix();
    }
  }
}
