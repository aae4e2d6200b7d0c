package io.bcm.core.internal.rank;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The factor from which a piece's solve starts. */
public final class FirstFactor {
  /** Columns of zeros would stay zero, so those added to a warm start get this share of noise. */
  private static final double NOISE = 1e-3;

  /** The entries that one task draws, which takes about ten milliseconds. */
  private static final int CHUNK = 1 << 20;

  private FirstFactor() {}

  /** Returns the piece's rows of a warm start at a rank, or random ones. */
  public static Iterate of(Piece piece, int rank, @Nullable Factor warm, RandomGenerator random) {
    Geometry geometry = Geometry.padded(piece.rows, piece.blockSize, rank, piece.coupling.kernels);
    double[] x = new double[geometry.ambientDimension()];
    if (warm == null) {
      fillGaussian(x, random, piece.coupling.workers, () -> false);
    } else {
      for (int row = 0; row < piece.rows; row++) {
        copyRow(warm.row(piece.order[row]), x, row * geometry.width, rank, random);
      }
    }
    return Iterate.nearest(piece, geometry, x);
  }

  /** Returns random rows at a rank, or at a low one if the deadline passes while they are drawn. */
  public static Iterate within(Deadline deadline, Piece piece, int rank, RandomGenerator random) {
    int low = Math.min(rank, Math.max(Kernels.PADDING, piece.blockSize));
    Geometry geometry = Geometry.padded(piece.rows, piece.blockSize, rank, piece.coupling.kernels);
    double[] x = new double[geometry.ambientDimension()];
    fillGaussian(x, random, piece.coupling.workers, deadline::hasPassed);
    return deadline.hasPassed()
        ? of(piece, low, null, random)
        : Iterate.nearest(piece, geometry, x);
  }

  /** Each chunk has its own numbers, so that they do not depend on the threads. */
  private static void fillGaussian(
      double[] x, RandomGenerator random, Workers workers, BooleanSupplier mustStop) {
    RandomGenerator[] randoms = new RandomGenerator[(x.length - 1) / CHUNK + 1];
    for (int chunk = 0; chunk < randoms.length; chunk++) {
      randoms[chunk] = chunk == 0 ? random : new SplittableRandom(random.nextLong());
    }
    workers.run(
        new Workers.Job(
            randoms.length,
            (chunk, lane) -> {
              if (!mustStop.getAsBoolean()) {
                Kernels.fillGaussian(
                    x,
                    chunk * CHUNK,
                    chunk * CHUNK + Math.min(CHUNK, x.length - chunk * CHUNK),
                    randoms[chunk]);
              }
            }));
  }

  private static void copyRow(double[] row, double[] x, int at, int rank, RandomGenerator random) {
    double largest = 0;
    for (int column = 0; column < Math.min(rank, row.length); column++) {
      x[at + column] = row[column];
      largest = Math.max(largest, Math.abs(row[column]));
    }
    for (int column = largest == 0 ? 0 : row.length; column < rank; column++) {
      x[at + column] = (largest == 0 ? 1 : NOISE * largest) * random.nextGaussian();
    }
  }
}
