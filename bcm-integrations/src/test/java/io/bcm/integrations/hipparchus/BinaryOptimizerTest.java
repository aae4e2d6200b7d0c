package io.bcm.integrations.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Constraint;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.SearchOptions;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.SimpleBounds;
import org.hipparchus.optim.linear.LinearConstraint;
import org.hipparchus.optim.linear.LinearConstraintSet;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.hipparchus.optim.linear.Relationship;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearBoundedConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearInequalityConstraint;
import org.hipparchus.optim.nonlinear.vector.constrained.QuadraticFunction;
import org.junit.jupiter.api.Test;

class BinaryOptimizerTest {
  /** 3 x₀x₁ − 4 x₀ − 3 x₁ − 2 x₂ + 1 */
  private static final ObjectiveFunction OBJECTIVE =
      new ObjectiveFunction(
          new QuadraticFunction(
              new double[][] {{0, 3, 0}, {3, 0, 0}, {0, 0, 0}}, new double[] {-4, -3, -2}, 1));

  private static final double[][] SUM = {{1, 1, 1}};

  private static double[] best(OptimizationData constraint) {
    return new BinaryOptimizer().optimize(OBJECTIVE, constraint).getPoint();
  }

  @Test
  void eachKindOfConstraintHolds() {
    assertThat(best(new LinearEqualityConstraint(SUM, new double[] {1}))).containsExactly(1, 0, 0);
    assertThat(best(new LinearInequalityConstraint(new double[][] {{-1, 0, 0}}, new double[] {0})))
        .containsExactly(0, 1, 1);
    assertThat(best(new LinearBoundedConstraint(SUM, new double[] {2}, new double[] {2.5})))
        .containsExactly(1, 0, 1);
    assertThat(best(new LinearConstraintSet(new LinearConstraint(SUM[0], Relationship.GEQ, 3))))
        .containsExactly(1, 1, 1);
    assertThat(best(new SimpleBounds(new double[3], new double[] {0, 1, 0})))
        .containsExactly(0, 1, 0);
  }

  @Test
  void theValueIsHipparchussOwnAndIsBounded() {
    BinaryOptimum optimum =
        new BinaryOptimizer()
            .optimize(
                OBJECTIVE, GoalType.MAXIMIZE, new LinearEqualityConstraint(SUM, new double[] {2}));
    assertThat(optimum.getValue())
        .isEqualTo(-3)
        .isEqualTo(OBJECTIVE.getObjectiveFunction().value(optimum.getPoint()))
        .isLessThanOrEqualTo(optimum.getSolution().bound());
  }

  @Test
  void contradictionsAndForeignDataAreRefused() {
    assertThatThrownBy(() -> best(new LinearEqualityConstraint(SUM, new double[] {4})))
        .hasMessageContaining("infeasible");
    assertThatThrownBy(() -> best(new OptimizationData() {})).hasMessageContaining("cannot honour");
  }

  @Test
  void theSdpOptimizerTakesConstraints() {
    SdpData cost = SdpData.of(CostMatrix.builder(2).addSymmetric(0, 1, 1).build());
    SdpOptimum optimum =
        new SdpOptimizer()
            .optimize(cost, SdpConstraints.of(Constraint.builder().add(0, 1, 1).atMost(0.25)));
    assertThat(optimum.getResult().bound()).isBetween(0.5, 0.50001);
    assertThat(optimum.getResult().multipliers()[0]).isCloseTo(2, within(1e-3));
  }

  @Test
  void withBranchAndBoundTheBoundMeetsTheValue() {
    BinaryOptimum optimum =
        new BinaryOptimizer(
                SolverOptions.defaults(),
                SearchOptions.defaults().withSolutions(2),
                ExactSolver.defaults())
            .optimize(OBJECTIVE);
    assertThat(optimum.getBound()).isEqualTo(optimum.getValue()).isEqualTo(-5);
    assertThat(optimum.getSolution().runnersUp().get(0).objective()).isEqualTo(-5);
  }

  @Test
  void aReusedOptimizerKeepsWhatStillFits() {
    BinaryOptimizer optimizer = new BinaryOptimizer();
    double[] lower = {0, 1, 0};
    optimizer.optimize(
        OBJECTIVE,
        new InitialGuess(new double[3]),
        new SimpleBounds(lower, SUM[0]),
        new LinearEqualityConstraint(SUM, new double[] {1}));
    assertThat(optimizer.getLowerBound()).isEqualTo(lower);
    assertThat(optimizer.optimize().getValue()).isEqualTo(-2);
    optimizer.clearConstraints();
    assertThat(optimizer.getLowerBound()).isNull();
    assertThat(optimizer.optimize().getValue()).isEqualTo(-5);
    optimizer.optimize(new LinearEqualityConstraint(SUM, new double[] {1}));
    BinaryOptimum linear = optimizer.optimize(new LinearObjectiveFunction(new double[] {2, -3}, 1));
    assertThat(linear.getPoint()).containsExactly(0, 1);
    assertThat(linear.getValue()).isEqualTo(-2);
  }

  @Test
  void aCheckerEndsOnlyAtAPointThatMeetsTheConstraints() {
    SdpResult result =
        new SdpOptimizer(
                Bcm::solver, SolverOptions.defaults(), (iteration, previous, current) -> true)
            .optimize(
                SdpData.of(CostMatrix.builder(4).build()),
                SdpConstraints.of(
                    Constraint.builder().add(0, 1, 1).equalTo(-0.5),
                    Constraint.builder().add(1, 2, 1).equalTo(0.9)))
            .getResult();
    assertThat(result.factor().innerProduct(1, 2)).isCloseTo(0.9, within(1e-5));
  }
}
