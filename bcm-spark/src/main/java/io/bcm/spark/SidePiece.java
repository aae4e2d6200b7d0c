package io.bcm.spark;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A partition's sides, as ±1, and their polish by single flips. */
final class SidePiece extends Piece {
  private static final long serialVersionUID = 1;

  /**
   * Hyperplanes are tried in groups as wide as a vector. On a large graph they all cut about
   * equally well.
   */
  private static final int GROUP = Kernels.PADDING;

  private static final int GROUPS = 2;

  private static final int MOST_SWEEPS = 20;

  /** The sum of s_i (Cs)_i over the own rows when the last round began. */
  final double energy;

  private SidePiece(double[] sides, double energy) {
    super(sides, 1);
    this.energy = energy;
  }

  /**
   * Every partition draws the same hyperplanes. Returns the rows' sides of eight of them, side by
   * side.
   */
  private static double[] sidesOf(double[] point, int width, long seed, int group) {
    double[] normals = new double[width * GROUP];
    Kernels.fillGaussian(
        normals, new SplittableRandom(new SplittableRandom(seed + group).nextLong()));
    int rows = point.length / width;
    double[] sides = new double[rows * GROUP];
    Csr row = new Csr(new int[] {0, width}, Csr.identity(width), new double[width]);
    for (int at = 0; at < rows; at++) {
      System.arraycopy(point, at * width, row.value, 0, width);
      Kernels.best().sparseRows(row, 0, 1, normals, GROUP, sides, at * GROUP);
    }
    Arrays.setAll(sides, k -> Math.copySign(1, sides[k]));
    return sides;
  }

  private static double energy(Shard shard, double[] sides) {
    double[] fields = shard.multiply(sides, 1);
    Arrays.setAll(fields, row -> fields[row] * sides[row]);
    return Sum.of(fields);
  }

  /** Returns a settled factor's share of each hyperplane's energy. */
  static double[] energies(Shard shard, FactorPiece factor, long seed) {
    double[] energies = new double[GROUPS * GROUP];
    for (int group = 0; group < GROUPS; group++) {
      double[] sides = sidesOf(factor.received, factor.width, seed, group);
      double[] fields = shard.multiply(sides, GROUP);
      for (int k = 0; k < fields.length; k++) {
        energies[group * GROUP + k % GROUP] += fields[k] * sides[k];
      }
    }
    return energies;
  }

  static SidePiece of(FactorPiece factor, long seed, int plane) {
    double[] sides = sidesOf(factor.rows, factor.width, seed, plane / GROUP);
    return new SidePiece(
        IntStream.range(0, sides.length / GROUP)
            .mapToDouble(row -> sides[row * GROUP + plane % GROUP])
            .toArray(),
        0);
  }

  SidePiece measured(Shard shard, double[] withGhosts) {
    return new SidePiece(rows, energy(shard, withGhosts));
  }

  /**
   * Of two neighbours in different partitions only one may flip in a round, so every flip's gain is
   * real.
   */
  SidePiece polished(Shard shard, double[] sides, int round) {
    Csr coupling = shard.coupling;
    boolean improved = true;
    for (int sweep = 0; improved && sweep < MOST_SWEEPS; sweep++) {
      improved = false;
      for (int row = 0; row < shard.own; row++) {
        double field = 0;
        for (int k = coupling.start[row]; k < coupling.start[row + 1]; k++) {
          field += coupling.value[k] * sides[coupling.column[k]];
        }
        if (sides[row] * field < -1e-12 * shard.weights[row] && outranksGhosts(shard, row, round)) {
          sides[row] = -sides[row];
          improved = true;
        }
      }
    }
    return new SidePiece(Arrays.copyOf(sides, shard.own), Double.NaN);
  }

  private static boolean outranksGhosts(Shard shard, int row, int round) {
    return Arrays.stream(
            shard.coupling.column, shard.coupling.start[row], shard.coupling.start[row + 1])
        .allMatch(
            column ->
                column < shard.own
                    || priority(shard.ids[column], round) < priority(shard.ids[row], round));
  }

  private static long priority(long id, int round) {
    return new SplittableRandom(id + round * 0x9e3779b97f4a7c15L).nextLong();
  }
}
