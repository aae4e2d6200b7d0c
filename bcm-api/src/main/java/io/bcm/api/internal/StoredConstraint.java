package io.bcm.api.internal;

import io.bcm.api.Constraint;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import java.util.ArrayList;
import java.util.List;

/**
 * The storage of a constraint: Σ values[k] · X[rows[k], columns[k]] plus some squares. The arrays
 * are shared.
 */
public final class StoredConstraint implements Constraint {
  /** No row is above its column, and a position may come more than once. */
  public final int[] rows;

  public final int[] columns;
  public final double[] values;
  public final List<Square> squares;
  private final double lower;
  private final double upper;

  /** The term weight · vᵀXv, for a sparse v. */
  public static final class Square {
    public final double weight;
    public final int[] indices;
    public final double[] entries;

    public Square(double weight, int[] indices, double[] entries) {
      this.weight = weight;
      this.indices = indices;
      this.entries = entries;
    }

    public double[] toDense(int size) {
      double[] vector = new double[size];
      for (int k = 0; k < indices.length; k++) {
        vector[indices[k]] += entries[k];
      }
      return vector;
    }
  }

  public StoredConstraint(
      int[] rows,
      int[] columns,
      double[] values,
      List<Square> squares,
      double lower,
      double upper) {
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.squares = squares;
    this.lower = lower;
    this.upper = upper;
  }

  /** Returns a problem's constraints as they are stored. */
  public static List<StoredConstraint> of(SdpProblem problem) {
    List<StoredConstraint> stored = new ArrayList<>();
    for (Constraint constraint : problem.constraints()) {
      stored.add((StoredConstraint) constraint);
    }
    return stored;
  }

  /** Returns 1 + ‖b‖₂. Of two limits, b holds the one that is nearer to 0. */
  public static double sizeOfLimits(SdpProblem problem) {
    double square = 0;
    for (Constraint constraint : problem.constraints()) {
      double end = Math.min(Math.abs(constraint.lower()), Math.abs(constraint.upper()));
      square += Double.isFinite(end) ? end * end : 0;
    }
    return 1 + Math.sqrt(Math.min(Double.MAX_VALUE, square));
  }

  /** Returns the norm of what a factor misses the constraints by, over {@link #sizeOfLimits}. */
  public static double infeasibility(SdpProblem problem, Factor factor) {
    double square = 0;
    for (Constraint constraint : problem.constraints()) {
      double value = constraint.valueAt(factor);
      double excess = value - Math.max(constraint.lower(), Math.min(constraint.upper(), value));
      square += excess * excess;
    }
    return Math.sqrt(square) / sizeOfLimits(problem);
  }

  @Override
  public double lower() {
    return lower;
  }

  @Override
  public double upper() {
    return upper;
  }

  /** Returns the most that multiplier · ⟨A, X⟩ can be where the constraint holds. */
  public double support(double multiplier) {
    return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? upper : lower);
  }

  /** Returns the least order of a matrix to which the constraint applies. */
  public int leastOrder() {
    int last = -1;
    for (int column : columns) {
      last = Math.max(last, column);
    }
    for (Square square : squares) {
      for (int index : square.indices) {
        last = Math.max(last, index);
      }
    }
    return last + 1;
  }

  @Override
  public CostMatrix matrix(int size) {
    Require.that(
        size >= leastOrder(),
        "the constraint needs a matrix of order " + leastOrder() + ", not " + size);
    CostMatrix matrix = CostMatrix.sparse(size, rows, columns, values);
    for (Square square : squares) {
      matrix = matrix.plusRankOne(square.weight, square.toDense(size));
    }
    return matrix;
  }

  @Override
  public double valueAt(Factor factor) {
    Sum value = new Sum();
    for (int k = 0; k < values.length; k++) {
      value.add(values[k] * factor.innerProduct(rows[k], columns[k]));
    }
    for (Square square : squares) {
      for (int column = 0; column < factor.rank(); column++) {
        double moment = 0;
        for (int k = 0; k < square.indices.length; k++) {
          moment += square.entries[k] * factor.get(square.indices[k], column);
        }
        value.add(square.weight * moment * moment);
      }
    }
    return value.value();
  }
}
