package io.bcm.core.internal.run;

import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.FirstRank;
import io.bcm.manifold.internal.model.Piece;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Chooses the first factor, and widens it along the dual's violated directions. */
final class Ranks {
  private static final int STEP = Certifier.DIRECTIONS;

  /** What stands beside the factor: Lanczos's three blocks, the multipliers, weights and duals. */
  private static final int SIDE_COLUMNS = 3 * Certifier.DIRECTIONS + 4;

  /** A sparse entry is held by the user's problem, its relaxation, the piece and the slack. */
  private static final int BYTES_AN_ENTRY = 4 * 13;

  private Ranks() {}

  /** Returns the warm start at the rank that is asked for, or a random factor. */
  static Iterate start(
      Piece piece,
      @Nullable Factor warm,
      SolverOptions options,
      int copies,
      RandomGenerator random) {
    Require.that(
        warm == null || warm.rows() == piece.rows,
        "the warm start has "
            + (warm == null ? 0 : warm.rows())
            + " rows, but the problem has "
            + piece.rows);
    int rank =
        options
            .rank()
            .orElse(
                warm == null
                    ? firstRank(piece, options.gap(), copies)
                    : Math.max(warm.rank(), piece.blockSize));
    Require.cells(piece.rows, rank);
    Memory.require(
        bytes(piece, rank, copies), "a solve of order " + piece.rows + " at rank " + rank);
    Geometry geometry = Geometry.padded(piece.rows, piece.blockSize, rank, piece.coupling.kernels);
    double[] x = new double[geometry.ambientDimension()];
    if (warm == null) {
      Kernels.fillGaussian(x, random);
    } else {
      for (int row = 0; row < piece.rows; row++) {
        copyRow(warm.row(piece.order[row]), x, row * geometry.width, rank, random);
      }
    }
    return new Iterate(piece, geometry, x);
  }

  /** Columns of zeros would stay zero for ever, so new ones get a little noise. */
  private static void copyRow(double[] row, double[] x, int at, int rank, RandomGenerator random) {
    double largest = 0;
    for (int column = 0; column < Math.min(rank, row.length); column++) {
      x[at + column] = row[column];
      largest = Math.max(largest, Math.abs(row[column]));
    }
    for (int column = largest == 0 ? 0 : row.length; column < rank; column++) {
      x[at + column] = (largest == 0 ? 1 : 1e-3 * largest) * random.nextGaussian();
    }
  }

  /** Synchronization needs hardly more than its block size. */
  private static int firstRank(Piece piece, double gap, int copies) {
    if (piece.blockSize > 1) {
      return Math.min(piece.rows, piece.blockSize + 2);
    }
    int rank = FirstRank.of(piece.rows, gap, piece.meshLike, piece.redBlackDefect);
    while (rank > STEP && !fits(piece, rank, copies)) {
      rank -= STEP;
    }
    return Math.min(rank, sufficientRank(piece));
  }

  /** Beyond the Barvinok–Pataki rank, more columns cannot help. */
  private static int sufficientRank(Piece piece) {
    double constraints = piece.rows * (piece.blockSize + 1) / 2.0;
    return Math.min(piece.rows, Kernels.padded((int) Math.sqrt(2 * constraints) + 1));
  }

  private static double bytes(Piece piece, int rank, int copies) {
    double entries = piece.coupling.entries();
    double matrix = piece.coupling.asSparse().isPresent() ? BYTES_AN_ENTRY * entries : 8 * entries;
    return matrix + 8.0 * piece.rows * ((double) copies * Kernels.padded(rank) + SIDE_COLUMNS);
  }

  private static boolean fits(Piece piece, int rank, int copies) {
    return (long) piece.rows * Kernels.padded(rank) <= Require.MAX_ARRAY
        && Memory.fits(bytes(piece, rank, copies));
  }

  static boolean isSufficient(Iterate iterate) {
    return iterate.rank() >= sufficientRank(iterate.piece());
  }

  static boolean canGrow(Iterate iterate, int copies) {
    return !isSufficient(iterate) && fits(iterate.piece(), nextRank(iterate), copies + 1);
  }

  private static int nextRank(Iterate iterate) {
    return Math.min(sufficientRank(iterate.piece()), Kernels.padded(iterate.rank() + 1));
  }

  static boolean grow(Iterate iterate, double[] directions) {
    return iterate.widen(nextRank(iterate), directions, STEP);
  }
}
