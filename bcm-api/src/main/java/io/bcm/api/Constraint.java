package io.bcm.api;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredConstraint;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A linear constraint lower ≤ ⟨A, X⟩ ≤ upper, whose matrix A is sparse plus low rank. Indices count
 * from 0. Immutable.
 *
 * <pre>{@code
 * Constraint apart = Constraint.builder().add(0, 1, 1).atMost(-0.5);       // X₀₁ ≤ −0.5
 * Constraint balanced = Constraint.builder().addSquare(1, ones).equalTo(0); // 1ᵀX1 = 0
 * }</pre>
 *
 * @since 1.1.0
 */
public sealed interface Constraint permits StoredConstraint {
  /** Starts the left side of a constraint at 0. */
  static Builder builder() {
    return new Builder();
  }

  /** Returns the least value allowed, which may be −∞. */
  double lower();

  /** Returns the greatest value allowed, which may be ∞. */
  double upper();

  /** Returns the symmetric A, as a matrix of the given order. */
  CostMatrix matrix(int size);

  /** Returns ⟨A, σσᵀ⟩. */
  double valueAt(Factor factor);

  /** Collects the terms of a left side, which add up. Not safe for use by several threads. */
  final class Builder {
    private final List<StoredConstraint.Square> squares = new ArrayList<>();
    private int[] rows = new int[2];
    private int[] columns = new int[2];
    private double[] values = new double[2];
    private int count;

    private Builder() {}

    /**
     * Adds coefficient · X[row, column], once: off the diagonal, A gets half of it on each side.
     */
    public Builder add(int row, int column, double coefficient) {
      if (row < 0 || column < 0) {
        throw new IllegalArgumentException(
            "entry (" + row + ", " + column + ") has a negative index");
      }
      if (count == values.length) {
        rows = Arrays.copyOf(rows, 2 * count);
        columns = Arrays.copyOf(columns, 2 * count);
        values = Arrays.copyOf(values, 2 * count);
      }
      rows[count] = Math.min(row, column);
      columns[count] = Math.max(row, column);
      values[count] = Require.finiteEntry(row, column, coefficient);
      count += coefficient == 0 ? 0 : 1;
      return this;
    }

    /**
     * Adds weight · vᵀXv. A constraint that is one such term and an upper end, as vᵀXv = 0 is,
     * solves far faster than the same one entry by entry.
     */
    public Builder addSquare(double weight, double[] vector) {
      return addSquare(weight, Csr.identity(vector.length), vector);
    }

    /** Adds weight · vᵀXv for a sparse v, whose indices must be distinct. */
    public Builder addSquare(double weight, int[] indices, double[] entries) {
      Require.that(indices.length == entries.length, "indices and entries must have one length");
      Require.that(Double.isFinite(weight), "the weight is " + weight);
      int[] sorted = indices.clone();
      Arrays.sort(sorted);
      for (int k = 1; k < sorted.length; k++) {
        Require.that(sorted[k - 1] < sorted[k], "an index comes twice");
      }
      int[] keptIndices = new int[indices.length];
      double[] keptEntries = new double[indices.length];
      int kept = 0;
      for (int k = 0; k < indices.length; k++) {
        if (indices[k] < 0 || !Double.isFinite(entries[k])) {
          throw new IllegalArgumentException(
              "entry " + indices[k] + " of the vector is " + entries[k]);
        }
        keptIndices[kept] = indices[k];
        keptEntries[kept] = entries[k];
        kept += entries[k] == 0 ? 0 : 1;
      }
      if (kept > 0 && weight != 0) {
        squares.add(
            new StoredConstraint.Square(
                weight, Arrays.copyOf(keptIndices, kept), Arrays.copyOf(keptEntries, kept)));
      }
      return this;
    }

    /** Returns the constraint that the terms add up to a value. */
    public Constraint equalTo(double value) {
      return between(value, value);
    }

    /** Returns the constraint that the terms add up to no more than a value. */
    public Constraint atMost(double upper) {
      return between(Double.NEGATIVE_INFINITY, upper);
    }

    /** Returns the constraint that the terms add up to no less than a value. */
    public Constraint atLeast(double lower) {
      return between(lower, Double.POSITIVE_INFINITY);
    }

    /** Returns the constraint that the terms add up to a value within two limits. */
    public Constraint between(double lower, double upper) {
      if (!(lower <= upper
          && lower < Double.POSITIVE_INFINITY
          && upper > Double.NEGATIVE_INFINITY)) {
        throw new IllegalArgumentException("no number is between " + lower + " and " + upper);
      }
      return new StoredConstraint(
          Arrays.copyOf(rows, count),
          Arrays.copyOf(columns, count),
          Arrays.copyOf(values, count),
          List.copyOf(squares),
          lower,
          upper);
    }
  }
}
