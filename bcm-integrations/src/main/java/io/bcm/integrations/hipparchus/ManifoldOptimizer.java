package io.bcm.integrations.hipparchus;

import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.ManifoldResult;
import io.bcm.api.ManifoldSolver;
import io.bcm.api.Objective;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.Bcm;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.analysis.MultivariateVectorFunction;
import org.hipparchus.analysis.differentiation.Gradient;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.MultivariateOptimizer;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.jspecify.annotations.Nullable;

/**
 * Finds a local optimum of a user's function on a manifold. It needs an {@link OnManifold}, a
 * {@code GoalType}, and either an {@code ObjectiveFunction} with its Euclidean {@code
 * ObjectiveFunctionGradient} or a {@link DifferentiableObjective}. It keeps its data between calls,
 * except an {@code InitialGuess} when the size changes, and is for one thread at a time.
 *
 * <p>An evaluation is one point at which the function or its gradient is asked for. Evaluations and
 * iterations are unlimited by default.
 */
public final class ManifoldOptimizer extends MultivariateOptimizer {
  private final Function<SolverOptions, ManifoldSolver> solver;
  private final SolverOptions options;
  private @Nullable Manifold manifold;
  private @Nullable MultivariateFunction function;
  private @Nullable MultivariateVectorFunction gradient;
  private @Nullable DifferentiableObjective differentiable;
  private double @Nullable [] guess;
  private @Nullable ManifoldResult result;

  /** Creates an optimizer that uses trust regions with the default options. */
  public ManifoldOptimizer() {
    this(Bcm::trustRegions, SolverOptions.defaults(), null);
  }

  /**
   * Creates an optimizer.
   *
   * @param solver {@code Bcm::trustRegions} or {@code Bcm::gradientMethod}
   * @param checker can end a solve before the gradient tolerance does; may be null
   */
  public ManifoldOptimizer(
      Function<SolverOptions, ManifoldSolver> solver,
      SolverOptions options,
      @Nullable ConvergenceChecker<PointValuePair> checker) {
    super(checker);
    this.solver = Objects.requireNonNull(solver, "solver");
    this.options = Objects.requireNonNull(options, "options");
    evaluations = Failures.unlimited();
    iterations = Failures.unlimited();
  }

  /** Returns the last call's result, unless that call threw at the limit of evaluations. */
  public Optional<ManifoldResult> getResult() {
    return Optional.ofNullable(result);
  }

  @Override
  public double computeObjectiveValue(double[] point) {
    if (differentiable != null) {
      incrementEvaluationCount();
      return differentiable.at(point).getValue();
    } else if (function == null) {
      throw Failures.missing("an ObjectiveFunction or a DifferentiableObjective");
    }
    return super.computeObjectiveValue(point);
  }

  @Override
  protected void parseOptimizationData(OptimizationData... data) {
    ForeignData.refuse(
        "ManifoldOptimizer",
        "its only constraint is the OnManifold",
        List.of(
            OnManifold.class,
            ObjectiveFunction.class,
            ObjectiveFunctionGradient.class,
            DifferentiableObjective.class),
        data);
    super.parseOptimizationData(data);
    double[] newGuess = null;
    for (OptimizationData item : data) {
      if (item instanceof OnManifold given) {
        guess =
            manifold != null && manifold.ambientDimension() != given.manifold().ambientDimension()
                ? null
                : guess;
        manifold = given.manifold();
      } else if (item instanceof ObjectiveFunction given) {
        function = given.getObjectiveFunction();
        differentiable = null;
      } else if (item instanceof ObjectiveFunctionGradient given) {
        gradient = given.getObjectiveFunctionGradient();
      } else if (item instanceof DifferentiableObjective given) {
        differentiable = given;
      } else if (item instanceof InitialGuess given) {
        newGuess = given.getInitialGuess();
      }
    }
    guess = newGuess == null ? guess : newGuess;
  }

  @Override
  protected PointValuePair doOptimize() {
    result = null;
    if (manifold == null || getGoalType() == null) {
      throw Failures.missing(manifold == null ? "an OnManifold" : "a GoalType");
    } else if (guess != null && guess.length != manifold.ambientDimension()) {
      throw Failures.mismatch(
          "the initial guess is no point of the manifold",
          guess.length,
          manifold.ambientDimension());
    }
    Failures.refuseBounds(this);
    ManifoldProblem problem =
        new ManifoldProblem(
            manifold,
            new Counted(),
            getGoalType() == GoalType.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE);
    SolverOptions limited =
        options
            .withMaxEpochs(Math.min(options.maxEpochs(), getMaxIterations()))
            .withListener(
                progress -> iterations.increment((int) progress.epoch() - getIterations()))
            .withListener(new CheckerListener(getConvergenceChecker(), false));
    result = solver.apply(limited).solve(problem, guess);
    if (result.termination() == Termination.EPOCH_LIMIT && !iterations.canIncrement()) {
      throw Failures.exceeded(getMaxIterations());
    }
    return new PointValuePair(result.point(), result.value(), false);
  }

  /**
   * Users' functions get copies, since Hipparchus does not forbid them to change their argument.
   */
  private final class Counted implements Objective {
    @Override
    public double value(double[] point) {
      return valueAndGradient(point, new double[point.length]);
    }

    @Override
    public void gradient(double[] point, double[] out) {
      evaluate(point, out, false);
    }

    @Override
    public double valueAndGradient(double[] point, double[] out) {
      return evaluate(point, out, true);
    }

    private double evaluate(double[] point, double[] out, boolean withValue) {
      incrementEvaluationCount();
      if (differentiable != null) {
        Gradient found = differentiable.at(point);
        copy(found.getGradient(), out);
        return found.getValue();
      } else if (function == null || gradient == null) {
        throw Failures.missing(
            "an ObjectiveFunction and an ObjectiveFunctionGradient, or a DifferentiableObjective");
      }
      copy(gradient.value(point.clone()), out);
      return withValue ? function.value(point.clone()) : Double.NaN;
    }

    private void copy(double[] found, double[] out) {
      if (found.length != out.length) {
        throw Failures.mismatch("the gradient has the wrong length", found.length, out.length);
      }
      System.arraycopy(found, 0, out, 0, out.length);
    }
  }
}
