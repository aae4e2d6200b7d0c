package io.bcm.spark;

import io.bcm.api.Certificate;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.internal.policy.CertificateSchedule;
import io.bcm.core.internal.policy.Pace;
import io.bcm.core.internal.policy.RankDiagnosis;
import io.bcm.core.internal.run.Driver;
import io.bcm.core.internal.run.Goal;
import io.bcm.lanczos.internal.certificate.LanczosRun;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.FirstRank;
import java.time.Duration;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The driver's side of a solve, on the loop, the goal and the policies of one machine. It holds a
 * few numbers a partition.
 */
final class ClusterSolve extends Driver {
  /**
   * The Lanczos steps of a look at the violation, and of the last bound of a solve that was cut
   * short.
   */
  private static final int PROBE_STEPS = 60;

  /** New columns start at this share of a row's length. */
  private static final double NEW_COLUMNS = 0.1;

  final Cluster cluster;
  final Totals totals;
  final ClusterAscent ascent;
  final ClusterBound bound;

  private final Goal goal;
  private final CertificateSchedule schedule;
  private final SplittableRandom random;
  private @Nullable LocalStage local;
  private Pace pace = new Pace(0);
  private long stride;
  private long runs;
  private boolean stalled;
  private boolean boundIsFresh;

  ClusterSolve(
      Cluster cluster,
      Totals totals,
      SolverOptions options,
      OptionalInt firstRank,
      int parallelism) {
    super(options);
    this.cluster = cluster;
    this.totals = totals;
    random = new SplittableRandom(options.seed());
    goal = new Goal(totals.units(), options, totals.weight());
    // Work is counted in rounds, and a Lanczos step is one.
    schedule =
        new CertificateSchedule(
            CertificateSchedule.Graph.LARGE_WITHOUT_LOCALITY,
            1.0 / ClusterAscent.ROUNDS_PER_JOB,
            firstRank.isPresent());
    local =
        firstRank.isEmpty() && LocalStage.suits(totals)
            ? new LocalStage(cluster, totals, options, parallelism)
            : null;
    int likely =
        local != null
            ? 1
            : FirstRank.of(
                totals.vertices(),
                totals.entries() / totals.vertices(),
                options.gap(),
                totals.meshLike(),
                1,
                1);
    bound = new ClusterBound(cluster, totals);
    ascent =
        new ClusterAscent(
            cluster, totals, options.rank().orElse(firstRank.orElse(likely)), random.nextLong());
  }

  Termination solve() {
    Termination stop = drive();
    if (local != null) {
      local.close();
    }
    if (termination() == null && !boundIsFresh && !mustStop()) {
      try (ClusterLanczos steps = newSteps()) {
        LanczosRun run = new LanczosRun(steps);
        run.tighten(PROBE_STEPS, this::mustStop);
        learnFrom(run);
      }
    }
    return Objects.requireNonNullElse(termination(), stop);
  }

  private @Nullable Termination termination() {
    return goal.termination(value(), bound.bound);
  }

  @Override
  protected void advance() {
    long epochsLeft = options.maxEpochs() - epoch();
    LocalStage stage = local;
    boundIsFresh = stage != null;
    if (stage == null) {
      stride = Math.min(ClusterAscent.ROUNDS_PER_JOB, epochsLeft);
      stalled = !ascent.ascend((int) stride);
      return;
    }
    Duration timeLeft = Duration.ofNanos(Math.max(0, limitNanos() - elapsedNanos()));
    ascent.moveTo(stage.advance(epochsLeft, timeLeft, bound), stage.rank());
    stride = stage.epochs();
    if (stage.isOver()) {
      stage.close();
      local = null;
      restart(epoch() + stride);
    }
  }

  private void restart(long epoch) {
    pace = new Pace((double) epoch);
    schedule.restart((double) epoch);
  }

  @Override
  protected long stride() {
    return stride;
  }

  @Override
  protected @Nullable Termination assess() {
    if (termination() != null || epoch() == 0 || boundIsFresh || mustStop()) {
      return termination();
    }
    double work = (double) epoch();
    double wanted = goal.finalShift(ascent.value);
    pace.read(new Pace.Reading(work, ascent.value, 1));
    double gain =
        pace.trend().map(trend -> trend.gain() / totals.weight()).orElse(Double.POSITIVE_INFINITY);
    boolean due = stalled || schedule.isCertificateDue(ascent.residual, wanted, work, gain, false);
    if (!due && !schedule.isLookDue(ascent.residual, wanted, work, gain)) {
      return null;
    }
    try (ClusterLanczos steps = newSteps()) {
      LanczosRun run = new LanczosRun(steps);
      if (due) {
        run.tryToShow(wanted, this::mustStop);
      }
      learnFrom(run);
      if (termination() != null) {
        return termination();
      }
      run.settle(PROBE_STEPS, this::mustStop);
      learnFrom(run);
      boundIsFresh = true;
      schedule.measured(ascent.residual, work, run.violation(), gain);
      if (due) {
        schedule.failed(ascent.residual, wanted, work, run.violation(), false);
      }
      RankDiagnosis.Finding finding =
          stalled
              ? RankDiagnosis.Finding.HOPELESS
              : RankDiagnosis.of(run.violation(), gain, wanted);
      return termination() != null || mustStop()
          ? termination()
          : remedy(steps, finding, run.violation() >= RankDiagnosis.BLOCKING_SHARE * wanted);
    }
  }

  private @Nullable Termination remedy(
      ClusterLanczos steps, RankDiagnosis.Finding finding, boolean blocking) {
    if (blocking
        && finding != RankDiagnosis.Finding.TRANSIENT
        && options.rank().isEmpty()
        && ascent.rank <= Math.sqrt(2 * totals.vertices())) {
      ascent.moveTo(
          steps.widened(NEW_COLUMNS * Math.sqrt(totals.weight())),
          ascent.rank + Certifier.DIRECTIONS);
      restart(epoch());
      return null;
    }
    boolean hopeless = finding == RankDiagnosis.Finding.HOPELESS && (blocking || stalled);
    return !hopeless
        ? null
        : blocking && options.rank().isPresent() ? Termination.RANK_LIMIT : Termination.STALLED;
  }

  private ClusterLanczos newSteps() {
    return new ClusterLanczos(
        cluster, ascent.factor, random.nextLong(), ++runs, totals.highestDegree());
  }

  private void learnFrom(LanczosRun run) {
    double shift = run.verdict().shift();
    if (totals.units().objective(ascent.value + shift * totals.weight()) < bound.bound) {
      bound.keepIfBetter(
          cluster.cached(
              cluster.map(
                  ascent.factor,
                  (shard, piece) -> ClusterBound.dualOf(shard, piece.multipliers(shard), shift))),
          Certificate.Kind.LANCZOS);
    }
  }

  @Override
  public long evaluations() {
    return Math.max(epoch(), cluster.rounds());
  }

  @Override
  public double value() {
    return totals.units().objective(ascent.value);
  }

  @Override
  public double estimatedGap() {
    return Math.min(
        totals.units().gap(value(), bound.bound),
        Math.max(
            options.gap(), goal.gapOf(schedule.cautiousForecast(ascent.residual), ascent.value)));
  }

  @Override
  public int rank() {
    return ascent.rank;
  }

  @Override
  public double gradientNorm() {
    return ascent.gradientNorm;
  }

  @Override
  public double[] point() {
    throw new UnsupportedOperationException(
        "the factor stays in its partitions; the result has it as a dataset");
  }
}
