package io.bcm.core.internal.constrained;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triplets;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adds terms to a symmetric matrix, and keeps a diagonal that dominates all rounding errors of
 * doing so.
 */
final class MatrixSum {
  /** A square of up to so many entries is spelled out, which keeps a sparse matrix sparse. */
  private static final int MOST_SPELLED_OUT = 24;

  /**
   * More rank-one terms than this are slower than dense rows, up to an order at which those take
   * 100 MB.
   */
  private static final int MOST_TERMS = 6;

  private static final int MOST_DENSE_ORDER = 3500;

  /** The roundings in forming one term, and in the compensated sum of the sparse ones. */
  private static final int ROUNDINGS = 8;

  private final StoredMatrix base;
  private final int sign;
  private final double[] roots;
  private final Runnable poll;
  private final int size;
  private final Triplets entries;
  private final List<Product> products = new ArrayList<>();

  /** For each row i, Σ_j |term_ij| · root_j over all terms. */
  private final double[] magnitudes;

  /**
   * The term weight · (c vᵀ + v cᵀ) / 2 for the square's vector c and weight; without a v, the
   * square itself.
   */
  private static final class Product {
    final StoredConstraint.Square square;
    final double @Nullable [] other;

    Product(StoredConstraint.Square square, double @Nullable [] other) {
      this.square = square;
      this.other = other;
    }
  }

  /**
   * Starts from sign · base. Errors are weighed by the rows' typical lengths. The poll is run
   * before each pass over the rows.
   */
  MatrixSum(StoredMatrix base, int sign, double[] roots, Runnable poll) {
    poll.run();
    this.poll = poll;
    this.base = base;
    this.sign = sign;
    this.roots = roots;
    size = base.size();
    entries = new Triplets(size);
    magnitudes = new double[size];
    for (int row = 0; row < size; row++) {
      addRowOfBase(row);
    }
    for (RankOne term : base.lowRank) {
      countSquare(term.weight, term.vector);
    }
  }

  private void addRowOfBase(int row) {
    add(row, row, sign * base.diagonal[row]);
    for (int k = base.sparse.start[row];
        k < base.sparse.start[row + 1] && base.sparse.column[k] < row;
        k++) {
      add(row, base.sparse.column[k], sign * base.sparse.value[k]);
    }
    for (int column = 0; base.dense != null && column < row; column++) {
      count(row, column, base.dense.get(row, column));
    }
  }

  private void count(int row, int column, double value) {
    magnitudes[row] += Math.abs(value) * roots[column];
    magnitudes[column] += row == column ? 0 : Math.abs(value) * roots[row];
  }

  private void countSquare(double weight, double[] vector) {
    double norm = Math.abs(weight) * weightedNorm(vector, roots);
    for (int row = 0; row < size; row++) {
      magnitudes[row] += norm * Math.abs(vector[row]);
    }
  }

  static double weightedNorm(double[] vector, double[] roots) {
    double norm = 0;
    for (int row = 0; row < vector.length; row++) {
      norm += Math.abs(vector[row]) * roots[row];
    }
    return norm;
  }

  private void add(int row, int column, double value) {
    entries.addSymmetric(row, column, value);
    count(row, column, value);
  }

  void add(double factor, StoredConstraint constraint) {
    for (int k = 0; k < constraint.values.length; k++) {
      add(
          constraint.rows[k],
          constraint.columns[k],
          factor * constraint.values[k] / (constraint.rows[k] == constraint.columns[k] ? 1 : 2));
    }
    for (StoredConstraint.Square square : constraint.squares) {
      if (square.indices.length <= MOST_SPELLED_OUT) {
        spellOut(factor * square.weight, square);
      } else {
        products.add(
            new Product(
                new StoredConstraint.Square(factor * square.weight, square.indices, square.entries),
                null));
      }
    }
  }

  private void spellOut(double weight, StoredConstraint.Square square) {
    for (int one = 0; one < square.indices.length; one++) {
      for (int other = 0; other <= one; other++) {
        add(
            square.indices[one],
            square.indices[other],
            weight * square.entries[one] * square.entries[other]);
      }
    }
  }

  /** Subtracts c vᵀ + v cᵀ. */
  void subtractProduct(int[] indices, double[] c, double[] v) {
    products.add(new Product(new StoredConstraint.Square(-2, indices, c), v));
  }

