package io.bcm.spark;

import io.bcm.api.Certificate;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.FirstRank;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;

/** The driver's side of a solve. It holds a few numbers a partition, in the shards' units. */
final class ClusterSolve {
  private static final int ROUNDS_A_JOB = 6;
  private static final double MOST_MOMENTUM = 0.95;
  private static final int FINAL_STEPS = 60;

  /** A violation this many times the residual is not the fault of unfinished ascent. */
  private static final double GROWTH_RATIO = 4;

  final Cluster cluster;
  final double trace;
  private final SolverOptions options;
  private final SplittableRandom random;
  private final long startedAt = System.nanoTime();
  private final double vertices;
  private final double totalWeight;
  private final double absoluteSum;
  private final int highestDegree;

  JavaRDD<FactorPiece> factor;
  int rank;

  /** ⟨σ, Cσ⟩. */
  double value;

  /**
   * The dual is the diagonal, plus the factor's multipliers unless this is Gershgorin's, plus shift
   * · weights.
   */
  Certificate.Kind kind = Certificate.Kind.GERSHGORIN;

  double shift = 1;
  private double residual;
  private long epochs;
  private long runs;
  private int sinceRestart;

  ClusterSolve(Cluster cluster, SolverOptions options, OptionalInt firstRank) {
    this.cluster = cluster;
    this.options = options;
    random = new SplittableRandom(options.seed());
    List<double[]> facts = cluster.open(ClusterSolve::facts);
    double[] sums = Cluster.sum(facts);
    vertices = sums[0];
    totalWeight = sums[1];
    trace = sums[2];
    absoluteSum = sums[1] + sums[3];
    highestDegree = (int) facts.stream().mapToDouble(fact -> fact[4]).max().orElseThrow();
    int first =
        options
            .rank()
            .orElse(
                firstRank.orElse(
                    FirstRank.of(vertices, 1, options.gap(), sums[5] > vertices / 2, 1)));
    long seed = random.nextLong();
    rank = first;
    factor = cluster.start(shard -> FactorPiece.random(shard, first, seed));
    adopt(factor, Double.NEGATIVE_INFINITY);
  }

  private static double[] facts(Shard shard) {
    double[] diagonal = IntStream.range(0, shard.own).mapToDouble(shard::diagonal).toArray();
    return new double[] {
      shard.own,
      Sum.of(shard.weights),
      Sum.of(diagonal),
      Arrays.stream(diagonal).map(Math::abs).sum(),
      IntStream.range(0, shard.own).map(shard::degree).max().orElse(0),
      shard.isMeshLike() ? shard.own : 0
    };
  }

  /** Settles and measures a factor, and moves to it unless its value is below the least. */
  private boolean adopt(JavaRDD<FactorPiece> moved, double least) {
    JavaRDD<FactorPiece> settled =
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
    residual = Math.sqrt(measured[1] / totalWeight);
    kind = Certificate.Kind.GERSHGORIN;
    shift = 1;
    return true;
  }

  Termination solve() {
    double nextLook = 2;
    while (!isCertified()) {
      if (epochs >= options.maxEpochs() || isLate()) {
        return finish(
            epochs >= options.maxEpochs() ? Termination.EPOCH_LIMIT : Termination.TIME_LIMIT);
      }
      boolean stalled = !ascend();
      if (!isCertified() && (stalled || residual <= nextLook * wantedShift())) {
        ClusterLanczos lanczos = certify(100 + 20 / Math.sqrt(wantedShift()), true);
        boolean saddle =
            !isCertified()
                && lanczos.violation()
                    > Math.max(wantedShift() / 2, stalled ? 0 : GROWTH_RATIO * residual);
        boolean grows =
            saddle && options.rank().isEmpty() && rank <= Math.sqrt(2 * vertices) && !isLate();
        nextLook = residual / wantedShift() * (saddle && !grows ? 0.01 : 0.4);
        if (grows) {
          adopt(lanczos.widened(0.1 * Math.sqrt(totalWeight)), Double.NEGATIVE_INFINITY);
          rank += Certifier.DIRECTIONS;
          sinceRestart = 0;
          nextLook = 2;
        }
        lanczos.close();
        if (!grows
            && !isCertified()
            && (stalled || (saddle && lanczos.violation() > 1000 * residual))) {
          return finish(
              saddle && options.rank().isPresent() ? Termination.RANK_LIMIT : Termination.STALLED);
        }
      }
    }
    return Termination.CERTIFIED;
  }

