package io.bcm.integrations.hipparchus;

import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.GuardedSolver;
import io.bcm.api.internal.TunableSolver;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.MultivariateOptimizer;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearBoundedConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearInequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.QuadraticFunction;
import org.jspecify.annotations.Nullable;

/**
 * Optimizes a {@link QuadraticFunction}, given as an {@link ObjectiveFunction}, or a {@link
 * LinearObjectiveFunction}, over points of zeros and ones. It minimizes unless a {@link GoalType}
 * says otherwise. The answer is the best point found, with a true bound.
 *
 * <p>It takes a {@link LinearEqualityConstraint}, a {@link LinearInequalityConstraint} (A x ≥ b), a
 * {@link LinearBoundedConstraint}, a {@link LinearConstraintSet} and {@link SimpleBounds}, several
 * of each if need be. Like every Hipparchus optimizer it keeps its data between calls, each kind
 * until a call brings that kind again, and is for one thread at a time. An objective of another
 * size drops the earlier constraints and guess. An {@link InitialGuess} is rounded and improved on.
 * {@link MaxIter} and {@link MaxEval} limit the relaxation's epochs and products, and are unlimited
 * by default. Other data is refused.
 *
 * @since 1.1.0
 */
public final class BinaryOptimizer extends MultivariateOptimizer {
  private static final List<Class<?>> CONSTRAINTS =
      List.of(
          LinearEqualityConstraint.class,
          LinearInequalityConstraint.class,
          LinearBoundedConstraint.class,
          LinearConstraintSet.class,
          SimpleBounds.class);

  /** What Hipparchus's own parsing takes, and what zeros and ones always satisfy. */
  private static final List<Class<?>> SETTINGS =
      List.of(GoalType.class, MaxIter.class, MaxEval.class, NonNegativeConstraint.class);

  private final SolverOptions options;
  private final SearchOptions search;
  private final Counts counts = new Counts();
  private final @Nullable ExactSolver exact;
  private final Map<Class<?>, List<OptimizationData>> constraints = new LinkedHashMap<>();
  private final Function<SolverOptions, Solver> solver;

  /** A quadratic or a linear function, and its number of variables. */
  private @Nullable MultivariateFunction function;

  private int size;
  private double @Nullable [] guess;

  /** Creates an optimizer with the default options. */
  public BinaryOptimizer() {
    this(SolverOptions.defaults(), SearchOptions.defaults());
  }

  /** Creates an optimizer with options for the relaxation and for the search. */
  public BinaryOptimizer(SolverOptions options, SearchOptions search) {
    this(options, search, null);
  }

  /**
   * Creates an optimizer that goes on until its point is proved optimal, or the search's time limit
   * is reached.
   *
   * @param exact the branch and bound, or null for none
   */
  public BinaryOptimizer(SolverOptions options, SearchOptions search, @Nullable ExactSolver exact) {
    this(Bcm::solver, options, search, exact);
  }

  /**
   * Creates an optimizer with a solver of the relaxation, such as {@code options ->
   * Bcm.solver("rtr", options)}.
   *
   * @param exact the branch and bound, or null for none
   * @since 1.2.0
   */
  public BinaryOptimizer(
      Function<SolverOptions, Solver> solver,
      SolverOptions options,
      SearchOptions search,
      @Nullable ExactSolver exact) {
    super(null);
    this.solver = Objects.requireNonNull(solver, "solver");
    this.exact = exact;
    this.options = Objects.requireNonNull(options, "options");
    this.search = Objects.requireNonNull(search, "search");
    evaluations = Failures.unlimited();
    iterations = Failures.unlimited();
  }

  /**
   * {@inheritDoc} If no feasible point is found, it throws with the specifier {@code
   * NO_FEASIBLE_SOLUTION}.
   */
  @Override
  public BinaryOptimum optimize(OptimizationData... data) {
    return (BinaryOptimum) super.optimize(data);
  }

  @Override
  public BinaryOptimum optimize() {
    return (BinaryOptimum) super.optimize();
  }

  @Override
  public int getIterations() {
    return counts.epochs();
  }

  @Override
  public int getEvaluations() {
    return counts.evaluations();
  }

  @Override
  public GoalType getGoalType() {
    return Objects.requireNonNullElse(super.getGoalType(), GoalType.MINIMIZE);
  }

  @Override
  public double @Nullable [] getStartPoint() {
    return guess == null ? null : guess.clone();
  }

  /**
   * Returns the greatest lower bound that any {@link SimpleBounds} gives each variable, or null.
   */
  @Override
  public double @Nullable [] getLowerBound() {
    return tightest(SimpleBounds::getLower, Math::max);
  }

