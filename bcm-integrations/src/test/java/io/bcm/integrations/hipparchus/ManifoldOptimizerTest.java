package io.bcm.integrations.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.manifold.Manifolds;
import java.util.List;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.SimpleValueChecker;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.junit.jupiter.api.Test;

class ManifoldOptimizerTest {
  private final OnManifold sphere = new OnManifold(Manifolds.oblique(1, 3));
  private final DifferentiableObjective product =
      new DifferentiableObjective(x -> x[0].multiply(x[1]).multiply(x[2]));

  @Test
  void aHandWrittenGradientFindsAnEigenvalue() {
    RealMatrix matrix =
        MatrixUtils.createRealMatrix(new double[][] {{2, 1, 0}, {1, 3, -1}, {0, -1, 7}});
    for (ManifoldOptimizer optimizer :
        List.of(
            new ManifoldOptimizer(),
            new ManifoldOptimizer(
                Bcm::gradientMethod, SolverOptions.defaults(), new SimpleValueChecker(1e-15, 0)))) {
      double value =
          optimizer
              .optimize(
                  sphere,
                  GoalType.MINIMIZE,
                  new ObjectiveFunction(
                      x ->
                          new ArrayRealVector(x)
                              .dotProduct(new ArrayRealVector(matrix.operate(x)))),
                  new ObjectiveFunctionGradient(matrix.scalarMultiply(2)::operate))
              .getValue();
      assertThat(value)
          .isCloseTo(new EigenDecompositionSymmetric(matrix).getEigenvalues()[2], within(1e-10));
      assertThat(optimizer.getIterations()).isPositive().isLessThan(optimizer.getEvaluations());
    }
  }

  @Test
  void automaticDifferentiationFindsTheLargestBoxInASphere() {
    assertThat(new ManifoldOptimizer().optimize(sphere, product, GoalType.MAXIMIZE).getValue())
        .isCloseTo(Math.pow(3, -1.5), within(1e-12));
  }

  @Test
  void limitsAndMissingDataThrowHipparchussException() {
    assertThatThrownBy(
            () ->
                new ManifoldOptimizer()
                    .optimize(sphere, product, GoalType.MAXIMIZE, new MaxIter(1)))
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContaining("(1)");
    assertThatThrownBy(
            () ->
                new ManifoldOptimizer()
                    .optimize(sphere, product, GoalType.MAXIMIZE, new MaxEval(2)))
        .isInstanceOf(MathIllegalStateException.class)
        .hasMessageContaining("(2)");
    assertThatThrownBy(() -> new ManifoldOptimizer().optimize(sphere, product))
        .hasMessageContaining("GoalType");
    assertThatThrownBy(() -> new ManifoldOptimizer().optimize(sphere, GoalType.MAXIMIZE))
        .hasMessageContaining("ObjectiveFunction");
  }
}
