package io.bcm.core.internal.run;

import io.bcm.api.Concavity;
import io.bcm.api.Effort;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.internal.secondorder.Concavities;
import io.bcm.core.internal.secondorder.PracticalBcm2;
import io.bcm.core.internal.secondorder.SaddleEscape;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** One SDP solve: an ascent, watched by a referee, that always ends with a true bound. */
final class SdpSolve extends Driver {
  /** The Lanczos steps, beyond one an epoch, that a solve cut short may spend on its bound. */
  private static final int FINAL_STEPS = 200;

  private static final long LEAST_GRACE_NANOS = 100_000_000;
  private static final long MOST_GRACE_NANOS = 2_000_000_000;

  final SolverRecipe method;
  final StandardForm form;
  final Iterate iterate;
  final BestBound bounds;
  final SaddleEscape escape;
  private final Piece piece;
  private final Referee referee;
  private final AscentMethod ascent;
  private final boolean guaranteed;
  private long ascentNanos;
  private long certifyingNanos;
  private double gradientPerResidual;

  SdpSolve(
      SolverRecipe method,
      SdpProblem problem,
      @Nullable Factor start,
      SolverOptions options,
      Workers workers) {
    super(options);
    this.method = method;
    guaranteed = method.statesConcavity() && options.guarantee().isPresent();
    form = new StandardForm(problem);
    piece = form.whole(method.reorders(options), workers);
    SplittableRandom random = new SplittableRandom(options.seed());
    iterate = Ranks.start(piece, start, options, method.copies(), random.split());
    bounds = new BestBound(form, iterate, options.gap(), random.split().nextLong());
    escape = new SaddleEscape(iterate, options.oracle(), random.split(), this::mustStop);
    referee = new Referee(this);
    ascent = method.newAscent(this, random.split());
    if (start != null
        && !guaranteed
        && options.gradientTolerance().isEmpty()
        && options.maxEpochs() > 0
        && !mustStop()) {
      referee.judgeStart();
    }
  }

  SdpResult solve() {
    Termination termination = drive();
    double[] multipliers =
        termination == Termination.CERTIFIED ? new double[0] : iterate.evaluate();
    double knownEpsilon =
        termination == Termination.CURVATURE_TOLERANCE
            ? options.guarantee().orElseThrow().epsilon()
            : Double.POSITIVE_INFINITY;
    if (termination != Termination.CERTIFIED && options.gradientTolerance().isEmpty()) {
      finishBound(multipliers, termination);
      termination = bounds.isCertified() ? Termination.CERTIFIED : termination;
    }
    double value = value();
    double gap = bounds.gap();

    double gradientNorm = gradientNorm();
    Concavity concavity = null;
    if (method.statesConcavity()) {
      double curvature =
          termination == Termination.CANCELLED
              ? Double.NaN
              : escape
                  .search(PracticalBcm2.ORACLE_STEPS)
                  .map(found -> found.curvature)
                  .orElse(Double.NaN);
      concavity = Concavities.at(form, iterate, bounds.best(), curvature, knownEpsilon);
    }
    Factor factor = ProblemFactor.inPlace(form.problem, iterate);
    Effort effort =
        new Effort(epoch(), evaluations(), elapsed(), Duration.ofNanos(certifyingNanos));
    return new SdpResult(
        form.problem.sense(),
        factor,
        value,
        bounds.best(),
        gap,
        gradientNorm,
        termination,
        effort,
        concavity);
  }

  /** After an interrupt, and only then, the bound gets a short grace of its own. */
  private void finishBound(double[] multipliers, Termination termination) {
    long began = elapsedNanos();
    long grace = Math.max(LEAST_GRACE_NANOS, Math.min(MOST_GRACE_NANOS, reserveNanos()));
    BooleanSupplier late =
        () ->
            elapsedNanos() >= limitNanos()
                || (Thread.currentThread().isInterrupted() && elapsedNanos() >= began + grace);
    if (bounds.isCertified() || piece.totalWeight == 0 || late.getAsBoolean()) {
      return;
    }
    boolean tried = termination == Termination.STALLED || termination == Termination.RANK_LIMIT;
    if (!tried && !mustStop()) {
      bounds.attempt(multipliers, bounds.certifier().slackOf(multipliers), this::mustStop);
    }
    if (!bounds.isCertified()) {
      bounds.tighten(multipliers, (int) Math.min(100_000, FINAL_STEPS + epoch()), late);
    }

    certifyingNanos += elapsedNanos() - began;
  }

  @Override
  void advance() {
    long began = System.nanoTime();
    ascent.epoch();
    ascentNanos += System.nanoTime() - began;
  }

  @Override
  @Nullable Termination assess() {
    boolean byGradient = options.gradientTolerance().isPresent();
    if (!byGradient && bounds.isCertified()) {
      iterate.evaluate();
      if (bounds.isCertified()) {
        return Termination.CERTIFIED;
      }
    }
    double residual = ascent.residual();
    if (byGradient && isGradientSmall(residual)) {
      return Termination.GRADIENT_TOLERANCE;
    }
    boolean stalled = referee.isStalled(residual) || piece.totalWeight == 0;
    if (byGradient || guaranteed || piece.totalWeight == 0) {
      return stalled && ascent.finished() == null ? Termination.STALLED : ascent.finished();
    } else if (!stalled && !referee.isDue(residual)) {
      return null;
    }
    long began = System.nanoTime();
    Termination outcome = referee.judge(ascent, stalled);
    certifyingNanos += System.nanoTime() - began;
    return outcome;
  }

  /** Pays for the true norm only when the residual says that it may be small enough. */
  private boolean isGradientSmall(double residual) {
    double tolerance = options.gradientTolerance().orElseThrow();
    if (epoch() % 16 > 1 && gradientPerResidual * residual > 4 * tolerance) {
      return false;
    }
    double norm = gradientNorm();
    gradientPerResidual = norm / residual;
    return norm <= tolerance;
  }

  @Override
  long reserveNanos() {
    return LEAST_GRACE_NANOS + FINAL_STEPS * (ascentNanos / Math.max(1, iterate.evaluations()));
  }

  @Override
  public long evaluations() {
    return iterate.evaluations();
  }

  @Override
  public double value() {
    return form.objective(iterate.value());
  }

  @Override
  public double estimatedGap() {
    return referee.estimatedGap(ascent.residual());
  }

  @Override
  public int rank() {
    return iterate.rank();
  }

  @Override
  public double gradientNorm() {
    return iterate.gradientNorm() / Math.abs(form.scale);
  }

  @Override
  public double[] point() {
    return ProblemFactor.copy(form.problem, iterate);
  }
}