  /** Returns the least upper bound that any {@link SimpleBounds} gives each variable, or null. */
  @Override
  public double @Nullable [] getUpperBound() {
    return tightest(SimpleBounds::getUpper, Math::min);
  }

  private double @Nullable [] tightest(
      Function<SimpleBounds, double[]> side, DoubleBinaryOperator tighter) {
    return constraints.getOrDefault(SimpleBounds.class, List.of()).stream()
        .map(bounds -> side.apply((SimpleBounds) bounds))
        .reduce(
            (one, other) ->
                IntStream.range(0, Math.min(one.length, other.length))
                    .mapToDouble(k -> tighter.applyAsDouble(one[k], other[k]))
                    .toArray())
        .orElse(null);
  }

  /**
   * Forgets the constraints and bounds of earlier calls.
   *
   * @since 1.2.0
   */
  public void clearConstraints() {
    constraints.clear();
  }

  /** This does not count as an evaluation. */
  @Override
  public double computeObjectiveValue(double[] point) {
    if (function == null) {
      throw Failures.missing("an ObjectiveFunction with a QuadraticFunction");
    }
    return function.value(point);
  }

  @Override
  protected void parseOptimizationData(OptimizationData... data) {
    Map<Class<?>, List<OptimizationData>> given = new LinkedHashMap<>();
    List<OptimizationData> settings = new ArrayList<>();
    MultivariateFunction objective = function;
    double[] newGuess = null;
    for (OptimizationData item : data) {
      Optional<Class<?>> kind =
          CONSTRAINTS.stream().filter(type -> type.isInstance(item)).findFirst();
      Object unwrapped =
          item instanceof ObjectiveFunction wrapped ? wrapped.getObjectiveFunction() : item;
      if (kind.isPresent()) {
        given.computeIfAbsent(kind.get(), type -> new ArrayList<>()).add(item);
      } else if (unwrapped instanceof QuadraticFunction
          || unwrapped instanceof LinearObjectiveFunction) {
        objective = (MultivariateFunction) unwrapped;
      } else if (item instanceof InitialGuess start) {
        newGuess = start.getInitialGuess();
      } else if (SETTINGS.stream().anyMatch(type -> type.isInstance(item))) {
        settings.add(item);
      } else if (item != null) {
        throw Failures.invalid(
            "BinaryOptimizer takes a QuadraticFunction and linear constraints, and cannot honour this "
                + item.getClass().getName());
      }
    }
    // Bounds are constraints here, and Hipparchus would refuse a guess outside them.
    super.parseOptimizationData(settings.toArray(OptimizationData[]::new));
    if (objective != null) {
      take(objective);
    }
    guess = newGuess == null ? guess : newGuess;
    constraints.putAll(given);
  }

  private void take(MultivariateFunction objective) {
    int newSize = BinaryPrograms.sizeOf(objective);
    if (function != null && newSize != size) {
      guess = null;
      constraints.clear();
    }
    function = objective;
    size = newSize;
  }

  @Override
  protected PointValuePair doOptimize() {
    if (function == null) {
      throw Failures.missing("an ObjectiveFunction with a QuadraticFunction");
    }
    try {
      BinaryPrograms programs = new BinaryPrograms(function);
      constraints.values().forEach(ofKind -> ofKind.forEach(programs::add));
      Qubo program =
          programs.build(getGoalType() == GoalType.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE);
      SearchOptions started = searchFromGuess();
      return new BinaryOptimum(
          exact == null
              ? program.solve(countingSolver(), started)
              : exact
                  .withDefaultsFrom(ExactSolver.defaults().withSolverOptions(options))
                  .withSolver(countingSolver())
                  .solve(program, started)
                  .solutionOrThrow());
    } catch (IllegalArgumentException refusal) {
      throw Failures.invalid(refusal);
    } catch (NoAssignmentException none) {
      throw Failures.infeasible(String.valueOf(none.getMessage()));
    }
  }

  private Solver countingSolver() {
    SolverOptions counting = counts.limit(options, getMaxIterations(), getMaxEvaluations());
    return (TunableSolver)
        (problem, start, tuning) -> {
          SdpResult result =
              GuardedSolver.of(solver.apply(tuning.apply(counting))).solve(problem, start);
          counts.finish(result, getMaxIterations(), getMaxEvaluations(), false);
          return result;
        };
  }

  private SearchOptions searchFromGuess() {
    if (guess == null) {
      return search;
    } else if (guess.length != size) {
      throw Failures.mismatch(
          "the initial guess must have one entry for each variable", guess.length, size);
    }
    boolean[] start = new boolean[size];
    for (int variable = 0; variable < size; variable++) {
      start[variable] = guess[variable] > 0.5;
    }
    return search.withStart(start);
  }
}
