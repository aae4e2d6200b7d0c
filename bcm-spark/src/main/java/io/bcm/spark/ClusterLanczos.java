package io.bcm.spark;

import io.bcm.lanczos.internal.certificate.RandomStartBound;
import io.bcm.lanczos.internal.krylov.Tridiagonal;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;

/**
 * One distributed Lanczos run, judged by the same bound as on one machine. The driver sees only T.
 */
final class ClusterLanczos {
  private static final int ROUNDS_A_JOB = 10;

  /** No scaled multiplier passes 1, and nor does the norm of the scaled coupling. */
  private static final double NORM_BOUND = 2.001;

  private final Cluster cluster;
  private final JavaRDD<FactorPiece> factor;
  private final long seed;
  private final long run;
  private final double error;
  private JavaRDD<LanczosPiece> pieces;
  private Tridiagonal tridiagonal = new Tridiagonal();
  private double startNorm;
  private boolean exhausted;

  ClusterLanczos(
      Cluster cluster, JavaRDD<FactorPiece> factor, long seed, long run, int highestDegree) {
    this.cluster = cluster;
    this.factor = factor;
    this.seed = seed;
    this.run = run;
    error = (highestDegree + 64) * Math.ulp(1.0) * NORM_BOUND;
    pieces = start(cluster, factor, seed);
  }

  private static JavaRDD<LanczosPiece> start(
      Cluster cluster, JavaRDD<FactorPiece> factor, long seed) {
    return cluster.cached(
        cluster.map(
            factor, (shard, piece) -> LanczosPiece.start(shard, piece.multipliers(shard), seed)));
  }

  int steps() {
    return tridiagonal.size();
  }

  boolean isExhausted() {
    return exhausted;
  }

  /** Runs one job of steps. */
  void advance() {
    double[][] found = runJob(ROUNDS_A_JOB, new double[0]);
    startNorm = found[1][0];
    tridiagonal = new Tridiagonal();
    for (int step = 0; step + 1 < found[0].length && !exhausted; step++) {
      tridiagonal.add(found[0][step], found[1][step + 1]);
      exhausted = found[1][step + 1] <= 1e-14;
    }
  }

  private double[][] runJob(int rounds, double[] ritzCoefficients) {
    JavaRDD<LanczosPiece> before = pieces;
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

  /** Returns a shift that is shown to be enough; infinite if there is none. */
  double shift() {
    return new RandomStartBound(tridiagonal, startNorm, run, error).leastShift(2 * NORM_BOUND)
        + error;
  }

  /** Returns a shift that is known to be needed. */
  double violation() {
    return Math.max(0, -tridiagonal.lowest());
  }

  /** Replays the run, and returns the factor with the lowest Ritz vector as new columns. */
  JavaRDD<FactorPiece> widened(double length) {
    double[] coefficients = tridiagonal.lowestVector();
    close();
    pieces = start(cluster, factor, seed);
    for (int left = coefficients.length + 1; left > 0; left -= ROUNDS_A_JOB) {
      runJob(Math.min(left, ROUNDS_A_JOB), coefficients);
    }
    return cluster.cached(
        cluster.map(
            factor.zip(pieces).rdd().toJavaRDD(),
            (shard, pair) -> pair._1().widened(shard, pair._2().ritzVector, length)));
  }

  void close() {
    cluster.release(pieces);
  }
}
