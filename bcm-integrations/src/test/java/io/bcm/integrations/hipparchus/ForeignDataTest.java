package io.bcm.integrations.hipparchus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.lanczos.Lanczos;
import io.bcm.manifold.Manifolds;
import java.util.List;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.optim.OptimizationData;
import org.hipparchus.optim.linear.NonNegativeConstraint;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.vector.constrained.LinearEqualityConstraint;
import org.junit.jupiter.api.Test;

class ForeignDataTest {
  private static final CostMatrix PAIR = CostMatrix.builder(2).add(0, 1, 1).build();

  @Test
  void whatWouldChangeTheProblemIsRefusedByName() {
    OptimizationData sum = new LinearEqualityConstraint(new double[][] {{1, 1}}, new double[] {1});
    for (OptimizationData data : List.of(sum, new NonNegativeConstraint(true))) {
      String name = data.getClass().getSimpleName();
      assertThatThrownBy(() -> new SdpOptimizer().optimize(SdpData.of(PAIR), data))
          .hasMessageContaining(name);
      assertThatThrownBy(
              () -> new ManifoldOptimizer().optimize(new OnManifold(Manifolds.oblique(1, 2)), data))
          .hasMessageContaining(name);
    }
    assertThat(
            new SdpOptimizer()
                .optimize(
                    SdpData.of(PAIR), new NonNegativeConstraint(false), new OptimizationData() {})
                .getValue())
        .isCloseTo(1, within(1e-5));
  }

  @Test
  void anEarlierGoalStaysForAMatrixButNotForAProblem() {
    SdpOptimizer optimizer = new SdpOptimizer();
    optimizer.optimize(GoalType.MINIMIZE, SdpData.of(SdpProblem.maximize(PAIR)));
    assertThat(optimizer.optimize(SdpData.of(PAIR)).getValue()).isNegative();
    SdpOptimum optimum = optimizer.optimize(SdpData.of(SdpProblem.maximize(PAIR)));
    assertThat(optimum.getValue())
        .isPositive()
        .isCloseTo(optimizer.computeObjectiveValue(optimum.getPoint()), within(1e-12));
    assertThat((long) optimizer.getEvaluations())
        .isEqualTo(optimum.getResult().effort().evaluations());
  }

  @Test
  void aMatrixCountsByItsSymmetricPart() {
    RealMatrix upper =
        MatrixUtils.createRealMatrix(new double[][] {{0, 2, 0}, {0, 0, 2}, {0, 0, 0}});
    assertThat(Lanczos.defaults().largest(Matrices.toSymmetricOperator(upper)).value())
        .isCloseTo(Math.sqrt(2), within(1e-9));
  }
}
