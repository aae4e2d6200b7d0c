package io.bcm.core.internal.rank;

import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.policy.TimePlan;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;

/** Which ranks a piece can use, and the memory that its factor holds. */
public final class Ranks {
  /** The columns that stand beside the factor: multipliers and weights, and Lanczos's blocks. */
  private static final int SIDE_COLUMNS = 8;

  private static final int LANCZOS_BLOCKS = 3;

  /** Finding violated directions holds this many matrices of their size at once. */
  private static final int DIRECTION_COPIES = 4;

  /** Synchronization needs hardly more columns than its block size. */
  private static final int SPARE_BLOCK_COLUMNS = 2;

  private final Piece piece;
  private final int problemRows;
  private final int copies;
  private final MemoryPlan.Account result;
  private final MemoryPlan.Account account;

  /**
   * Plans for one piece.
   *
   * @param copies the arrays of the factor's size that the solver holds
   * @param result what all pieces keep free for copying the factor into the result
   */
  public Ranks(
      Piece piece, int problemRows, int copies, MemoryPlan plan, MemoryPlan.Account result) {
    this.problemRows = problemRows;
    this.result = result;
    this.piece = piece;
    this.copies = copies;
    account = plan.newAccount();
  }

  /**
   * Returns the rank from which a solve will seldom have to grow, or the highest that fits the
   * memory and the time.
   */
  public int first(int largestComponent, double gap, Deadline deadline) {
    if (piece.blockSize > 1) {
      return Math.min(piece.rows, piece.blockSize + SPARE_BLOCK_COLUMNS);
    }
    int rank = inTime(piece, piece.likelyRank(largestComponent, gap), deadline);
    int wanted = rank;
    while (rank > Kernels.PADDING && !fits(rank, 0)) {
      rank -= Kernels.PADDING;
    }
    if (rank < Math.min(wanted, sufficient())) {
      Log.warn(
          "the memory has room for rank "
              + rank
              + ", and a solve of order "
              + piece.rows
              + " likely needs "
              + wanted);
    }
    return Math.min(rank, sufficient());
  }

  /** Returns a rank, or a lower one if the deadline is too near for it. */
  public static int inTime(Piece piece, int rank, Deadline deadline) {
    return deadline.hasPassed()
        ? Math.min(rank, Kernels.PADDING)
        : TimePlan.rank(
            rank,
            Kernels.PADDING,
            piece.rows,
            piece.coupling.productWork(Kernels.PADDING),
            (double) deadline.leftNanos());
  }

  /** Returns the Barvinok–Pataki rank, beyond which more columns cannot help. */
  public int sufficient() {
    double constraints = piece.rows * (piece.blockSize + 1) / 2.0;
    return Math.min(piece.rows, Kernels.padded((int) Math.sqrt(2 * constraints) + 1));
  }

  /** Returns whether a factor can be rebuilt at a rank, from so many directions. */
  boolean allowsMove(int rank, int newRank, int directions) {
    int ofSearch =
        DIRECTION_COPIES * Kernels.padded(directions)
            + LANCZOS_BLOCKS * (Certifier.DIRECTIONS - piece.lanczosColumns());
    return fits(rank, ofSearch) && fits(newRank, Kernels.padded(rank) + Kernels.padded(directions));
  }

  /** Books the memory of a rank, or refuses it with an {@link IllegalArgumentException}. */
  public void book(int rank) {
    Require.cells(problemRows, rank);
    String what = "a solve of order " + problemRows + " at rank " + rank;
    result.require(resultBytes(rank), what);
    account.require(bytes(rank, 0), what);
  }

  private boolean fits(int rank, int furtherColumns) {
    return (long) problemRows * Kernels.padded(rank) <= Require.MAX_ARRAY
        && account.allows(bytes(rank, furtherColumns) + resultBytes(rank) - result.bytes());
  }

  /** A factor of all the rows, without padding, is handed over as it is. */
  private double resultBytes(int rank) {
    boolean copied = piece.rows < problemRows || rank < Kernels.padded(rank);
    return Math.max(result.bytes(), copied ? (double) Double.BYTES * problemRows * rank : 0);
  }

  private double bytes(int rank, int furtherColumns) {
    double columns =
        (double) copies * Kernels.padded(rank)
            + SIDE_COLUMNS
            + LANCZOS_BLOCKS * piece.lanczosColumns()
            + furtherColumns;
    return piece.matrixBytes + Double.BYTES * columns * piece.rows;
  }
}
