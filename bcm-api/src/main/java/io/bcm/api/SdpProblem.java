package io.bcm.api;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.StoredMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Optimize ⟨A, X⟩ over X ⪰ 0. The diagonal of X is all ones, unless other entries or sums of them
 * are fixed, and there may be further linear constraints. Immutable.
 */
public final class SdpProblem {
  private static final int LARGEST_BLOCK = 64;

  private final CostMatrix cost;
  private final Sense sense;
  private final double @Nullable [] diagonal;
  private final int @Nullable [] groups;
  private final int blockSize;
  private final List<Constraint> constraints;

  private SdpProblem(
      CostMatrix cost,
      Sense sense,
      double @Nullable [] diagonal,
      int @Nullable [] groups,
      int blockSize,
      List<Constraint> constraints) {
    Require.that(
        diagonal == null || blockSize == 1,
        "identity blocks cannot be combined with another diagonal");
    Require.that(
        (groups == null && constraints.isEmpty()) || blockSize == 1,
        "identity blocks cannot be combined with further constraints");
    this.cost = Objects.requireNonNull(cost, "cost");
    this.sense = Objects.requireNonNull(sense, "sense");
    this.diagonal = diagonal;
    this.groups = groups;
    this.blockSize = blockSize;
    this.constraints = constraints;
  }

  /** Returns the problem of maximizing ⟨cost, X⟩ with X_ii = 1. */
  public static SdpProblem maximize(CostMatrix cost) {
    return new SdpProblem(cost, Sense.MAXIMIZE, null, null, 1, List.of());
  }

  /** Returns the problem of minimizing ⟨cost, X⟩ with X_ii = 1. */
  public static SdpProblem minimize(CostMatrix cost) {
    return new SdpProblem(cost, Sense.MINIMIZE, null, null, 1, List.of());
  }

  /** Returns this problem with the given sense. */
  public SdpProblem withSense(Sense sense) {
    return new SdpProblem(cost, sense, diagonal, groups, blockSize, constraints);
  }

  /**
   * Returns this problem with these further constraints, in place of any that it has.
   *
   * @since 1.1.0
   */
  public SdpProblem withConstraints(List<? extends Constraint> constraints) {
    List<Constraint> copy = List.copyOf(constraints);
    for (int k = 0; k < copy.size(); k++) {
      int order = ((StoredConstraint) copy.get(k)).leastOrder();
      if (order > size()) {
        throw new IllegalArgumentException(
            "constraint "
                + k
                + " has the index "
                + (order - 1)
                + ", outside a matrix of order "
                + size());
      }
    }
    return new SdpProblem(cost, sense, diagonal, groups, blockSize, copy);
  }

  /**
   * Returns this problem with the trace of X fixed at a positive value, in place of the diagonal.
   *
   * @since 1.1.0
   */
  public SdpProblem withTrace(double trace) {
    double[] ones = new double[size()];
    Arrays.fill(ones, 1);
    return withDiagonalSums(new int[size()], ones, new double[] {trace});
  }

  /**
   * Returns this problem with sums of diagonal entries fixed, in place of the diagonal: for each
   * group g, the weights times the X_ii of its rows add up to sums[g].
   *
   * @param groups each row's group, from 0; no group may be empty
   * @param weights a positive number for each row
   * @param sums a positive number for each group
   * @since 1.1.0
   */
  public SdpProblem withDiagonalSums(int[] groups, double[] weights, double[] sums) {
    Require.that(
        groups.length == size() && weights.length == size(),
        "there must be a group and a weight for each of the " + size() + " rows");
    double[] caps = new double[size()];
    int[] sizes = new int[sums.length];
    for (int row = 0; row < caps.length; row++) {
      if (groups[row] < 0 || groups[row] >= sums.length) {
        throw new IllegalArgumentException(
            "row " + row + " is in group " + groups[row] + ", which has no sum");
      }
      caps[row] =
          Require.positive("a sum", sums[groups[row]]) / Require.positive("a weight", weights[row]);
      sizes[groups[row]]++;
    }
    Require.that(Arrays.stream(sizes).allMatch(count -> count > 0), "a group has no row");
    return new SdpProblem(
        cost,
        sense,
        withDiagonal(caps).diagonal,
        sums.length == size() ? null : groups.clone(),
        blockSize,
        constraints);
  }

