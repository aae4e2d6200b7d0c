package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Effort;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.BoundedProgress;
import io.bcm.api.internal.HandedOver;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.core.internal.constrained.DualCheck;
import io.bcm.core.internal.constrained.FirstPoint;
import io.bcm.core.internal.constrained.LaplacianInverse;
import io.bcm.core.internal.constrained.MultiplierMethod;
import io.bcm.core.internal.constrained.ScaledProblem;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.policy.StallWatch;
import io.bcm.core.internal.policy.TimePlan;
import io.bcm.core.internal.rank.Widening;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.time.Duration;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a problem with constraints. After each round of the method of multipliers it may
 * examine the slack, for a bound and for missing columns.
 */
final class ConstrainedSolve extends Driver implements BoundedProgress {
  /** The share of the allowance that a bound aims at. */
  private static final double AIM = 0.98;

  /** The largest share of the allowance that the value may gain by missing the constraints. */
  private static final double MOST_OVERSHOOT = 0.25;

  /** The Lanczos steps of a probe. */
  private static final int PROBE_STEPS = 60;

  /** The time that is kept back for the last bound, or granted to it after an interrupt. */
  private static final long GRACE_NANOS = 300_000_000;

  /** Skipping a set-up of less than this would save nobody a noticeable wait. */
  private static final double SHORT_SET_UP_NANOS = 3e8;

  /** About the time of a unit of counted work. */
  private static final double NANOS_PER_WORK = 2;

  /** So many attempts at a bound take about as long as a probe. */
  private static final double ATTEMPTS_PER_PROBE = 4;

  private final ScaledProblem problem;
  private final int sign;
  private final ConstrainedRanks ranks;
  private final MultiplierMethod method;
  private final ConstrainedBound bound;
  private final StallWatch watch = new StallWatch();
  private double nextProbeAt;
  private double nextAttemptAt;
  private double boundWork;
  private boolean outOfRoom;
  private long certifyingNanos;

  /** The time that the last dual point took to prepare, as that of the last bound will. */
  private long examinationNanos;

  ConstrainedSolve(
      SdpProblem given, @Nullable Factor start, SolverOptions options, Workers workers) {
    super(options);
    refuseWhatCannotBeHonoured(given, start, options);
    BooleanSupplier givesUp = whenToGiveUpSetUp(given);
    Abandoned.throwIf(givesUp);
    problem = new ScaledProblem(given, workers);
    sign = given.sense().sign();
    MemoryPlan plan = Setup.planMemory(problem.form, options);
    bound = new ConstrainedBound(problem, options, plan, workers, this, givesUp);
    LaplacianInverse inverse = bound.laplacianInverse(problem, this::mustStop).orElse(null);
    ranks = new ConstrainedRanks(problem, inverse == null ? 0 : inverse.bytes(), plan);
    int rank = ranks.bookFirst(options, start, deadline());
    Abandoned.throwIf(givesUp);
    double[] first = FirstPoint.of(problem, rank, start, new SplittableRandom(options.seed()));
    if (inverse != null && start == null) {
      inverse.smooth(first);
    }
    method =
        new MultiplierMethod(
            problem,
            first,
            rank,
            options.startMultipliers(),
            inverse,
            this::mustStop,
            () -> Abandoned.throwIf(givesUp));
    bound.endSetUp();
  }

  /**
   * A short set-up is always finished. A long one is not begun unless it leaves time for epochs.
   */
  private BooleanSupplier whenToGiveUpSetUp(SdpProblem given) {
    double nanos =
        TimePlan.constrainedSetUpNanos(
            given.size(),
            ((StoredMatrix) given.cost()).sparse.entries(),
            given.constraints().size());
    if (nanos < SHORT_SET_UP_NANOS || !UnpricedResult.isPossibleFor(given)) {
      return () -> false;
    }
    boolean isFutile = !TimePlan.allowsSetUp(nanos, (double) deadline().leftNanos());
    return () -> isFutile || mustStop();
  }

  private static void refuseWhatCannotBeHonoured(
      SdpProblem problem, @Nullable Factor start, SolverOptions options) {
    Require.that(
        start == null || start.rows() == problem.size(),
        "the warm start must have the problem's " + problem.size() + " rows");
    int multipliers = options.startMultipliers().length;
    Require.that(
        multipliers == 0 || multipliers == problem.constraints().size(),
        "there are "
            + multipliers
            + " multipliers for "
            + problem.constraints().size()
            + " constraints");
    Require.that(
        options.guarantee().isEmpty(),
        "a guarantee cannot be given with constraints, which are solved by trust regions");
  }

  SdpResult solve() {
    Termination stop = drive();
    method.release();
    Factor factor = Factor.of(problem.rows, rank(), new HandedOver(point(), rank()));
    if (termination() == null) {
      certifyingNanos += finishBound(() -> bound.tighten(method, factor, allowance()));
    }
    Termination reached = termination();
    Certificate certificate = bound.certificate();
    return new SdpResult(
            problem.problem.sense(),
            factor,
            value(),
            certificate,
            problem.form.gap(value(), certificate.bound()),
            gradientNorm(),
            reached != null ? reached : stop,
            new Effort(epoch(), evaluations(), elapsed(), Duration.ofNanos(certifyingNanos)),
            null)
        .withInfeasibility(method.infeasibility());
  }

  @Override
  protected void advance() {
    method.step(isFeasible());
  }

