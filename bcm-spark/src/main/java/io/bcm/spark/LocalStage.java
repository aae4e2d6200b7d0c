package io.bcm.spark;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first stage of a solve: each partition by itself, a job at a time. */
final class LocalStage {
  /**
   * The epochs of the first job; later ones are longer. Limits, interrupts and listeners are looked
   * at between jobs.
   */
  private static final long EPOCHS_PER_JOB = 300;

  /**
   * Where more than this share of the weight is cut, a partition by itself is no use even as a
   * start.
   */
  private static final double MOST_CUT = 0.02;

  /**
   * The partitions get at least this share of the gap, and leave the next to the rounding of their
   * sum.
   */
  private static final double LEAST_SHARE = 0.3;

  private static final double RESERVE = 0.05;

  private final Cluster cluster;
  private final Totals totals;
  private final SolverOptions options;
  private final int threads;
  private @Nullable Parts<LocalSolve> solves;
  private List<LocalSolve.Summary> summaries = List.of();
  private int jobs;

  LocalStage(Cluster cluster, Totals totals, SolverOptions options, int parallelism) {
    this.cluster = cluster;
    this.totals = totals;
    this.options = options;
    threads = Math.max(1, parallelism / totals.partitions());
  }

  static boolean suits(Totals totals) {
    return totals.cutWeight() <= MOST_CUT * totals.weight();
  }

  /**
   * An edge that is cut adds its whole weight to the bound, and nothing to ⟨σ, Cσ⟩, whose optimum
   * is taken for half of the weight at least.
   */
  private double gap() {
    double lost = totals.cutWeight() / totals.units().allowance(totals.weight() / 2, 1);
    return Math.max(LEAST_SHARE * options.gap(), (1 - RESERVE) * options.gap() - lost);
  }

  /** Runs a job, offers its dual point, and returns its factor. */
  Parts<FactorPiece> advance(long epochsLeft, Duration timeLeft, ClusterBound bound) {
    jobs++;
    // This stage has half of the chance of failure, of which the k-th job gets 1 / (k (k + 1)).
    int sharers = Math.toIntExact(2L * totals.partitions() * jobs * (jobs + 1));
    LocalSolve.Request request =
        new LocalSolve.Request(
            gap(),
            options.rank().orElse(0),
            options.seed(),
            Math.min(EPOCHS_PER_JOB * jobs, epochsLeft),
            timeLeft,
            sharers,
            threads);
    Parts<LocalSolve> next =
        solves == null
            ? cluster.start(shard -> new LocalSolve(shard, request, null))
            : cluster.cached(
                cluster.map(solves, (shard, earlier) -> new LocalSolve(shard, request, earlier)));
    summaries = cluster.commit("partitions", next, (shard, solve) -> solve.summary);
    close();
    solves = next;
    bound.keepIfBetter(
        cluster.cached(next.values().map(solve -> solve.dual)),
        summaries.stream()
            .map(LocalSolve.Summary::kind)
            .max(Comparator.naturalOrder())
            .orElseThrow());
    int rank = rank();
    return cluster.cached(
        cluster.map(next, (shard, solve) -> FactorPiece.of(shard.own, rank, solve.factor)));
  }

  int rank() {
    return summaries.stream().mapToInt(LocalSolve.Summary::rank).max().orElseThrow();
  }

  long epochs() {
    return Math.max(
        1, summaries.stream().mapToLong(LocalSolve.Summary::epochs).max().orElseThrow());
  }

  boolean isOver() {
    return summaries.stream()
        .noneMatch(summary -> summary.termination() == Termination.EPOCH_LIMIT);
  }

  void close() {
    if (solves != null) {
      cluster.release(solves);
    }
  }
}
