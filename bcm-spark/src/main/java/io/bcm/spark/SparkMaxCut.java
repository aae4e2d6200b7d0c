package io.bcm.spark;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import java.util.Comparator;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Max-Cut on Spark. The graph and the factor stay partitioned, and "certified" means what it does
 * on one machine. The Spark context needs a checkpoint directory.
 */
public final class SparkMaxCut {
  /** Every round is a job, so the gap is looser than on one machine. */
  static final SolverOptions DEFAULTS = SolverOptions.defaults().withGap(1e-3);

  private static final int POLISH_ROUNDS = 10;

  private SparkMaxCut() {}

  /** Solves to a gap of 1e-3; see {@link #solve(Dataset, SolverOptions)}. */
  public static SparkCut solve(Dataset<Row> edges) {
    return solve(edges, DEFAULTS);
  }

  /**
   * Solves in as many partitions as suit the graph's size and locality and the executors' memory.
   *
   * @since 1.1.0
   */
  public static SparkCut solve(Dataset<Row> edges, SolverOptions options) {
    return solve(edges, options, OptionalInt.empty(), OptionalInt.empty());
  }

  /**
   * Solves, and rounds the relaxation to a cut.
   *
   * @param edges {@code src} and {@code dst}, as whole numbers or text, and perhaps a {@code
   *     weight}. Directions and loops are ignored, and the weights of repeated pairs add.
   * @param options its gap, rank, seed, cut-off, limits and listeners are used. Limits and
   *     interrupts are looked at between jobs, and leave the answer so far. Listeners are called
   *     then too, and cannot ask for the point.
   * @param partitions the most partitions to split the graph into
   * @throws IllegalArgumentException if the edges are not of that form
   */
  public static SparkCut solve(Dataset<Row> edges, SolverOptions options, int partitions) {
    return solve(edges, options, OptionalInt.of(partitions), OptionalInt.empty());
  }

  static SparkCut solve(
      Dataset<Row> edges, SolverOptions options, OptionalInt partitions, OptionalInt firstRank) {
    requireClassic(edges.sparkSession());
    Require.that(
        partitions.orElse(1) >= 1,
        "there must be at least 1 partition, not " + partitions.orElse(1));
    Require.that(
        !options.proofsOnly(),
        "a bound across partitions is randomized, so withProofsOnly cannot be honoured on Spark");
    SparkContext context = edges.sparkSession().sparkContext();
    if (context.getCheckpointDir().isEmpty()) {
      throw new IllegalStateException(
          "call setCheckpointDir on the Spark context first, with a directory that all executors share");
    }
    EdgeTable table = Parts.job(context, "planning", () -> new EdgeTable(edges));
    Sharding sharding =
        Parts.job(context, "planning", () -> new Sharding(table, partitions, options.seed()));
    Cluster cluster = new Cluster(sharding.shards);
    try {
      Totals totals = openAndFreeEdges(cluster, sharding);
      ClusterSolve solve =
          new ClusterSolve(cluster, totals, options, firstRank, context.defaultParallelism());
      Log.debug("Max-Cut on Spark starts on %s vertices with %s", totals.vertices(), options);
      Termination termination = solve.solve();
      Log.debug("its relaxation ends as %s", termination);
      Parts<SidePiece> sides = round(cluster, solve.ascent.factor, options.seed());
      double energy =
          Cluster.sum(
              cluster.commit("rounding", sides, (shard, piece) -> new double[] {piece.energy}))[0];
      return Parts.job(
          context,
          "planning",
          () -> new SparkCut(table, solve, termination, sides, totals.units().objective(energy)));
    } catch (Throwable failure) {
      cluster.close();
      throw failure;
    }
  }

  static void requireClassic(SparkSession session) {
    Require.that(
        session instanceof org.apache.spark.sql.classic.SparkSession,
        "BCM needs RDDs, which a Spark Connect session does not offer; use a classic session, as spark-submit gives without --remote");
  }

  private static Totals openAndFreeEdges(Cluster cluster, Sharding sharding) {
    try {
      return Totals.of(cluster, sharding.scale);
    } finally {
      sharding.chunks.free();
    }
  }

  private static Parts<SidePiece> round(Cluster cluster, Parts<FactorPiece> factor, long seed) {
    double[] energies =
        Cluster.sum(
            Parts.of(cluster.map(factor, (shard, piece) -> SidePiece.energies(shard, piece, seed)))
                .collect("rounding"));
    int best =
        IntStream.range(0, energies.length)
            .boxed()
            .max(Comparator.comparingDouble(plane -> energies[plane]))
            .orElseThrow();
    Parts<SidePiece> sides =
        cluster.cached(factor.values().map(piece -> SidePiece.of(piece, seed, best)));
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
