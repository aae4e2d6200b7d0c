package io.bcm.spark;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Require;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Max-Cut on Spark. The graph and the factor stay partitioned, and "certified" means what it does
 * on one machine. The Spark context needs a checkpoint directory.
 */
public final class SparkMaxCut {
  private static final int POLISH_ROUNDS = 10;

  private SparkMaxCut() {}

  /** Solves to a gap of 1e-3 in as many partitions as Spark's default parallelism. */
  public static SparkCut solve(Dataset<Row> edges) {
    return solve(
        edges,
        SolverOptions.defaults().withGap(1e-3),
        edges.javaRDD().context().defaultParallelism());
  }

  /**
   * Solves, and rounds the relaxation to a cut.
   *
   * @param edges whole numbers {@code src} and {@code dst}, and perhaps a {@code weight}.
   *     Directions and loops are ignored, and the weights of repeated pairs add.
   * @param options its gap, rank, seed and limits are used. An epoch is a round of ascent, and the
   *     time limit is looked at between jobs.
   * @param partitions the most ranges of ids to split the graph into
   * @throws IllegalArgumentException if the edges are not of that form
   */
  public static SparkCut solve(Dataset<Row> edges, SolverOptions options, int partitions) {
    return solve(edges, options, partitions, OptionalInt.empty());
  }

  static SparkCut solve(
      Dataset<Row> edges, SolverOptions options, int partitions, OptionalInt firstRank) {
    Require.that(partitions >= 1, "there must be at least 1 partition, not " + partitions);
    if (edges.javaRDD().context().getCheckpointDir().isEmpty()) {
      throw new IllegalStateException(
          "call setCheckpointDir on the Spark context first, with a directory that all executors share");
    }
    Sharding sharding = new Sharding(edges, partitions, options.seed());
    Cluster cluster = new Cluster(sharding.shards);
    try {
      ClusterSolve solve = new ClusterSolve(cluster, options, firstRank);
      Termination termination = solve.solve();
      JavaRDD<SidePiece> sides = round(cluster, solve.factor, options.seed());
      double energy =
          Cluster.sum(
              cluster.commit("rounding", sides, (shard, piece) -> new double[] {piece.energy}))[0];
      return new SparkCut(
          edges.sparkSession(), solve, termination, sides, solve.trace + energy, sharding.scale);
    } catch (Throwable failure) {
      cluster.close();
      throw failure;
    }
  }

  private static JavaRDD<SidePiece> round(Cluster cluster, JavaRDD<FactorPiece> factor, long seed) {
    double[] energies =
        Cluster.sum(
            cluster
                .map(factor, (shard, piece) -> SidePiece.energies(shard, piece, seed))
                .collect());
    int best =
        IntStream.range(0, energies.length)
            .boxed()
            .max(Comparator.comparingDouble(plane -> energies[plane]))
            .orElseThrow();
    JavaRDD<SidePiece> sides = cluster.cached(factor.map(piece -> SidePiece.of(piece, seed, best)));
    for (int done = 0; done < POLISH_ROUNDS; done++) {
      int round = done;
      sides =
          cluster.round(
              sides, (shard, piece, withGhosts, sums) -> piece.polished(shard, withGhosts, round));
    }
    return cluster.round(
        sides, (shard, piece, withGhosts, sums) -> piece.measured(shard, withGhosts));
  }
}
