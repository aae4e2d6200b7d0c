package io.bcm.core.internal;

import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.Certifier;
import io.bcm.manifold.internal.FirstRank;
import io.bcm.manifold.internal.Gaussians;
import io.bcm.manifold.internal.Geometry;
import io.bcm.manifold.internal.Kernels;
import io.bcm.manifold.internal.Model;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Chooses the first factor, and widens it along the dual's violated directions. */
final class Ranks {
  private static final int STEP = Certifier.DIRECTIONS;

  /** What stands beside the factor: Lanczos's three blocks, the multipliers, weights and duals. */
  private static final int SIDE_COLUMNS = 3 * Certifier.DIRECTIONS + 4;

  /** A sparse entry is held by the user's problem, its relaxation, the model and the slack. */
  private static final int BYTES_AN_ENTRY = 4 * 13;

  private Ranks() {}

  /** Returns the warm start at the rank that is asked for, or a random factor. */
  static Iterate start(
      Model model,
      @Nullable Factor warm,
      SolverOptions options,
      int copies,
      RandomGenerator random) {
    Require.that(
        warm == null || warm.rows() == model.rows,
        "the warm start has "
            + (warm == null ? 0 : warm.rows())
            + " rows, but the problem has "
            + model.rows);
    int rank =
        options
            .rank()
            .orElse(
                warm == null
                    ? firstRank(model, options.gap(), copies)
                    : Math.max(warm.rank(), model.blockSize));
    Require.cells(model.rows, rank);
    Memory.require(
        bytes(model, rank, copies), "a solve of order " + model.rows + " at rank " + rank);
    Geometry geometry = Geometry.padded(model.rows, model.blockSize, rank, model.coupling.kernels);
    double[] x = new double[geometry.ambientDimension()];
    if (warm == null) {
      Gaussians.fill(x, random);
    } else {
      for (int row = 0; row < model.rows; row++) {
        copyRow(warm.row(model.order[row]), x, row * geometry.width, rank, random);
      }
    }
    return new Iterate(model, geometry, x);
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
  private static int firstRank(Model model, double gap, int copies) {
    if (model.blockSize > 1) {
      return Math.min(model.rows, model.blockSize + 2);
    }
    int rank = FirstRank.of(model.rows, gap, model.meshLike, model.disorder);
    while (rank > STEP && !fits(model, rank, copies)) {
      rank -= STEP;
    }
    return Math.min(rank, sufficientRank(model));
  }

  /** Beyond the Barvinok–Pataki rank, more columns cannot help. */
  private static int sufficientRank(Model model) {
    double constraints = model.rows * (model.blockSize + 1) / 2.0;
    return Math.min(model.rows, Kernels.padded((int) Math.sqrt(2 * constraints) + 1));
  }

  private static double bytes(Model model, int rank, int copies) {
    double entries = model.coupling.entries();
    double matrix = model.coupling.asSparse().isPresent() ? BYTES_AN_ENTRY * entries : 8 * entries;
    return matrix + 8.0 * model.rows * ((double) copies * Kernels.padded(rank) + SIDE_COLUMNS);
  }

  private static boolean fits(Model model, int rank, int copies) {
    return (long) model.rows * Kernels.padded(rank) <= Require.MAX_ARRAY
        && Memory.fits(bytes(model, rank, copies));
  }

  static boolean isSufficient(Iterate iterate) {
    return iterate.geometry.rank >= sufficientRank(iterate.model);
  }

  static boolean canGrow(Iterate iterate, int copies) {
    return !isSufficient(iterate) && fits(iterate.model, nextRank(iterate), copies + 1);
  }

  private static int nextRank(Iterate iterate) {
    return Math.min(sufficientRank(iterate.model), Kernels.padded(iterate.geometry.rank + 1));
  }

  /**
   * Appends columns along the directions, short enough to raise the value of an evaluated iterate.
   * Returns false, with nothing changed, if the heap has no room.
   */
  static boolean grow(Iterate iterate, double[] directions) {
    Model model = iterate.model;
    Geometry narrow = iterate.geometry;
    double[] old = iterate.x;
    double before = iterate.value;
    Geometry wide =
        Geometry.padded(model.rows, model.blockSize, nextRank(iterate), model.coupling.kernels);
    try {
      iterate.replace(wide, new double[wide.ambientDimension()]);
    } catch (OutOfMemoryError full) {
      // The estimate cannot know what else the caller keeps, and the answer so far must not be
      // lost.
      return false;
    }
    double length =
        0.5
            * Math.sqrt(
                model.rows
                    / Math.max(Double.MIN_NORMAL, Kernels.plain().dot(directions, directions)));
    for (int tries = 0; tries < 16; tries++, length /= 3) {
      for (int row = 0; row < model.rows; row++) {
        System.arraycopy(old, row * narrow.width, iterate.x, row * wide.width, narrow.rank);
        for (int column = narrow.rank; column < wide.rank; column++) {
          iterate.x[row * wide.width + column] =
              length * directions[row * STEP + column - narrow.rank];
        }
      }
      iterate.evaluate();
      if (iterate.value > before) {
        break;
      }
    }
    return true;
  }
}
