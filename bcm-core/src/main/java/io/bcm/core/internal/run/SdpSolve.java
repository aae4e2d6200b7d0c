package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Concavity;
import io.bcm.api.Effort;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.BoundedProgress;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.presolve.Presolved;
import io.bcm.core.internal.secondorder.Concavities;
import io.bcm.core.internal.secondorder.PracticalBcm2;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.StandardForm;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One SDP solve, which always ends with a true bound. It presolves, starts each piece, lets the
 * {@link Driver} alternate {@link #advance} and {@link #assess}, and finishes.
 */
final class SdpSolve extends Driver implements BoundedProgress {
  /** The Lanczos steps, beyond one an epoch, that a solve cut short may spend on its bound. */
  private static final int FINAL_STEPS = 200;

  /**
   * On a network the value converges far sooner than the bound. There those steps may take a share
   * of the work so far. It is the least of these, or more if that takes no longer than a short
   * wait.
   */
  private static final double LEAST_FINAL_SHARE = 0.15;

  private static final double MOST_FINAL_SHARE = 1.5;
  private static final double SHORT_WAIT_NANOS = 1e9;

  /** With mending, the last bound takes this many times the counted work of its steps. */
  private static final double MENDING_FACTOR = 3;

  private static final int MOST_FINAL_STEPS = 100_000;

  /** The time that is kept back for that bound, or granted to it after an interrupt. */
  private static final long LEAST_GRACE_NANOS = 100_000_000;

  /** The last evaluation and putting the factor in order take about so many epochs. */
  private static final int CLOSING_EPOCHS = 2;

  /**
   * Milestones are the epochs whose multipliers are kept for a stop. They are this factor apart.
   */
  private static final double MILESTONE_RATIO = 1.25;

  /** Each costs a product, so they are passed over until this share of a limit is used. */
  private static final double LIMIT_IN_SIGHT = 0.25;

  private final SolverRecipe recipe;
  private final StandardForm form;
  private final Pieces pieces;
  private final Goal goal;
  private final @Nullable GradientStop gradientStop;
  private final boolean guaranteed;
  private long nextMilestone = 1;
  private long ascentNanos;
  private long certifyingNanos;
  private long reserveNanos = LEAST_GRACE_NANOS;

  SdpSolve(
      SolverRecipe recipe,
      SdpProblem problem,
      @Nullable Factor start,
      SolverOptions options,
      Setup setup,
      Workers workers) {
    super(options);
    if (start != null) {
      Require.that(
          start.rows() == problem.size(),
          "the warm start has " + start.rows() + " rows, but the problem has " + problem.size());
    }
    this.recipe = recipe;
    form = new StandardForm(problem);
    Presolved presolved = setup.presolve(form, recipe, options, start, workers, deadline());
    pieces = new Pieces(presolved, recipe, start, options, setup, this);
    goal = new Goal(form.units, options, pieces.totalWeight());
    OptionalDouble tolerance = options.gradientTolerance();
    gradientStop = tolerance.isPresent() ? new GradientStop(tolerance.getAsDouble()) : null;
    guaranteed = recipe.statesConcavity() && options.guarantee().isPresent();
  }

  SdpResult solve() {
    Termination stop = drive();
    finishBounds(stop);
    Certificate certificate = certificate();
    double value = value();
    Termination reached =
        gradientStop == null ? goal.termination(value, certificate.bound()) : null;
    Termination termination = reached != null ? reached : stop;
    double gradientNorm = gradientNorm();
    Concavity concavity = recipe.statesConcavity() ? concavity(certificate, stop) : null;
    Factor factor = pieces.toFactor();
    return new SdpResult(
        form.problem.sense(),
        factor,
        value,
        certificate,
        form.gap(value, certificate.bound()),
        gradientNorm,
        termination,
        new Effort(epoch(), evaluations(), elapsed(), Duration.ofNanos(certifyingNanos)),
        concavity);
  }

  @Override
  protected void advance() {
    if (epoch() == nextMilestone) {
      passMilestone();
    }
    long began = System.nanoTime();
    for (PieceSolve piece : pieces.solves) {
      if (gradientStop != null || isOpen(piece)) {
        piece.ascend();
      }
    }
    ascentNanos += System.nanoTime() - began;
    reserveNanos =
        LEAST_GRACE_NANOS
            + (long)
                ((MENDING_FACTOR * finalShare(SHORT_WAIT_NANOS)
                        + FINAL_STEPS * pieces.lanczosStepShare())
                    * ascentNanos);
  }

  private void passMilestone() {
    nextMilestone = (long) Math.ceil(MILESTONE_RATIO * nextMilestone);
    if (gradientStop == null && shareOfLimitUsed() >= LIMIT_IN_SIGHT) {
      for (PieceSolve piece : pieces.solves) {
        if (isOpen(piece)) {
          piece.setAsideMultipliers();
        }
      }
    }
  }

  @Override
  protected @Nullable Termination assess() {
    if (gradientStop != null) {
      return assessGradient(gradientStop, pieces.solves.get(0));
    }
    Termination reached = confirmedVerdict();
    if (reached != null || options.maxEpochs() == 0 || mustStop()) {
      return reached;
    }
    long began = System.nanoTime();
    for (PieceSolve piece : pieces.solves) {
      if (guaranteed) {
        piece.reviewWithoutCertificate(1);
      } else if (isOpen(piece)) {
        piece.review(goal, pieces.value());
      }
    }
    reached = confirmedVerdict();
    certifyingNanos += System.nanoTime() - began;
    return reached != null ? reached : endingOfPieces();
  }

  private @Nullable Termination assessGradient(GradientStop stop, PieceSolve whole) {
    if (stop.isMet(epoch(), whole.residual(), this::gradientNorm)) {
      return Termination.GRADIENT_TOLERANCE;
    }
    whole.reviewWithoutCertificate(stop.shortfall(whole.residual()));
    return whole.ending();
  }

  private boolean isOpen(PieceSolve piece) {
    return piece.ending() == null
        && piece.parts().bound().excess() > goal.finalShift(pieces.value());
  }

  /** Pays for the exact value and the rounded bound only once the running sums meet the goal. */
  private @Nullable Termination confirmedVerdict() {
    if (goal.termination(value(), form.objective(pieces.roughBound())) == null) {
      return null;
    }
    pieces.evaluate();
    return goal.termination(value(), certificate().bound());
  }

  /** With no piece open and the goal not met, one has given up, or rounding is in the way. */
  private @Nullable Termination endingOfPieces() {
    Termination ending = Termination.STALLED;
    for (PieceSolve piece : pieces.solves) {
      if (isOpen(piece)) {
        return null;
      }
      Termination own = piece.ending();
      ending = own != null && own != Termination.STALLED ? own : ending;
    }
    return ending;
  }

  /**
   * Gets the best bound that a solve cut short can afford. An interrupt grants it a short grace.
   */
  private void finishBounds(Termination stop) {
    for (PieceSolve piece : pieces.solves) {
      piece.release();
    }
    if (stop != Termination.CERTIFIED && stop != Termination.CUT_OFF) {
      certifyingNanos +=
          finishBound(() -> tightenBounds(finalSteps(waitAfter(stop)), this::isLate));
    }
  }

  /** Only a solve that a clock has ended asks the clock, so that any other can be reproduced. */
  private double waitAfter(Termination stop) {
    if (stop == Termination.TIME_LIMIT || deadline().isInterrupted()) {
      return Math.min(SHORT_WAIT_NANOS, (double) deadline().leftNanos());
    }
    return stop == Termination.EPOCH_LIMIT ? Double.POSITIVE_INFINITY : 0;
  }

  private double finalShare(double waitNanos) {
    double affordable = waitNanos / MENDING_FACTOR / Math.max(1, ascentNanos);
    return pieces.isMostlyNetwork()
        ? Math.max(LEAST_FINAL_SHARE, Math.min(MOST_FINAL_SHARE, affordable))
        : 0;
  }

  private int finalSteps(double waitNanos) {
    double ofShare = finalShare(waitNanos) / Math.max(Double.MIN_NORMAL, pieces.lanczosStepShare());
    return (int) Math.min(MOST_FINAL_STEPS, FINAL_STEPS + Math.max((double) epoch(), ofShare));
  }

  private void tightenBounds(int steps, BooleanSupplier late) {
    pieces.evaluate();
    for (PieceSolve piece : pieces.solves) {
      if (gradientStop == null && !late.getAsBoolean()) {
        piece.finishBound(goal.finalShift(pieces.value()), steps, late);
      }
    }
  }

  private Certificate certificate() {
    return pieces.certificate(goal.finalShift(pieces.value()));
  }

  private Concavity concavity(Certificate certificate, Termination stop) {
    PieceParts whole = pieces.solves.get(0).parts();
    double knownEpsilon =
        stop == Termination.CURVATURE_TOLERANCE
            ? options.guarantee().orElseThrow().epsilon()
            : Double.POSITIVE_INFINITY;
    double curvature =
        stop == Termination.CANCELLED || stop == Termination.MEMORY_LIMIT
            ? Double.NaN
            : whole
                .escape()
                .search(PracticalBcm2.ORACLE_STEPS)
                .map(found -> found.curvature)
                .orElse(Double.NaN);
    return Concavities.at(form, whole.iterate(), certificate, curvature, knownEpsilon);
  }

  @Override
  protected long reserveNanos() {
    return reserveNanos;
  }

  @Override
  protected long closingNanos() {
    return CLOSING_EPOCHS * ascentNanos / Math.max(1, epoch());
  }

  @Override
  public SdpProblem problem() {
    return form.problem;
  }

  @Override
  public double bound() {
    return certificate().bound();
  }

  @Override
  public long evaluations() {
    return pieces.evaluations();
  }

  @Override
  public double value() {
    return form.objective(pieces.value());
  }

  @Override
  public double estimatedGap() {
    return goal.gapOf(pieces.estimatedShift(finalSteps(SHORT_WAIT_NANOS)), pieces.value());
  }

  @Override
  public int rank() {
    return pieces.rank();
  }

  @Override
  public double gradientNorm() {
    return pieces.gradientNorm();
  }

  @Override
  public double[] point() {
    return pieces.copyOfFactor();
  }
}
