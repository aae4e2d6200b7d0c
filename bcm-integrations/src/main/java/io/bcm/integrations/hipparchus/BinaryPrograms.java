package io.bcm.integrations.hipparchus;

import io.bcm.api.Sense;
import io.bcm.problems.Qubo;
import java.util.HashMap;
import java.util.Map;
import org.hipparchus.analysis.MultivariateFunction;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.BoundedConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.QuadraticFunction;

/** Turns Hipparchus's objects into a program whose variables are named by their index. */
final class BinaryPrograms {
  private final Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
  private final int size;

  /** Takes a quadratic or a linear function. */
  BinaryPrograms(MultivariateFunction objective) {
    size = sizeOf(objective);
    if (objective instanceof LinearObjectiveFunction linear) {
      addLinear(linear.getCoefficients(), linear.getConstantTerm());
    } else {
      addQuadratic((QuadraticFunction) objective);
    }
  }

  static int sizeOf(MultivariateFunction objective) {
    return objective instanceof LinearObjectiveFunction linear
        ? linear.getCoefficients().getDimension()
        : ((QuadraticFunction) objective).dim();
  }

  private void addLinear(RealVector coefficients, double constant) {
    program.addOffset(constant);
    for (int variable = 0; variable < size; variable++) {
      program.addLinear(Integer.toString(variable), coefficients.getEntry(variable));
    }
  }

  /** The function is ½ xᵀPx + qᵀx + d. */
  private void addQuadratic(QuadraticFunction function) {
    RealMatrix p = function.getP();
    requireSize("the rows of P", p.getRowDimension());
    requireSize("the columns of P", p.getColumnDimension());
    requireSize("q", function.getQ().getDimension());
    addLinear(function.getQ(), function.getD());
    Matrices.toCostMatrix(p)
        .forEachEntry(
            (row, column, value) ->
                program.addQuadratic(Integer.toString(row), Integer.toString(column), value / 2));
  }

  private void requireSize(String what, int found) {
    if (found != size) {
      throw Failures.mismatch(what + " must have one entry for each variable", found, size);
    }
  }

  void add(OptimizationData constraints) {
    if (constraints instanceof LinearConstraintSet set) {
      set.getConstraints().forEach(this::add);
    } else if (constraints instanceof SimpleBounds bounds) {
      double[] lower = bounds.getLower();
      double[] upper = bounds.getUpper();
      requireSize("the lower bounds", lower.length);
      requireSize("the upper bounds", upper.length);
      for (int variable = 0; variable < size; variable++) {
        program.addBetween(Map.of(Integer.toString(variable), 1), lower[variable], upper[variable]);
      }
    } else if (constraints instanceof BoundedConstraint linear) {
      // The Jacobian of a linear constraint is its matrix, which not every kind has a getter for.
      RealMatrix matrix = linear.jacobian(new ArrayRealVector(size));
      for (int row = 0; row < matrix.getRowDimension(); row++) {
        program.addBetween(
            termsOf(matrix.getRowVector(row)),
            linear.getLowerBound().getEntry(row),
            linear.getUpperBound().getEntry(row));
      }
    }
  }

  private void add(LinearConstraint constraint) {
    Map<String, Double> terms = termsOf(constraint.getCoefficients());
    switch (constraint.getRelationship()) {
      case EQ -> program.addEqual(terms, constraint.getValue());
      case LEQ -> program.addAtMost(terms, constraint.getValue());
      case GEQ -> program.addAtLeast(terms, constraint.getValue());
    }
  }

  private Map<String, Double> termsOf(RealVector coefficients) {
    requireSize("a constraint", coefficients.getDimension());
    Map<String, Double> terms = new HashMap<>();
    for (int variable = 0; variable < size; variable++) {
      if (coefficients.getEntry(variable) != 0) {
        terms.put(Integer.toString(variable), coefficients.getEntry(variable));
      }
    }
    return terms;
  }

  Qubo build(Sense sense) {
    return program.build().withSense(sense);
  }
}
