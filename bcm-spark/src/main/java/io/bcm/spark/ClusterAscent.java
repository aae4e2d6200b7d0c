package io.bcm.spark;

/** The factor in partitions, with its value, and the rounds that raise it. */
final class ClusterAscent {
  static final int ROUNDS_PER_JOB = 6;

  private static final double MOST_MOMENTUM = 0.95;

  /** A gain below this share of the total weight is rounding. */
  private static final double NEGLIGIBLE_GAIN = 1e-14;

  /** Below this residual, ghosts in single precision would disturb the steps. */
  private static final double LEAST_ROUGH_RESIDUAL = 1e-5;

  private final Cluster cluster;
  private final Totals totals;
  Parts<FactorPiece> factor;
  int rank;

  /**
   * ⟨σ, Cσ⟩, how far the fields are from their rows as a shift, and the Riemannian gradient's norm.
   */
  double value;

  double residual;
  double gradientNorm;

  private int sinceRestart;

  ClusterAscent(Cluster cluster, Totals totals, int rank, long seed) {
    this.cluster = cluster;
    this.totals = totals;
    factor = cluster.start(shard -> FactorPiece.random(shard, rank, seed));
    moveTo(factor, rank);
  }

  void moveTo(Parts<FactorPiece> moved, int newRank) {
    adopt(moved, Double.NEGATIVE_INFINITY);
    rank = newRank;
    sinceRestart = 0;
  }

  /** Settles and measures a factor, and moves to it unless its value is below the least. */
  private boolean adopt(Parts<FactorPiece> moved, double least) {
    Parts<FactorPiece> settled =
        cluster.round(moved, (shard, piece, withGhosts, sums) -> piece.settled(withGhosts));
    double[] measured =
        Cluster.sum(cluster.commit("ascent", settled, (shard, piece) -> piece.measure(shard)));
    if (measured[0] < least) {
      cluster.release(settled);
      return false;
    }
    cluster.release(factor);
    factor = settled;
    value = measured[0];
    residual = Math.sqrt(measured[1] / totals.weight());
    gradientNorm = 2 * Math.sqrt(measured[2]) / totals.units().scale();
    return true;
  }

  /**
   * Runs a job with Nesterov's momentum. If that descends, the job is thrown away and run again
   * without, which cannot. Returns whether the value rose.
   */
  boolean ascend(int count) {
    double least = value + NEGLIGIBLE_GAIN * totals.weight();
    if (adopt(rounds(count, true), least)) {
      return true;
    }
    sinceRestart = 0;
    return adopt(rounds(count, false), least);
  }

  private Parts<FactorPiece> rounds(int count, boolean accelerated) {
    Parts<FactorPiece> moved = factor;
    for (int round = 0; round < count; round++) {
      double momentum =
          accelerated ? Math.min(MOST_MOMENTUM, sinceRestart / (sinceRestart + 3.0)) : 0;
      sinceRestart += accelerated ? 1 : 0;
      Cluster.Receive<FactorPiece> step =
          (shard, piece, withGhosts, sums) -> piece.ascend(shard, withGhosts, momentum);
      moved =
          accelerated && residual > LEAST_ROUGH_RESIDUAL
              ? cluster.roughRound(moved, step)
              : cluster.round(moved, step);
    }
    return moved;
  }
}
