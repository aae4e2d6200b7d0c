package io.bcm.api;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Optimize ⟨A, X⟩ over X ⪰ 0 with a fixed diagonal: all ones unless set otherwise. Immutable. */
public final class SdpProblem {
  private static final int LARGEST_BLOCK = 64;

  private final CostMatrix cost;
  private final Sense sense;
  private final double @Nullable [] diagonal;
  private final int blockSize;

  private SdpProblem(CostMatrix cost, Sense sense, double @Nullable [] diagonal, int blockSize) {
    Require.that(
        diagonal == null || blockSize == 1,
        "identity blocks cannot be combined with another diagonal");
    this.cost = Objects.requireNonNull(cost, "cost");
    this.sense = Objects.requireNonNull(sense, "sense");
    this.diagonal = diagonal;
    this.blockSize = blockSize;
  }

  /** Returns the problem of maximizing ⟨cost, X⟩ with X_ii = 1. */
  public static SdpProblem maximize(CostMatrix cost) {
    return new SdpProblem(cost, Sense.MAXIMIZE, null, 1);
  }

  /** Returns the problem of minimizing ⟨cost, X⟩ with X_ii = 1. */
  public static SdpProblem minimize(CostMatrix cost) {
    return new SdpProblem(cost, Sense.MINIMIZE, null, 1);
  }

  /** Returns this problem with the given sense. */
  public SdpProblem withSense(Sense sense) {
    return new SdpProblem(cost, sense, diagonal, blockSize);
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
    return new SdpProblem(cost, sense, unit ? null : diagonal.clone(), blockSize);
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
    return new SdpProblem(cost, sense, diagonal, blockSize);
  }

  /**
   * Returns |bound − value| / max(|value|, 1e-4 Σ|A_ij|), or 0 if the two are equal. With a
   * diagonal other than 1, A_ij is weighted by √(X_ii X_jj).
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

  /** Returns the value at which X's entry (row, row) is fixed. */
  public double diagonal(int row) {
    Objects.checkIndex(row, size());
    return diagonal == null ? 1 : diagonal[row];
  }

  /** Returns the order of the fixed diagonal blocks; 1 for a fixed diagonal. */
  public int blockSize() {
    return blockSize;
  }
}
