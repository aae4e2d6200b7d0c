package io.bcm.core.internal.run;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.TunableSolver;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.BuiltIn;
import io.bcm.manifold.internal.kernel.Workers;
import java.time.Duration;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What sets one of the SDP solvers apart from the others. */
public abstract class SolverRecipe extends BuiltIn implements SolverProvider {
  SolverRecipe(String name, String description) {
    super(name, description);
  }

  abstract AscentMethod newAscent(PieceParts parts);

  /** Returns whether rows may be put in the fastest order, and the problem taken apart. */
  boolean mayReorderAndPresolve(SolverOptions options) {
    return false;
  }

  /** Returns whether the oracle is asked when the rank cannot grow. */
  boolean leavesSaddles() {
    return false;
  }

  /** Returns whether the result states Theorem 4, and the guaranteed mode exists. */
  boolean statesConcavity() {
    return false;
  }

  /** Returns how many arrays as large as the factor are alive at once. */
  int copies() {
    return 1;
  }

  @Override
  public final Solver create(SolverOptions options) {
    return new TunableSolver() {
      @Override
      public SdpResult solve(
          SdpProblem problem, @Nullable Factor start, UnaryOperator<SolverOptions> tuning) {
        return SolverRecipe.this.solve(problem, start, tuning.apply(options), new Setup());
      }

      @Override
      public boolean acceptsConstraints() {
        return takesConstraints();
      }
    };
  }

  /**
   * Returns whether this solver accepts constraints. {@link ConstrainedSolve} then does the work,
   * by trust regions.
   */
  boolean takesConstraints() {
    return false;
  }

  /** Solves with what a setup has kept of earlier solves. */
  public final SdpResult solve(
      SdpProblem problem, @Nullable Factor start, SolverOptions options, Setup setup) {
    if (problem.hasConstraints() && !takesConstraints()) {
      throw new IllegalArgumentException(
          "the solver "
              + name()
              + " takes only a fixed diagonal, and the problem has further constraints; use the solver auto");
    }
    Require.that(
        options.guarantee().isEmpty() || problem.blockSize() == 1,
        "the guaranteed mode is not defined for identity blocks");
    Log.debug("solver %s starts on %s with %s", name(), problem, options);
    try (Workers workers = new Workers(options.threads())) {
      SdpResult result = setUpWithinHeap(problem, start, options, setup, workers).get();
      Log.debug("solver %s ends with %s after %s", name(), result, result.effort().elapsed());
      return Provenance.vouch(
          options.guarantee().isPresent() && !statesConcavity()
              ? GuaranteedFinish.after(result, problem, options)
              : result,
          problem);
    }
  }

  /**
   * If the heap runs out in the set-up, the solve becomes one that has no time. That takes the
   * least memory, and its bound is true.
   */
  private Supplier<SdpResult> setUpWithinHeap(
      SdpProblem problem,
      @Nullable Factor start,
      SolverOptions options,
      Setup setup,
      Workers workers) {
    Deadline deadline = Deadline.after(options.timeLimit());
    try {
      return setUp(problem, start, options, setup, workers, deadline);
    } catch (OutOfMemoryError full) {
      setup.forget();
      Log.warn("the heap ran out in the set-up of " + problem + ", which gets only a loose bound");
    }
    try {
      SdpResult least =
          problem.hasConstraints() && UnpricedResult.isPossibleFor(problem)
              ? UnpricedResult.of(problem, start, options, Termination.MEMORY_LIMIT, deadline)
              : setUp(
                      problem,
                      start,
                      options.withTimeLimit(Duration.ZERO),
                      setup,
                      workers,
                      deadline)
                  .get();
      return () ->
          least.termination() == Termination.TIME_LIMIT
              ? least.endedBy(Termination.MEMORY_LIMIT, least.effort())
              : least;
    } catch (OutOfMemoryError full) {
      setup.forget();
      throw Memory.exhausted("a solve of order " + problem.size(), full);
    }
  }

  private Supplier<SdpResult> setUp(
      SdpProblem problem,
      @Nullable Factor start,
      SolverOptions options,
      Setup setup,
      Workers workers,
      Deadline deadline) {
    if (!problem.hasConstraints()) {
      return new SdpSolve(this, problem, start, options, setup, workers)::solve;
    }
    try {
      return new ConstrainedSolve(problem, start, options, workers)::solve;
    } catch (Abandoned unfinished) {
      SdpResult unpriced =
          UnpricedResult.of(problem, start, options, unfinished.reason(deadline), deadline);
      return () -> unpriced;
    }
  }
}
