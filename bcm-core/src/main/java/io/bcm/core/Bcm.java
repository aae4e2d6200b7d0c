package io.bcm.core;

import io.bcm.api.Ascent;
import io.bcm.api.Certificate;
import io.bcm.api.Factor;
import io.bcm.api.ManifoldSolver;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SelectionRule;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.core.internal.run.Audit;
import io.bcm.core.internal.run.ManifoldSolve;
import io.bcm.core.internal.run.ManifoldSolvers;
import io.bcm.core.internal.run.SolverRecipe;
import io.bcm.core.internal.run.Solvers;
import io.bcm.core.internal.run.Verification;
import io.bcm.core.internal.smooth.PluggedMethod;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Solves semidefinite programs whose diagonal or trace is fixed, with or without further
 * constraints.
 *
 * <pre>{@code
 * CostMatrix cost = CostMatrix.builder(3).addSymmetric(0, 1, -1).addSymmetric(1, 2, 2).build();
 * SdpResult result = Bcm.solve(SdpProblem.maximize(cost));
 * System.out.println(result.value() + " <= optimum <= " + result.bound());
 * }</pre>
 */
public final class Bcm {
  private Bcm() {}

  /** Solves with the default solver and options. */
  public static SdpResult solve(SdpProblem problem) {
    return solver(SolverOptions.defaults()).solve(problem);
  }

  /** Returns the default solver, {@code auto}. */
  public static Solver solver(SolverOptions options) {
    return new Solvers.Auto().create(options);
  }

  /**
   * Returns a solver by name: {@code auto}, {@code bcm}, {@code bcm2}, {@code rgd}, {@code rtr} or
   * a plugin's.
   *
   * @throws IllegalArgumentException if the name is unknown, listing the known ones
   */
  public static Solver solver(String name, SolverOptions options) {
    return solver(Plugins.load(SolverProvider.class).get(name), options);
  }

  /**
   * Returns a plugin's solver. It gets constraints only if it accepts them, and its results go
   * through {@link #check}.
   *
   * @since 1.1.0
   */
  public static Solver solver(SolverProvider provider, SolverOptions options) {
    return Audit.around(
        provider::create,
        provider instanceof SolverRecipe ? null : provider.getClass().getName(),
        options);
  }

  /**
   * Returns a solver that takes the given steps, for problems without further constraints.
   *
   * @since 1.1.0
   */
  public static Solver solverOf(Ascent ascent, SolverOptions options) {
    return new Solvers.Plugged(Objects.requireNonNull(ascent, "ascent")).create(options);
  }

  /**
   * Returns a result of which everything is true, given one from anywhere. Unless BCM made it for
   * this very problem, the value is recomputed and the dual point is {@linkplain #verify verified}.
   * So is a randomized bound if the options ask for proofs only. If the result does not bear out
   * its termination under these options, that becomes {@link Termination#STALLED}.
   *
   * @since 1.1.0
   */
  public static SdpResult check(SdpProblem problem, SdpResult result, SolverOptions options) {
    return Audit.of(problem, result, options);
  }

  /**
   * Returns a solver on manifolds by name: {@code rtr}, {@code rgd} or a plugin's; or {@code bcm}
   * or {@code bcm2}, which take a {@link io.bcm.api.BlockManifold} with an objective from {@code
   * Manifolds.quadratic}, and follow the options' rule, over-relaxation and oracle.
   *
   * @throws IllegalArgumentException if the name is unknown, listing the known ones
   * @since 1.1.0
   */
  public static ManifoldSolver manifoldSolver(String name, SolverOptions options) {
    return Plugins.load(ManifoldSolverProvider.class).get(name).create(options);
  }

  /**
   * Returns a solver on manifolds that takes the given steps; see {@link #gradientMethod} for
   * options.
   *
   * @since 1.1.0
   */
  public static ManifoldSolver manifoldSolverOf(Ascent ascent, SolverOptions options) {
    Objects.requireNonNull(ascent, "ascent");
    return (problem, start) ->
        ManifoldSolve.solve(
            problem,
            start,
            options,
            PluggedMethod.factory(ascent, new SplittableRandom(options.seed()).split()));
  }

  /**
   * Returns a new default solver that keeps its setup from one problem to the next.
   *
   * @since 1.1.0
   */
  public static ReusableSolver reusableSolver() {
    return new ReusableSolver();
  }

  /**
   * Returns a selection rule by name: {@code cyclic}, {@code permutation}, {@code uniform}, {@code
   * importance}, {@code greedy} or a plugin's.
   *
   * @throws IllegalArgumentException if the name is unknown, listing the known ones
   */
  public static SelectionRule rule(String name) {
    return Plugins.load(SelectionRule.class).get(name);
  }

  /**
   * Bounds the optimum from a factor found elsewhere, without improving it. The result holds the
   * nearest feasible factor, and is certified if that is within the gap; otherwise its termination
   * is {@link Termination#EPOCH_LIMIT}. Of the options it uses the gap, seed, threads, memory limit
   * and proofs only. With constraints it also uses the feasibility and the start multipliers,
   * without which the bound is loose.
   */
  public static SdpResult certify(SdpProblem problem, Factor factor, SolverOptions options) {
    SolverOptions onlyBound =
        SolverOptions.defaults()
            .withGap(options.gap())
            .withFeasibility(options.feasibility())
            .withStartMultipliers(options.startMultipliers())
            .withSeed(options.seed())
            .withThreads(options.threads())
            .withProofsOnly(options.proofsOnly())
            .withMaxEpochs(0);
    if (options.memoryLimit().isPresent()) {
      onlyBound = onlyBound.withMemoryLimit(options.memoryLimit().getAsLong());
    }
    return solver(onlyBound).solve(problem, factor);
  }

  /**
   * Rechecks a dual point, laid out as {@link Certificate#dual} says, without solving. The returned
   * bound is true whatever the point: if the point is feasible, it is within the options' gap of
   * the point's own sum, as far as rounding and the memory allow, and otherwise the point is moved
   * until it is.
   */
  public static Certificate verify(SdpProblem problem, double[] dual, SolverOptions options) {
    return Verification.of(problem, dual, options);
  }

  /**
   * Returns Riemannian gradient ascent, or descent, for any smooth objective. Of the options it
   * uses the seed, limits, listeners and gradient tolerance, by default 1e-8 of the first
   * gradient's norm.
   */
  public static ManifoldSolver gradientMethod(SolverOptions options) {
    return new ManifoldSolvers.Gradient().create(options);
  }

  /**
   * Returns Riemannian trust regions with truncated CG; see {@link #gradientMethod} for options.
   */
  public static ManifoldSolver trustRegions(SolverOptions options) {
    return new ManifoldSolvers.TrustRegion().create(options);
  }
}
