package io.bcm.core.internal.run;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * Raises multipliers where their slack is violated locally. In a graph with cliques, a few rows
 * stay violated long after all else has settled, and a shift would pay for them on every row. The
 * result is examined like any other multipliers, so nothing here needs a proof.
 */
final class Mending {
  private static final int COLUMNS = Kernels.PADDING;

  /** A search of m steps leaves a violation of about this over m². */
  private static final double LEFT_VIOLATION = 10;

  /** The share of that which it does not try to mend, since widely spread violations are dear. */
  private static final double TOLERATED_SHARE = 0.5;

  /** The rows' first length, of at most 1. Longer ones reach it without any violation. */
  private static final double FIRST_LENGTH = 0.3;

  /** The speed that friction takes in a whole search, as a power of e. */
  private static final double FRICTION = 4;

  /** The force on a row is averaged over this last share of the steps. */
  private static final double MEASURED_SHARE = 0.3;

  /** A multiplier rises by this many times that force, as the search is not exact. */
  private static final double HEADROOM = 2;

  private final Piece piece;
  private final double[] multipliers;
  private final double tolerated;
  private final double momentum;
  private final double[] forces;
  private final double[][] sums;

  private Mending(Piece piece, double[] multipliers, int steps) {
    this.piece = piece;
    this.multipliers = multipliers;
    tolerated = TOLERATED_SHARE * LEFT_VIOLATION / steps / steps;
    momentum = 1 - FRICTION / steps;
    forces = new double[piece.rows];
    sums = new double[piece.coupling.workers.lanes()][2 * Kernels.PADDING * Geometry.BATCH_ROWS];
  }

  /** Returns whether the piece is a graph of single rows. Any other is never mended. */
  static boolean suits(Piece piece) {
    return piece.blockSize == 1 && piece.coupling.asSparse().isPresent();
  }

  /**
   * Returns multipliers whose slack has only semidefinite 2×2 submatrices. Two rows with the same
   * neighbours are the commonest violation.
   */
  static double[] ofPairs(Piece piece, double[] multipliers) {
    if (!suits(piece)) {
      return multipliers;
    }
    Csr graph = piece.coupling.asSparse().orElseThrow();
    double[] mended = multipliers.clone();
    for (int row = 0; row < piece.rows; row++) {
      mendPairsOf(row, graph, mended);
    }
    return mended;
  }

  private static void mendPairsOf(int row, Csr graph, double[] multipliers) {
    for (int k = graph.start[row]; k < graph.start[row + 1]; k++) {
      int other = graph.column[k];
      double entry = graph.value[k];
      if (multipliers[row] * multipliers[other] < entry * entry) {
        double half = (multipliers[row] - multipliers[other]) / 2;
        double lowest = multipliers[row] - half - Math.sqrt(half * half + entry * entry);
        multipliers[row] -= lowest;
        multipliers[other] -= lowest;
      }
    }
  }

  /** Returns the steps after which a search leaves a violation. */
  static int stepsToLeave(double violation) {
    return (int) Math.sqrt(LEFT_VIOLATION / violation);
  }

  /**
   * Searches for violations of any shape, with steps that cost about as much as Lanczos's. A few
   * random columns descend the slack with momentum, while no row may grow longer than 1. They die
   * away where it is semidefinite. Elsewhere rows grow to that wall, and the force that holds a row
   * there is what its multiplier lacks.
   */
  static double[] bySearch(
      Piece piece,
      double[] multipliers,
      int steps,
      RandomGenerator random,
      BooleanSupplier mustStop) {
    return new Mending(piece, multipliers, steps).search(steps, random, mustStop);
  }

  private double[] search(int steps, RandomGenerator random, BooleanSupplier mustStop) {
    double[][] points = new double[2][piece.rows * COLUMNS];
    Kernels.fillGaussian(points[0], random);
    Kernels.plain().scale(FIRST_LENGTH / Math.sqrt(COLUMNS), points[0], 0, points[0].length);
    points[1] = points[0].clone();
    Coupling.Product product = piece.coupling.newProduct(COLUMNS, 1);
    int measured = (int) Math.ceil(MEASURED_SHARE * steps);
    for (int step = 0; step < steps && !mustStop.getAsBoolean(); step++) {
      double[] point = points[step % 2];
      double[] last = points[1 - step % 2];
      double share = step < steps - measured ? 0 : HEADROOM / measured;
      product.forEachBatch(
          point,
          (fields, first, count, lane) ->
              step(fields, point, last, first, count, share, sums[lane]));
    }
    Kernels.plain().combine(1, forces, 1, multipliers);
    return forces;
  }

  /** Overwrites a batch of the last point's rows with those of the next. */
  private void step(
      double[] fields,
      double[] point,
      double[] last,
      int first,
      int count,
      double share,
      double[] sums) {
    Kernels kernels = piece.coupling.kernels;
    int at = first * COLUMNS;
    for (int row = 0; row < count; row++) {
      sums[2 * row + 1] = stepOf(first + row);
      sums[2 * row] = 1 + momentum - sums[2 * row + 1] * shifted(first + row);
    }
    kernels.blendRows(point, at, fields, 0, count, COLUMNS, sums);
    for (int row = 0; row < count; row++) {
      sums[2 * row] = 1;
      sums[2 * row + 1] = -momentum;
    }
    kernels.blendRows(fields, 0, last, at, count, COLUMNS, sums);
    kernels.rowProducts(last, at, last, at, count, COLUMNS, sums);
    for (int row = first; row < first + count; row++) {
      if (sums[2 * (row - first)] > 1) {
        double length = Math.sqrt(sums[2 * (row - first)]);
        kernels.scale(1 / length, last, row * COLUMNS, (row + 1) * COLUMNS);
        forces[row] += piece.weights[row] > 0 ? share * (length - 1) / stepOf(row) : 0;
      }
    }
  }

  private double shifted(int row) {
    return multipliers[row] + tolerated * piece.weights[row];
  }

  private double stepOf(int row) {
    return Coupling.stableStep(piece.weights[row], shifted(row), momentum);
  }
}
