package io.bcm.integrations.ojalgo;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactProgress;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.SearchProgress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Lets ojAlgo hand its binary quadratic models to BCM: {@code
 * ExpressionsBasedModel.addIntegration(BcmIntegration.exact())}. Immutable.
 *
 * <p>It takes a model whose objective is quadratic, whose constraints are linear and whose
 * variables are all binary or fixed. It declines any other, and one with a special ordered set, and
 * ojAlgo then uses its own solvers. A constraint holds within the model's tolerance for
 * feasibility, and an iteration is a node of branch and bound.
 *
 * <p>The state is {@code OPTIMAL} or {@code INFEASIBLE} only with a proof. Otherwise it is {@code
 * FEASIBLE}, or {@code FAILED} if no assignment was found.
 *
 * @since 1.1.0
 */
@SuppressWarnings("exports") // ojAlgo is optional, so its users require it themselves.
public final class BcmIntegration extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
  /** The name that ojAlgo gives the expression of a special ordered set. */
  private static final Pattern ORDERED_SET = Pattern.compile("SOS\\d+-\\[.*]", Pattern.DOTALL);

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
    if (!model.isAnyVariableInteger()) {
      return false;
    }
    Optional<String> obstacle = obstacleIn(model);
    obstacle.ifPresent(why -> Log.warn("BCM leaves a model to ojAlgo's own solvers: " + why));
    return obstacle.isEmpty();
  }

  private static Optional<String> obstacleIn(ExpressionsBasedModel model) {
    for (Variable variable : model.getVariables()) {
      if (!variable.isBinary() && !variable.isEqualityConstraint()) {
        return Optional.of("the variable " + variable.getName() + " is not binary");
      }
    }
    for (Expression expression : model.getExpressions()) {
      if (expression.isConstraint() && expression.isAnyQuadraticFactorNonZero()) {
        return Optional.of("the constraint " + expression.getName() + " is quadratic");
      } else if (ORDERED_SET.matcher(expression.getName()).matches()) {
        return Optional.of("it has a special ordered set");
      }
    }
    return model.isAnyObjectiveQuadratic()
        ? Optional.empty()
        : Optional.of("its objective is linear");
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
        (start != null && start.getState().isFeasible()
            ? search.withStart(program.assignmentOf(start))
            : search);
    // The stages share the time that suffices, and only a solve without an assignment takes more.
    Optimisation.Result result =
        attempt(
            program,
            started,
            options,
            Duration.ofMillis(Math.min(options.time_suffice, options.time_abort)));
    Duration left = Duration.ofMillis(options.time_abort).minusNanos(System.nanoTime() - began);
    boolean again =
        result.getState() == Optimisation.State.FAILED
            && options.time_suffice < options.time_abort
            && !left.isNegative()
            && System.nanoTime() - began >= TimeUnit.MILLISECONDS.toNanos(options.time_suffice) / 2
            && !Thread.currentThread().isInterrupted();
    return again
        ? attempt(program, started.withListener(BcmIntegration::stopAtAnAssignment), options, left)
        : result;
  }

  private static void stopAtAnAssignment(SearchProgress progress) {
    if (!Double.isNaN(progress.objective())) {
      progress.stop();
    }
  }

  private static void keepToIterations(ExactProgress progress, Optimisation.Options options) {
    if (progress.stage() == SearchProgress.Stage.TREE
        && progress.nodes() >= options.iterations_abort) {
      progress.stop();
    } else if (progress.nodes() >= options.iterations_suffice) {
      stopAtAnAssignment(progress);
    }
  }

  private Optimisation.Result attempt(
      ModelProgram program, SearchOptions given, Optimisation.Options options, Duration allowed) {
    Duration limit = given.timeLimit().filter(own -> own.compareTo(allowed) < 0).orElse(allowed);
    SearchOptions limited = given.withTimeLimit(limit);
    SolverOptions relaxing =
        SolverOptions.defaults().withSeed(given.seed()).withThreads(given.threads());
    try {
      return program.resultOf(
          exact == null
              ? program.qubo.solve(Bcm.solver(relaxing), limited)
              : exact
                  .withListener(progress -> keepToIterations(progress, options))
                  .solve(program.qubo, limited)
                  .solutionOrThrow());
    } catch (NoAssignmentException none) {
      boolean isRandomized =
          none.relaxation()
              .filter(
                  relaxed ->
                      relaxed.termination() == Termination.INFEASIBLE
                          && relaxed.certificate().failureProbability() > 0)
              .isPresent();
      // Branch and bound accepts only proofs.
      return program.none(none.isInfeasible() && (exact != null || !isRandomized));
    }
  }
}
