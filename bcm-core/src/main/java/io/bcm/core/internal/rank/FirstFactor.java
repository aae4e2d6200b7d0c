package io.bcm.core.internal.rank;

import io.bcm.api.Factor;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Piece;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** The factor from which a piece's solve starts. */
public final class FirstFactor {
  /** Columns of zeros would stay zero, so those added to a warm start get this share of noise. */
  private static final double NOISE = 1e-3;

  private FirstFactor() {}

  /** Returns the piece's rows of a warm start at a rank, or random ones. */
  public static Iterate of(Piece piece, int rank, @Nullable Factor warm, RandomGenerator random) {
    Geometry geometry = Geometry.padded(piece.rows, piece.blockSize, rank, piece.coupling.kernels);
    double[] x = new double[geometry.ambientDimension()];
    if (warm == null) {
      Kernels.fillGaussian(x, random);
    } else {
      for (int row = 0; row < piece.rows; row++) {
        copyRow(warm.row(piece.order[row]), x, row * geometry.width, rank, random);
      }
    }
    return Iterate.nearest(piece, geometry, x);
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
