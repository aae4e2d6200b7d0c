package io.bcm.api.internal;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The storage of a cost matrix: its whole diagonal, and apart from it the off-diagonal entries,
 * which are a dense triangle, or sparse rows plus rank-one terms.
 */
public final class StoredMatrix implements CostMatrix {
  /** Leaves room to add and shift without overflow. */
  private static final double LARGEST_SUM = 1e300;

  private static final double EXACT_SUM_WORK = 1e8;

  public final double[] diagonal;

  /** Empty if the matrix is dense. */
  public final Csr sparse;

  public final @Nullable Triangle dense;
  public final List<RankOne> lowRank;

  /** Σ|A_ij|; a lower estimate for a large matrix with several rank-one terms. */
  public final double absoluteSum;

  /** Whether that estimate will do at any size. */
  private final boolean roughSum;

  private StoredMatrix(
      double[] diagonal, Csr sparse, @Nullable Triangle dense, List<RankOne> lowRank) {
    this(diagonal, sparse, dense, lowRank, false);
  }

  private StoredMatrix(
      double[] diagonal,
      Csr sparse,
      @Nullable Triangle dense,
      List<RankOne> lowRank,
      boolean roughSum) {
    this.roughSum = roughSum;
    this.diagonal = diagonal;
    this.sparse = sparse;
    this.dense = dense;
    this.lowRank = lowRank;
    for (int row = 0; row < diagonal.length; row++) {
      Require.finiteEntry(row, row, diagonal[row]);
    }
    absoluteSum = sumOfMagnitudes();
    Require.that(absoluteSum <= LARGEST_SUM, "the entries' magnitudes sum past the limit of 1e300");
  }

  /** Keeps the arrays, whose rows must be symmetric and sorted. */
  public static StoredMatrix adoptSparse(double[] diagonal, Csr offDiagonal) {
    return new StoredMatrix(diagonal, offDiagonal, null, List.of());
  }

  /** Keeps the parts of a matrix that no gap is measured by. The diagonal is that of the whole. */
  public static StoredMatrix adoptInterim(double[] diagonal, Csr offDiagonal, List<RankOne> terms) {
    return new StoredMatrix(diagonal, offDiagonal, null, List.copyOf(terms), true);
  }

  static StoredMatrix adoptDense(double[] diagonal, Triangle offDiagonal) {
    Csr empty = new Csr(new int[diagonal.length + 1], new int[0], new double[0]);
    return new StoredMatrix(diagonal, empty, offDiagonal, List.of());
  }

  @Override
  public CostMatrix plusRankOne(double weight, double[] vector) {
    Require.that(
        vector.length == size(), "the vector has " + vector.length + " entries, not " + size());
    Require.that(Double.isFinite(weight), "the weight is " + weight);
    double largest = 0;
    for (int row = 0; row < vector.length; row++) {
      if (!Double.isFinite(vector[row])) {
        throw new IllegalArgumentException("entry " + row + " of the vector is " + vector[row]);
      }
      largest = Math.max(largest, Math.abs(vector[row]));
    }
    if (largest == 0 || weight == 0) {
      return this;
    }
    // Moving a power of two into the weight is exact, and keeps products of entries in range.
    int exponent = Math.getExponent(largest);
    double[] scaled = new double[vector.length];
    Arrays.setAll(scaled, row -> Math.scalb(vector[row], -exponent));
    RankOne term = new RankOne(Math.scalb(weight, 2 * exponent), scaled);
    if (dense != null) {
      return CostMatrix.dense(size(), (row, column) -> get(row, column) + term.at(row, column));
    }
    double[] newDiagonal = new double[size()];
    Arrays.setAll(newDiagonal, row -> diagonal[row] + term.at(row, row));
    List<RankOne> terms = new ArrayList<>(lowRank);
    terms.add(term);
    return new StoredMatrix(newDiagonal, sparse, null, List.copyOf(terms));
  }

  /** Returns factor · A with another diagonal, which it keeps. There may be no rank-one term. */
  public StoredMatrix scaledWithDiagonal(double factor, double[] newDiagonal) {
    if (dense != null) {
      return (StoredMatrix)
          CostMatrix.dense(
              size(),
              (row, column) -> row == column ? newDiagonal[row] : factor * get(row, column));
    }
    double[] values = sparse.value.clone();
    for (int k = 0; k < values.length; k++) {
      values[k] *= factor;
    }
    return adoptSparse(newDiagonal, new Csr(sparse.start, sparse.column, values));
  }

  /** Returns the cost of the equivalent problem whose diagonal is all ones. */
  public static StoredMatrix withUnitDiagonal(SdpProblem problem) {
    double[] fixed =
        problem.hasConstraints() ? new Diagonal(problem).typical : new double[problem.size()];
    boolean unit = true;
    for (int row = 0; row < fixed.length; row++) {
      fixed[row] = problem.hasConstraints() ? fixed[row] : problem.diagonal(row);
      unit &= fixed[row] == 1;
    }
    StoredMatrix cost = (StoredMatrix) problem.cost();
    return unit ? cost : cost.rescaled(fixed);
  }

  public double gap(double value, double bound) {
    return gap(value, bound, absoluteSum);
  }