  /** Returns this problem with X_ii fixed at the given positive values. */
  public SdpProblem withDiagonal(double... diagonal) {
    Require.that(
        diagonal.length == size(),
        "the diagonal has " + diagonal.length + " entries, not " + size());
    boolean unit = true;
    for (int row = 0; row < diagonal.length; row++) {
      if (diagonal[row] != 1) {
        Require.positive("diagonal entry " + row, diagonal[row]);
        if (diagonal[row] < Double.MIN_NORMAL) {
          // Products of such numbers lose digits, which no rounding margin could cover.
          throw new IllegalArgumentException(
              "diagonal entry " + row + " is below the limit of " + Double.MIN_NORMAL);
        }
        unit = false;
      }
    }
    return new SdpProblem(
        cost, sense, unit ? null : diagonal.clone(), null, blockSize, constraints);
  }

  /**
   * Returns this problem with each diagonal block of the given order, at most 64, fixed at the
   * identity. The cost may not have a low-rank term.
   */
  public SdpProblem withIdentityBlocks(int blockSize) {
    Require.that(
        blockSize >= 1 && blockSize <= LARGEST_BLOCK && size() % blockSize == 0,
        "the block size must be from 1 to "
            + LARGEST_BLOCK
            + " and divide "
            + size()
            + ", not "
            + blockSize);
    Require.that(
        blockSize == 1 || ((StoredMatrix) cost).lowRank.isEmpty(),
        "identity blocks cannot be combined with a low-rank term");
    return new SdpProblem(cost, sense, diagonal, groups, blockSize, constraints);
  }

  /**
   * Returns |bound − value| / max(|value|, 1e-4 Σ|A_ij|), or 0 if the two are equal. With a
   * diagonal other than 1, A_ij is weighted by √(X_ii X_jj), where the rows of a fixed sum take
   * equal shares.
   */
  public double gap(double value, double bound) {
    return StoredMatrix.withUnitDiagonal(this).gap(value, bound);
  }

  /** Returns A. */
  public CostMatrix cost() {
    return cost;
  }

  /** Returns whether the objective is maximized or minimized. */
  public Sense sense() {
    return sense;
  }

  /** Returns the order of X. */
  public int size() {
    return cost.size();
  }

  /**
   * Returns the value at which X's entry (row, row) is fixed. If only its group's sum is fixed,
   * this is the entry when the group's others are 0.
   */
  public double diagonal(int row) {
    Objects.checkIndex(row, size());
    return diagonal == null ? 1 : diagonal[row];
  }

  /** Returns the order of the fixed diagonal blocks; 1 for a fixed diagonal. */
  public int blockSize() {
    return blockSize;
  }

  /**
   * Returns a row's group, within which Σ X_ii / {@link #diagonal}(i) = 1. With a fixed diagonal,
   * each row is its own.
   *
   * @since 1.1.0
   */
  public int diagonalGroup(int row) {
    Objects.checkIndex(row, size());
    return groups == null ? row : groups[row];
  }

  /**
   * Returns the further constraints.
   *
   * @since 1.1.0
   */
  public List<Constraint> constraints() {
    return constraints;
  }

  /**
   * Returns whether there are further constraints, or fixed sums in place of a fixed diagonal.
   *
   * @since 1.1.0
   */
  public boolean hasConstraints() {
    return groups != null || !constraints.isEmpty();
  }

  @Override
  public String toString() {
    return "SdpProblem["
        + sense()
        + ", order "
        + size()
        + (blockSize() > 1 ? ", blocks of " + blockSize() : "")
        + ", "
        + constraints().size()
        + " constraints]";
  }
}
