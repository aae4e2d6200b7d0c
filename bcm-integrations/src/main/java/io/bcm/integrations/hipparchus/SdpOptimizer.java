package io.bcm.integrations.hipparchus;

import io.bcm.api.Constraint;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.GuardedSolver;
import io.bcm.core.Bcm;
import io.bcm.manifold.Manifolds;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.MultivariateOptimizer;
import org.jspecify.annotations.Nullable;

/**
 * Solves the SDP that an {@link SdpData} and any {@link SdpConstraints} give. Points are row-major
 * factors. Like every Hipparchus optimizer it keeps its data between calls, and is for one thread
 * at a time.
 *
 * <p>An {@code InitialGuess} may have any whole number of columns, and rows of any length; it is
 * dropped when a later call brings a problem of another size. An iteration is an epoch, and an
 * evaluation a product of the cost with a factor. Both are unlimited by default, and are checked
 * between epochs.
 */
public final class SdpOptimizer extends MultivariateOptimizer {
  private final Function<SolverOptions, Solver> solver;
  private final SolverOptions options;
  private final Counts counts = new Counts();
  private @Nullable GoalType goal;
  private @Nullable SdpProblem problem;
  private List<Constraint> constraints = List.of();
  private double @Nullable [] guess;
  private @Nullable SdpResult result;

  /** Creates an optimizer with the default solver and options. */
  public SdpOptimizer() {
    this(Bcm::solver, SolverOptions.defaults(), null);
  }

  /**
   * Creates an optimizer.
   *
   * @param solver makes the solver, such as {@code options -> Bcm.solver("rtr", options)}
   * @param checker can end a solve before it is certified, at a point that meets the constraints;
   *     may be null
   */
  public SdpOptimizer(
      Function<SolverOptions, Solver> solver,
      SolverOptions options,
      @Nullable ConvergenceChecker<PointValuePair> checker) {
    super(checker);
    this.solver = Objects.requireNonNull(solver, "solver");
    this.options = Objects.requireNonNull(options, "options");
    evaluations = Failures.unlimited();
    iterations = Failures.unlimited();
  }

  @Override
  public SdpOptimum optimize(OptimizationData... data) {
    return (SdpOptimum) super.optimize(data);
  }

  @Override
  public SdpOptimum optimize() {
    return (SdpOptimum) super.optimize();
  }

  /** Returns the last call's result, with a true bound, also if that call threw at a limit. */
  public Optional<SdpResult> getResult() {
    return Optional.ofNullable(result);
  }

  @Override
  public int getIterations() {
    return counts.epochs();
  }

  @Override
  public int getEvaluations() {
    return counts.evaluations();
  }

  /**
   * Returns the goal that was given, or else the problem's own sense. A new {@code SdpProblem} puts
   * an earlier goal aside.
   */
  @Override
  public GoalType getGoalType() {
    return goal != null
        ? goal
        : problem != null && problem.sense() == Sense.MINIMIZE
            ? GoalType.MINIMIZE
            : GoalType.MAXIMIZE;
  }

  /** Returns ⟨A, σσᵀ⟩ for a row-major σ as it is. This does not count as an evaluation. */
  @Override
  public double computeObjectiveValue(double[] point) {
    if (problem == null) {
      throw Failures.missing("an SdpData");
    }
    int rank = rankOf(point, "the point", problem);
    return Manifolds.quadratic(problem.cost(), rank).value(point);
  }

  @Override
  protected void parseOptimizationData(OptimizationData... data) {
    result = null;
    ForeignData.refuse(
        "SdpOptimizer",
        "it takes an SdpData and SdpConstraints, and for an ObjectiveFunction there are ManifoldOptimizer and BinaryOptimizer",
        List.of(SdpData.class, SdpConstraints.class),
        data);
    super.parseOptimizationData(data);
    GoalType newGoal = null;
    double[] newGuess = null;
    for (OptimizationData item : data) {
      if (item instanceof SdpData given) {
        guess = problem != null && problem.size() != given.problem.size() ? null : guess;
        problem = given.problem;
        goal = given.statesSense ? null : goal;
      } else if (item instanceof SdpConstraints given) {
        constraints = given.constraints;
      } else if (item instanceof InitialGuess given) {
        newGuess = given.getInitialGuess();
      } else if (item instanceof GoalType given) {
        newGoal = given;
      }
    }
    goal = newGoal == null ? goal : newGoal;
    guess = newGuess == null ? guess : newGuess;
  }

  @Override
  protected PointValuePair doOptimize() {
    result = null;
    if (problem == null) {
      throw Failures.missing("an SdpData");
    }
    Failures.refuseBounds(this);
    SdpProblem posed =
        problem.withSense(getGoalType() == GoalType.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE);
    CheckerListener checker =
        new CheckerListener(
            getConvergenceChecker(), posed.hasConstraints() || !constraints.isEmpty());
    SolverOptions limited =
        counts.limit(options, getMaxIterations(), getMaxEvaluations()).withListener(checker);
    try {
      List<Constraint> all =
          Stream.concat(posed.constraints().stream(), constraints.stream()).toList();
      SdpProblem whole = posed.withConstraints(all);
      result =
          Bcm.check(
              whole, GuardedSolver.of(solver.apply(limited)).solve(whole, startOf(posed)), options);
    } catch (IllegalArgumentException refusal) {
      throw Failures.invalid(refusal);
    }
    counts.finish(result, getMaxIterations(), getMaxEvaluations(), checker.hasConverged());
    if (result.termination() == Termination.INFEASIBLE) {
      throw Failures.infeasible("the constraints contradict each other");
    }
    return new SdpOptimum(result);
  }

  private @Nullable Factor startOf(SdpProblem posed) {
    return guess == null
        ? null
        : Factor.of(posed.size(), rankOf(guess, "the initial guess", posed), guess);
  }

  private static int rankOf(double[] point, String what, SdpProblem posed) {
    int rank = Math.max(1, point.length / posed.size());
    if (point.length != rank * posed.size()) {
      throw Failures.mismatch(
          what + " is not a whole number of columns", point.length, rank * posed.size());
    }
    return rank;
  }
}
