package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.GuardedSolver;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.TunableSolver;
import io.bcm.core.internal.constrained.ScaledProblem;
import io.bcm.manifold.internal.kernel.Workers;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Turns a result from anywhere into one whose value, bound and termination are true of a problem.
 */
public final class Audit {
  /** The least share of the gap that rechecking a dual point may add to its bound. */
  private static final double LEAST_SHARE = 1e-3;

  /** The factor by which normalizing the rows once more may have raised the gradient's norm. */
  private static final double GRADIENT_ROOM = 1.01;

  private Audit() {}

  public static SdpResult of(SdpProblem problem, SdpResult claimed, SolverOptions options) {
    SdpResult known =
        Provenance.isOf(claimed, problem) && isAcceptable(claimed.certificate(), options)
            ? claimed
            : recomputed(problem, claimed, options);
    return bearsOutItsTermination(problem, known, options)
        ? known
        : Provenance.vouch(known.endedBy(Termination.STALLED, known.effort()), problem);
  }

  private static boolean isAcceptable(Certificate certificate, SolverOptions options) {
    return !options.proofsOnly() || certificate.failureProbability() == 0;
  }

  /** Whoever made the result may have been asked for less than these options ask. */
  private static boolean bearsOutItsTermination(
      SdpProblem problem, SdpResult result, SolverOptions options) {
    int sign = problem.sense().sign();
    return switch (result.termination()) {
      case CERTIFIED ->
          result.gap() <= options.gap()
              && result.infeasibility().orElse(0) <= options.feasibility();
      case CUT_OFF ->
          options.cutOff().isPresent()
              && sign * result.bound() < sign * options.cutOff().getAsDouble();
      case INFEASIBLE ->
          problem.hasConstraints() && sign * result.bound() < belowAllValues(problem);
      case GRADIENT_TOLERANCE ->
          result.gradientNorm()
              <= GRADIENT_ROOM * options.gradientTolerance().orElse(Double.POSITIVE_INFINITY);
      case CURVATURE_TOLERANCE ->
          options.guarantee().isEmpty()
              || (result.concavity().isPresent()
                  && result.concavity().get().epsilon() <= options.guarantee().get().epsilon());
      default -> true;
    };
  }

  private static SdpResult recomputed(
      SdpProblem problem, SdpResult claimed, SolverOptions options) {
    Require.that(
        claimed.factor().rows() == problem.size() && claimed.sense() == problem.sense(),
        "the result is not one of this problem: its size or its sense differs");
    SolverOptions plain =
        SolverOptions.defaults()
            .withSeed(options.seed())
            .withThreads(options.threads())
            .withProofsOnly(options.proofsOnly());
    // A solve of no time only moves its start to the nearest feasible point, and evaluates it.
    SdpResult point =
        new Solvers.Auto()
            .create(
                plain
                    .withTimeLimit(Duration.ZERO)
                    .withRank(Math.max(problem.blockSize(), claimed.factor().rank())))
            .solve(problem, claimed.factor());
    double spare = options.gap() - problem.gap(point.value(), claimed.bound());
    SolverOptions rechecking = plain.withMemoryLimit(options.memoryLimit().orElse(Long.MAX_VALUE));
    Certificate certificate =
        certificateOf(
            problem,
            claimed,
            point,
            rechecking.withGap(
                spare > LEAST_SHARE * options.gap() ? spare : LEAST_SHARE * options.gap()));
    double gap = problem.gap(point.value(), certificate.bound());
    SdpResult result =
        new SdpResult(
            problem.sense(),
            point.factor(),
            point.value(),
            certificate,
            gap,
            point.gradientNorm(),
            claimed.termination(),
            claimed.effort(),
            Provenance.isOf(claimed.certificate(), problem)
                    && isAcceptable(claimed.certificate(), options)
                ? claimed.concavity().orElse(null)
                : null);
    return Provenance.vouch(
        point.infeasibility().isPresent()
            ? result.withInfeasibility(point.infeasibility().getAsDouble())
            : result,
        problem);
  }

  private static Certificate certificateOf(
      SdpProblem problem, SdpResult claimed, SdpResult point, SolverOptions options) {
    if (Provenance.isOf(claimed.certificate(), problem)
        && isAcceptable(claimed.certificate(), options)) {
      return claimed.certificate();
    }
    double[] dual = claimed.certificate().dual();
    boolean usable =
        dual.length == point.certificate().dual().length
            && Arrays.stream(dual).allMatch(Double::isFinite);
    Certificate checked = usable ? Verification.of(problem, dual, options) : point.certificate();
    return problem.sense().sign() * (checked.bound() - point.bound()) < 0
        ? checked
        : point.certificate();
  }

  private static double belowAllValues(SdpProblem problem) {
    return new ScaledProblem(problem, new Workers(1)).belowAllValues();
  }

  /**
   * Returns a solver that gets only problems which it takes, and whose results are audited. The
   * solves of a named plugin are logged.
   */
  public static Solver around(
      Function<SolverOptions, Solver> maker, @Nullable String plugin, SolverOptions options) {
    Solver untuned = maker.apply(options);
    return new TunableSolver() {
      @Override
      public SdpResult solve(
          SdpProblem problem, @Nullable Factor start, UnaryOperator<SolverOptions> tuning) {
        SolverOptions tuned = tuning.apply(options);
        Solver solver = tuned.equals(options) ? untuned : maker.apply(tuned);
        if (plugin != null) {
          Log.debug("plugin %s starts on %s with %s", plugin, problem, tuned);
        }
        SdpResult result = of(problem, GuardedSolver.of(solver).solve(problem, start), tuned);
        if (plugin != null) {
          Log.debug("plugin %s ends with %s", plugin, result);
        }
        return result;
      }

      @Override
      public boolean acceptsConstraints() {
        return untuned.acceptsConstraints();
      }
    };
  }
}