  @Override
  protected @Nullable Termination assess() {
    if (options.gradientTolerance().isPresent()
        && isFeasible()
        && gradientNorm() <= options.gradientTolerance().getAsDouble()) {
      return Termination.GRADIENT_TOLERANCE;
    } else if (!method.isRoundOver() && epoch() > 0) {
      return null;
    }
    long began = System.nanoTime();
    if (termination() == null && options.gradientTolerance().isEmpty() && !mustStop()) {
      review();
    }
    certifyingNanos += System.nanoTime() - began;
    Termination reached = termination();
    if (reached == null && watch.isStalled(method.distance(), Double.NaN)) {
      return outOfRoom ? Termination.RANK_LIMIT : Termination.STALLED;
    }
    return reached;
  }

  private double allowance() {
    return problem.allowance(value(), options.gap());
  }

  @Override
  public boolean isFeasible() {
    return method.infeasibility() <= options.feasibility()
        && method.overshoot() <= MOST_OVERSHOOT * allowance();
  }

  /**
   * Returns the signed bound below which the solve is over, even at a point that is not feasible.
   */
  private double cutOff() {
    return Math.max(
        problem.belowAllValues(),
        options.cutOff().isPresent()
            ? sign * options.cutOff().getAsDouble()
            : Double.NEGATIVE_INFINITY);
  }

  private @Nullable Termination termination() {
    if (bound.signed() < problem.belowAllValues()) {
      return Termination.INFEASIBLE;
    } else if (isFeasible()
        && problem.form.gap(value(), bound.certificate().bound()) <= options.gap()) {
      return Termination.CERTIFIED;
    }
    return bound.signed() < cutOff() ? Termination.CUT_OFF : null;
  }

  private void review() {
    boolean probes = method.work() >= nextProbeAt && epoch() > 0;
    boolean nearCutOff = sign * value() - method.overshoot() < cutOff();
    boolean attempts = (isFeasible() || nearCutOff) && method.work() >= nextAttemptAt;
    if (!probes && !attempts) {
      return;
    }
    long began = elapsedNanos();
    DualCheck.Examination examination = bound.examine(method, allowance());
    examinationNanos = elapsedNanos() - began;
    if (attempts) {
      double target = isFeasible() ? sign * value() + AIM * allowance() : Double.NEGATIVE_INFINITY;
      bound.attempt(
          examination,
          Math.max(target, cutOff() - (1 - AIM) * allowance()),
          method.work(),
          this::mustStop);
      boundWork += probeWork(examination) / ATTEMPTS_PER_PROBE;
      nextAttemptAt = method.work() + probeWork(examination) / ATTEMPTS_PER_PROBE;
    }
    if (probes && termination() == null) {
      probeAndWiden(examination);
    }
  }

  private void probeAndWiden(DualCheck.Examination examination) {
    Piece piece = examination.piece;
    examination.slack.probe(method.distance(), PROBE_STEPS, this::mustStop);
    bound.noteProbe(examination);
    Widening widening =
        new Widening(
            piece,
            examination.slack,
            examination.underpricedRows(),
            method.factor(),
            rank(),
            options.rank().orElse(1),
            options.rank().orElse(ranks.mostAfter(rank())),
            this::mustStop);
    outOfRoom = widening.isOutOfRoom() && rank() < ranks.sufficient();
    if (termination() == null && (widening.hasDirections() || widening.rank() < rank())) {
      method.widen(widening);
      ranks.hold(rank());
    }
    // The ascent gets at least half of the time.
    boundWork += probeWork(examination);
    nextProbeAt = method.work() + probeWork(examination);
  }

  /**
   * A probe runs Lanczos twice or factors a few times, and the factor's axes take a few dense
   * products.
   */
  private double probeWork(DualCheck.Examination examination) {
    Optional<Certifier.CholeskyPrice> price =
        examination.certifier.factors() ? examination.certifier.choleskyPrice(0) : Optional.empty();
    double ofSlack =
        price.isPresent()
            ? 4 * price.get().factorizationWork() + 20 * price.get().solveWork()
            : 2 * PROBE_STEPS * examination.piece.lanczosStepWork();
    return ofSlack + (double) rank() * rank() * (problem.rows + 20.0 * rank());
  }

  @Override
  public SdpProblem problem() {
    return problem.problem;
  }

  @Override
  public double bound() {
    return bound.certificate().bound();
  }

  @Override
  public double countedNanos() {
    return NANOS_PER_WORK * (method.work() + boundWork);
  }

  @Override
  protected long reserveNanos() {
    return GRACE_NANOS + examinationNanos;
  }

  @Override
  public long evaluations() {
    return method.evaluations();
  }

  @Override
  public double value() {
    return method.objective();
  }

  @Override
  public double estimatedGap() {
    double shown = problem.form.gap(value(), bound.certificate().bound());
    return Math.max(
        options.gap() * method.overshoot() / allowance(), Math.min(shown, method.distance()));
  }

  @Override
  public int rank() {
    return method.rank();
  }

  @Override
  public double gradientNorm() {
    return method.gradientNorm();
  }

  @Override
  public double[] point() {
    double[] x = method.factor();
    int rank = rank();
    double[] point = new double[problem.rows * rank];
    for (int row = 0; row < problem.rows; row++) {
      Kernels.plain()
          .addScaled(
              problem.diagonal.roots[row], x, row * Kernels.padded(rank), point, row * rank, rank);
    }
    return point;
  }

  @Override
  public double[] multipliers() {
    double[] multipliers = method.dualPoint(0, allowance()).multipliers;
    Kernels.plain().scale(sign, multipliers, 0, multipliers.length);
    return multipliers;
  }
}
