package io.bcm.integrations.ojalgo;

import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Lets ojAlgo hand its binary quadratic models to BCM: {@code
 * ExpressionsBasedModel.addIntegration(BcmIntegration.exact())}. Immutable.
 *
 * <p>It takes a model whose objective is quadratic, whose constraints are linear and whose
 * variables are all binary or fixed. It declines any other, and one with a special ordered set or a
 * limit on iterations, and ojAlgo then uses its own solvers.
 *
 * <p>The state is {@code OPTIMAL} or {@code INFEASIBLE} only with a proof. Otherwise it is {@code
 * FEASIBLE}, or {@code FAILED} if no assignment was found.
 */
@SuppressWarnings("exports") // ojAlgo is optional, so its users require it themselves.
public final class BcmIntegration extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
  private final SearchOptions search;
  private final @Nullable ExactSolver exact;

  private BcmIntegration(SearchOptions search, @Nullable ExactSolver exact) {
    this.search = Objects.requireNonNull(search, "search");
    this.exact = exact;
  }

  /**
   * Returns the integration that goes on to a proof, within the model's {@code time_suffice} and
   * {@code time_abort}.
   */
  public static BcmIntegration exact() {
    return exact(ExactSolver.defaults(), SearchOptions.defaults());
  }

  /** Returns the same with a given solver and search. */
  public static BcmIntegration exact(ExactSolver solver, SearchOptions search) {
    return new BcmIntegration(search, Objects.requireNonNull(solver, "solver"));
  }

  /**
   * Returns the integration that only rounds the relaxation and searches, which suits models too
   * large for a proof.
   */
  public static BcmIntegration heuristic(SearchOptions search) {
    return new BcmIntegration(search, null);
  }

  @Override
  public boolean isCapable(ExpressionsBasedModel model) {
    // ojAlgo's own branch and bound asks with relaxed copies, which count as having no integer
    // variable.
    return model.isAnyVariableInteger()
        && model.isAnyObjectiveQuadratic()
        && !model.isAnyConstraintQuadratic()
        && model.getVariables().stream()
            .allMatch(variable -> variable.isBinary() || variable.isEqualityConstraint())
        && model.getExpressions().stream()
            .noneMatch(expression -> expression.getName().startsWith("SOS"))
        && Math.min(model.options.iterations_abort, model.options.iterations_suffice)
            == Integer.MAX_VALUE;
  }

  @Override
  public Optimisation.Solver build(ExpressionsBasedModel model) {
    Require.that(
        isCapable(model),
        "BCM takes only models with a quadratic objective, linear constraints and binary variables");
    ModelProgram program = new ModelProgram(model);
    return start -> solve(program, start, model.options);
  }

  private Optimisation.Result solve(
      ModelProgram program, Optimisation.@Nullable Result start, Optimisation.Options options) {
    long began = System.nanoTime();
    SearchOptions started =
        start != null && start.getState().isFeasible()
            ? search.withStart(program.assignmentOf(start))
            : search;
    Optimisation.Result result =
        attempt(
            program,
            started,
            Duration.ofMillis(Math.min(options.time_suffice, options.time_abort)));
    Duration left = Duration.ofMillis(options.time_abort).minusNanos(System.nanoTime() - began);
    boolean again =
        exact != null
            && result.getState() == Optimisation.State.FAILED
            && options.time_suffice < options.time_abort
            && !left.isNegative();
    return again ? attempt(program, started, left) : result;
  }

  private Optimisation.Result attempt(ModelProgram program, SearchOptions given, Duration allowed) {
    Duration limit = given.timeLimit().filter(own -> own.compareTo(allowed) < 0).orElse(allowed);
    SearchOptions limited = given.withTimeLimit(limit);
    SolverOptions relaxing =
        SolverOptions.defaults().withSeed(given.seed()).withThreads(given.threads());
    try {
      return program.resultOf(
          exact == null
              ? program.qubo.solve(Bcm.solver(relaxing), limited)
              : exact.solve(program.qubo, limited).solutionOrThrow());
    } catch (NoAssignmentException none) {
      return program.none(none.isInfeasible());
    }
  }
}