  StoredMatrix build() {
    poll.run();
    StoredMatrix sparse = entries.toMatrix();
    return base.dense != null || (products.size() > MOST_TERMS && size <= MOST_DENSE_ORDER)
        ? dense(sparse)
        : withTerms(sparse);
  }

  private StoredMatrix withTerms(StoredMatrix sparse) {
    List<RankOne> terms = new ArrayList<>();
    for (Product product : products) {
      poll.run();
      double[] c = product.square.toDense(size);
      if (product.other == null) {
        terms.add(new RankOne(product.square.weight, c));
      } else {
        addAsTwoSquares(product.square.weight, c, product.other, terms);
      }
    }
    for (RankOne term : terms) {
      poll.run();
      countSquare(term.weight, term.vector);
      for (int row = 0; row < size; row++) {
        sparse.diagonal[row] += term.at(row, row);
      }
    }
    // The base's diagonal has its own terms already.
    for (RankOne term : base.lowRank) {
      terms.add(new RankOne(sign * term.weight, term.vector));
    }
    return StoredMatrix.adoptInterim(sparse.diagonal, sparse.sparse, terms);
  }

  /**
   * 2 (c vᵀ + v cᵀ) = (c + v)(c + v)ᵀ − (c − v)(c − v)ᵀ, after an exact scaling that makes the two
   * as long.
   */
  private void addAsTwoSquares(double weight, double[] c, double[] v, List<RankOne> terms) {
    double length = weightedNorm(v, roots);
    if (length == 0) {
      return;
    }
    double balance =
        Math.scalb(1.0, Math.getExponent(weightedNorm(c, roots)) - Math.getExponent(length));
    for (int side = -1; side <= 1; side += 2) {
      double[] vector = new double[size];
      for (int row = 0; row < size; row++) {
        vector[row] = c[row] + side * balance * v[row];
      }
      terms.add(new RankOne(side * weight / (4 * balance), vector));
    }
  }

  private StoredMatrix dense(StoredMatrix sparse) {
    Memory.require(
        Double.BYTES * 1.5 * size * size, "the slack of a dense problem of order " + size);
    // Only the mean of the two triangles counts, so a term may go to either.
    double[][] rows = new double[size][];
    for (int row = 0; row < size; row++) {
      rows[row] = denseRow(sparse, row);
    }
    for (Product product : products) {
      poll.run();
      addDense(product, rows);
    }
    return (StoredMatrix) CostMatrix.dense(rows);
  }

  private double[] denseRow(StoredMatrix sparse, int row) {
    double[] values = new double[size];
    if (base.dense != null) {
      base.dense.copyRow(row, 0, size, values);
    }
    for (RankOne term : base.lowRank) {
      Kernels.plain().addScaled(term.weight * term.vector[row], term.vector, 0, values, 0, size);
    }
    Kernels.plain().scale(sign, values, 0, size);
    for (int k = sparse.sparse.start[row]; k < sparse.sparse.start[row + 1]; k++) {
      values[sparse.sparse.column[k]] += sparse.sparse.value[k];
    }
    values[row] = sparse.diagonal[row];
    return values;
  }

  private void addDense(Product product, double[][] rows) {
    StoredConstraint.Square square = product.square;
    double[] c = square.toDense(size);
    double[] v = product.other == null ? c : product.other;
    for (int k = 0; k < square.indices.length; k++) {
      Kernels.plain()
          .addScaled(square.weight * square.entries[k], v, 0, rows[square.indices[k]], 0, size);
    }
    double ofC = Math.abs(square.weight) * weightedNorm(c, roots);
    double ofV = Math.abs(square.weight) * weightedNorm(v, roots);
    for (int row = 0; row < size; row++) {
      magnitudes[row] += ofV * Math.abs(c[row]) + ofC * Math.abs(v[row]);
    }
  }

  /** Adds a diagonal D such that the exact sum ⪯ the built one + D. It follows {@link #build}. */
  void addErrors(double[] margin) {
    double relative = (ROUNDINGS + 2 * products.size() + base.lowRank.size()) * Math.ulp(1.0);
    for (int row = 0; row < size; row++) {
      // The second term is for products that underflow.
      margin[row] +=
          magnitudes[row] == 0
              ? 0
              : relative * magnitudes[row] / roots[row] + size * Double.MIN_NORMAL;
    }
  }
}