  public static double gap(double value, double bound, double absoluteSum) {
    return bound == value ? 0 : Math.abs(bound - value) / gapUnit(value, absoluteSum);
  }

  /** Returns what a gap is relative to. */
  public static double gapUnit(double value, double absoluteSum) {
    return Math.max(Math.abs(value), Math.max(Double.MIN_VALUE, 1e-4 * absoluteSum));
  }

  /** Returns D^½ A D^½ for the given diagonal of D. */
  private StoredMatrix rescaled(double[] squares) {
    double[] root = new double[size()];
    double[] newDiagonal = new double[size()];
    Arrays.setAll(root, row -> Math.sqrt(squares[row]));
    Arrays.setAll(newDiagonal, row -> diagonal[row] * squares[row]);
    if (dense != null) {
      return (StoredMatrix)
          CostMatrix.dense(
              size(),
              (row, column) ->
                  row == column ? newDiagonal[row] : get(row, column) * (root[row] * root[column]));
    }
    double[] values = new double[sparse.entries()];
    for (int row = 0; row < size(); row++) {
      for (int k = sparse.start[row]; k < sparse.start[row + 1]; k++) {
        values[k] = sparse.value[k] * (root[row] * root[sparse.column[k]]);
      }
    }
    List<RankOne> terms = new ArrayList<>();
    for (RankOne term : lowRank) {
      double[] vector = new double[size()];
      Arrays.setAll(vector, row -> term.vector[row] * root[row]);
      terms.add(new RankOne(term.weight, vector));
    }
    return new StoredMatrix(
        newDiagonal,
        new Csr(sparse.start, sparse.column, values),
        null,
        List.copyOf(terms),
        roughSum);
  }

  @Override
  public int size() {
    return diagonal.length;
  }

  @Override
  public double get(int row, int column) {
    Objects.checkIndex(row, size());
    Objects.checkIndex(column, size());
    if (row == column) {
      return diagonal[row];
    }
    if (dense != null) {
      return dense.get(row, column);
    }
    int slot = Arrays.binarySearch(sparse.column, sparse.start[row], sparse.start[row + 1], column);
    return (slot < 0 ? 0 : sparse.value[slot]) + lowRankAt(row, column);
  }

  private double lowRankAt(int row, int column) {
    double sum = 0;
    for (int term = 0; term < lowRank.size(); term++) {
      sum += lowRank.get(term).at(row, column);
    }
    return sum;
  }

  @Override
  public double[] multiply(double[] x, int columns) {
    Require.that(
        x.length == Require.cells(size(), columns),
        "x must have " + size() + " × " + columns + " entries");
    double[] product = new double[x.length];
    visit(
        dense != null,
        (row, column, value) -> {
          double explicit = value - lowRankAt(row, column);
          for (int k = 0; k < columns; k++) {
            product[row * columns + k] += explicit * x[column * columns + k];
          }
        },
        true);
    for (RankOne term : lowRank) {
      for (int k = 0; k < columns; k++) {
        double moment = 0;
        for (int row = 0; row < size(); row++) {
          moment += term.vector[row] * x[row * columns + k];
        }
        for (int row = 0; row < size(); row++) {
          product[row * columns + k] += term.weight * term.vector[row] * moment;
        }
      }
    }
    return product;
  }

  @Override
  public void forEachEntry(EntryConsumer consumer) {
    visit(dense != null || !lowRank.isEmpty(), consumer, false);
  }

  /** Visits the true entries at every position, or at the diagonal and the stored positions. */
  private void visit(boolean everywhere, EntryConsumer consumer, boolean zerosToo) {
    for (int row = 0; row < size(); row++) {
      int count = everywhere ? size() : sparse.start[row + 1] - sparse.start[row] + 1;
      for (int k = 0; k < count; k++) {
        int slot = sparse.start[row] + k - 1;
        int column = everywhere ? k : k == 0 ? row : sparse.column[slot];
        double value =
            everywhere || k == 0 ? get(row, column) : sparse.value[slot] + lowRankAt(row, column);
        if (zerosToo || value != 0) {
          consumer.accept(row, column, value);
        }
      }
    }
  }

  private double sumOfMagnitudes() {
    if (lowRank.isEmpty()) {
      return magnitudes(diagonal)
          + (dense == null ? magnitudes(sparse.value) : dense.sumOfMagnitudes());
    }
    boolean oneTerm = lowRank.size() == 1;
    boolean everywhere =
        !oneTerm && !roughSum && (double) size() * size() * lowRank.size() <= EXACT_SUM_WORK;
    Sum sum = new Sum();
    if (oneTerm) {
      double norm = lowRank.get(0).oneNorm();
      sum.add(Math.abs(lowRank.get(0).weight) * norm * norm);
    }
    visit(
        everywhere,
        (row, column, value) ->
            sum.add(Math.abs(value) - (oneTerm ? Math.abs(lowRankAt(row, column)) : 0)),
        true);
    return Math.max(0, sum.value());
  }

  private static double magnitudes(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += Math.abs(value);
    }
    return sum;
  }

  @Override
  public String toString() {
    return "CostMatrix[order "
        + size()
        + (dense != null
            ? ", dense]"
            : ", "
                + sparse.entries()
                + " off-diagonal entries, "
                + lowRank.size()
                + " rank-one terms]");
  }
}
