package io.bcm.integrations.ojalgo;

import io.bcm.api.Sense;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.Qubo;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.structure.Structure1D;
import org.ojalgo.structure.Structure2D;
import org.ojalgo.type.context.NumberContext;

/**
 * An ojAlgo model as a program over its variables that are not fixed, which are named by their
 * index.
 */
final class ModelProgram {
  final Qubo qubo;

  /** Each variable's fixed value, or NaN. */
  private final double[] fixed;

  private final int[] free;
  private final Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);

  ModelProgram(ExpressionsBasedModel model) {
    fixed =
        model.getVariables().stream()
            .mapToDouble(
                variable ->
                    variable.isEqualityConstraint()
                        ? variable.getLowerLimit().doubleValue()
                        : Double.NaN)
            .toArray();
    free = IntStream.range(0, fixed.length).filter(this::isFree).toArray();
    for (int variable : free) {
      builder.addLinear(Integer.toString(variable), 0);
    }
    addObjective(model.objective());
    // What ojAlgo's presolve marks as redundant stays marked when the model changes.
    model.getExpressions().stream()
        .filter(Expression::isConstraint)
        .forEach(constraint -> addConstraint(constraint, model.options.feasibility));
    qubo =
        builder
            .build()
            .withSense(
                model.getOptimisationSense() == Optimisation.Sense.MAX
                    ? Sense.MAXIMIZE
                    : Sense.MINIMIZE);
  }

  private boolean isFree(int variable) {
    return Double.isNaN(fixed[variable]);
  }

  /**
   * An expression gives its constant only through its value, here where the free variables are 0.
   */
  private double constantOf(Expression expression) {
    return expression
        .evaluate(
            Optimisation.Result.of(
                Optimisation.State.UNEXPLORED, valuesOf(new boolean[free.length])))
        .doubleValue();
  }

  /** A quadratic factor counts as it is: ojAlgo neither halves nor mirrors it. */
  private void addObjective(Expression objective) {
    builder.addOffset(constantOf(objective));
    for (Map.Entry<Structure1D.IntIndex, BigDecimal> term : objective.getLinearEntrySet()) {
      addLinear(term.getKey().index, term.getValue().doubleValue());
    }
    for (Map.Entry<Structure2D.IntRowColumn, BigDecimal> term : objective.getQuadraticEntrySet()) {
      int row = term.getKey().row;
      int column = term.getKey().column;
      double factor = term.getValue().doubleValue();
      if (isFree(row) && isFree(column)) {
        builder.addQuadratic(Integer.toString(row), Integer.toString(column), factor);
      } else {
        addLinear(isFree(row) ? row : column, factor * fixed[isFree(row) ? column : row]);
      }
    }
  }

  private void addLinear(int variable, double factor) {
    if (isFree(variable)) {
      builder.addLinear(Integer.toString(variable), factor);
    }
  }

  private void addConstraint(Expression constraint, NumberContext tolerance) {
    Map<String, BigDecimal> terms = new HashMap<>();
    BigDecimal constant = BigDecimal.ZERO;
    for (Map.Entry<Structure1D.IntIndex, BigDecimal> term : constraint.getLinearEntrySet()) {
      int variable = term.getKey().index;
      if (isFree(variable)) {
        terms.put(Integer.toString(variable), term.getValue());
      } else {
        constant = constant.add(term.getValue().multiply(BigDecimal.valueOf(fixed[variable])));
      }
    }
    builder.addBetween(
        terms,
        constraint.isLowerLimitSet()
            ? widened(constraint.getLowerLimit(), -1, tolerance).subtract(constant).doubleValue()
            : Double.NEGATIVE_INFINITY,
        constraint.isUpperLimitSet()
            ? widened(constraint.getUpperLimit(), 1, tolerance).subtract(constant).doubleValue()
            : Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the furthest value beyond a limit that ojAlgo does not tell from it. Its tolerance has
   * no getter.
   */
  private static BigDecimal widened(BigDecimal limit, int direction, NumberContext tolerance) {
    double near = limit.doubleValue();
    double far = near + direction * Math.max(1, Math.abs(near));
    for (double middle = near / 2 + far / 2;
        middle != near && middle != far;
        middle = near / 2 + far / 2) {
      if (tolerance.isDifferent(limit.doubleValue(), middle)) {
        far = middle;
      } else {
        near = middle;
      }
    }
    return new BigDecimal(near);
  }

  boolean[] assignmentOf(Optimisation.Result values) {
    boolean[] assignment = new boolean[free.length];
    for (int k = 0; k < free.length; k++) {
      assignment[k] = values.doubleValue(free[k]) > 0.5;
    }
    return assignment;
  }

  private double[] valuesOf(boolean[] assignment) {
    double[] values = fixed.clone();
    for (int k = 0; k < free.length; k++) {
      values[free[k]] = assignment[k] ? 1 : 0;
    }
    return values;
  }

  Optimisation.Result resultOf(BinarySolution solution) {
    boolean proved = solution.isProvenOptimal() && solution.optimalFailureProbability() == 0;
    return Optimisation.Result.of(
        solution.objective(),
        proved ? Optimisation.State.OPTIMAL : Optimisation.State.FEASIBLE,
        valuesOf(solution.values()));
  }

  Optimisation.Result none(boolean infeasible) {
    return Optimisation.Result.of(
        infeasible ? Optimisation.State.INFEASIBLE : Optimisation.State.FAILED,
        valuesOf(new boolean[free.length]));
  }
}
