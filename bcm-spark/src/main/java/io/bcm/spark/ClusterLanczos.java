package io.bcm.spark;

import io.bcm.lanczos.internal.certificate.LanczosRun;
import io.bcm.lanczos.internal.certificate.RandomStartBound;
import io.bcm.lanczos.internal.krylov.Tridiagonal;
import io.bcm.manifold.internal.model.Certifier;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * One distributed Lanczos run, judged by the same bound as on one machine. The driver sees only T.
 */
final class ClusterLanczos implements LanczosRun.Steps, AutoCloseable {
  private static final int ROUNDS_PER_JOB = 10;

  /** No scaled multiplier passes 1, and nor does the norm of the scaled coupling. */
  private static final double NORM_BOUND = 2.001;

  private final Cluster cluster;
  private final Parts<FactorPiece> factor;
  private final long seed;
  private final long run;
  private final double error;
  private Parts<LanczosPiece> pieces;
  private Tridiagonal tridiagonal = new Tridiagonal();
  private double startNorm;
  private boolean exhausted;

  ClusterLanczos(
      Cluster cluster, Parts<FactorPiece> factor, long seed, long run, int highestDegree) {
    this.cluster = cluster;
    this.factor = factor;
    this.seed = seed;
    this.run = run;
    error = RandomStartBound.errorOfStep(highestDegree, NORM_BOUND);
    pieces = start(cluster, factor, seed);
  }

  private static Parts<LanczosPiece> start(Cluster cluster, Parts<FactorPiece> factor, long seed) {
    return cluster.cached(
        cluster.map(
            factor, (shard, piece) -> LanczosPiece.start(shard, piece.multipliers(shard), seed)));
  }

  @Override
  public Tridiagonal tridiagonal() {
    return tridiagonal;
  }

  @Override
  public void stepUpTo(int steps, BooleanSupplier mustStop) {
    while (tridiagonal.size() < steps && !exhausted && !mustStop.getAsBoolean()) {
      advance();
    }
  }

  /** Runs one job of steps. */
  private void advance() {
    double[][] found = runJob(ROUNDS_PER_JOB, new double[0]);
    startNorm = found[1][0];
    tridiagonal = new Tridiagonal();
    for (int step = 0; step + 1 < found[0].length && !exhausted; step++) {
      tridiagonal.add(found[0][step], found[1][step + 1]);
      exhausted = found[1][step + 1] <= 1e-14;
    }
  }

  private double[][] runJob(int rounds, double[] ritzCoefficients) {
    Parts<LanczosPiece> before = pieces;
    for (int round = 0; round < rounds; round++) {
      pieces =
          cluster.round(
              pieces,
              (shard, piece, withGhosts, sums) ->
                  piece.step(shard, withGhosts, sums, ritzCoefficients));
    }
    List<double[][]> found =
        cluster.commit(
            "certificate",
            pieces,
            (shard, piece) ->
                shard.partition > 0 ? new double[0][] : new double[][] {piece.alphas, piece.norms});
    cluster.release(before);
    return found.get(0);
  }

  /** The partitions' own solves have the other half of the chance of failure. */
  @Override
  public RandomStartBound bound() {
    return new RandomStartBound(tridiagonal, Certifier.DIRECTIONS, startNorm, run, 2, error);
  }

  @Override
  public double normBound() {
    return NORM_BOUND;
  }

  @Override
  public double roundingError() {
    return error;
  }

  /** Replays the run, and returns the factor with the lowest Ritz vector as new columns. */
  Parts<FactorPiece> widened(double length) {
    double[] coefficients = tridiagonal.lowestVector();
    close();
    pieces = start(cluster, factor, seed);
    for (int left = coefficients.length + 1; left > 0; left -= ROUNDS_PER_JOB) {
      runJob(Math.min(left, ROUNDS_PER_JOB), coefficients);
    }
    return cluster.cached(
        cluster.map(
            factor.values().zip(pieces.values()).rdd().toJavaRDD(),
            (shard, pair) -> pair._1().widened(shard, pair._2().ritzVector, length)));
  }

  @Override
  public void close() {
    cluster.release(pieces);
  }
}