  /**
   * Runs a job with Nesterov's momentum. If that descends, the job is thrown away and run again
   * without, which cannot. Returns whether the value rose.
   */
  private boolean ascend() {
    double before = value;
    int rounds = (int) Math.min(ROUNDS_A_JOB, options.maxEpochs() - epochs);
    epochs += rounds;
    if (!adopt(rounds(rounds, true), before + 1e-14 * totalWeight)) {
      sinceRestart = 0;
      return adopt(rounds(rounds, false), before + 1e-14 * totalWeight);
    }
    return true;
  }

  private JavaRDD<FactorPiece> rounds(int count, boolean accelerated) {
    JavaRDD<FactorPiece> moved = factor;
    for (int round = 0; round < count; round++) {
      double momentum =
          accelerated ? Math.min(MOST_MOMENTUM, sinceRestart / (sinceRestart + 3.0)) : 0;
      sinceRestart += accelerated ? 1 : 0;
      moved =
          cluster.round(
              moved, (shard, piece, withGhosts, sums) -> piece.ascend(shard, withGhosts, momentum));
    }
    return moved;
  }

  /**
   * Runs Lanczos until the gap is met, or else until the violation settles or the bound is close to
   * it.
   */
  private ClusterLanczos certify(double mostSteps, boolean mayGiveUp) {
    ClusterLanczos lanczos =
        new ClusterLanczos(cluster, factor, random.nextLong(), ++runs, highestDegree);
    boolean decided = false;
    for (double violation = 0; !decided; violation = lanczos.violation()) {
      lanczos.advance();
      if (trace + value + lanczos.shift() * totalWeight < bound()) {
        kind = Certificate.Kind.LANCZOS;
        shift = lanczos.shift();
      }
      boolean hopeless =
          mayGiveUp
              && lanczos.violation() > 0.8 * wantedShift()
              && lanczos.violation() < 1.1 * violation;
      decided =
          isCertified()
              || hopeless
              || lanczos.isExhausted()
              || lanczos.steps() >= mostSteps
              || isLate();
    }
    return lanczos;
  }

  private Termination finish(Termination reason) {
    if (kind == Certificate.Kind.GERSHGORIN && !isLate()) {
      certify(FINAL_STEPS, false).close();
    }
    return isCertified() ? Termination.CERTIFIED : reason;
  }

  private boolean isLate() {
    return options
        .timeLimit()
        .filter(limit -> Duration.ofNanos(System.nanoTime() - startedAt).compareTo(limit) >= 0)
        .isPresent();
  }

  /** Returns the shift with room for the rounding of the dual's entries and of their sum. */
  double safeShift() {
    return shift + 32 * Math.ulp(1.0) * (2 + Math.abs(shift));
  }

  double bound() {
    return trace + (kind == Certificate.Kind.GERSHGORIN ? 0 : value) + safeShift() * totalWeight;
  }

  private double gapUnit() {
    return Math.max(Math.abs(trace + value), 1e-4 * absoluteSum);
  }

  double gap() {
    return (bound() - trace - value) / gapUnit();
  }

  /** A graph whose weights are all 0 has only the rows' least weights. */
  boolean isTrivial() {
    return highestDegree == 0;
  }

  private boolean isCertified() {
    return isTrivial() || gap() <= options.gap();
  }

  private double wantedShift() {
    return 0.99 * options.gap() * gapUnit() / totalWeight;
  }
}
