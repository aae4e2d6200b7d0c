package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.api.CostMatrix;
import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.ManifoldResult;
import io.bcm.api.ManifoldSolver;
import io.bcm.api.Objective;
import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.manifold.Manifolds;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ManifoldSolverTest {
  private final CostMatrix cost = Instances.sparse(25, 6, 5);
  private final Manifold sphere = Manifolds.oblique(1, 25);

  private Objective rayleigh(double scale, double gradientError) {
    return new Objective() {
      @Override
      public double value(double[] point) {
        return scale
            * new ArrayRealVector(point).dotProduct(new ArrayRealVector(cost.multiply(point, 1)));
      }

      @Override
      public void gradient(double[] point, double[] gradient) {
        double[] image = cost.multiply(point, 1);
        Arrays.setAll(gradient, k -> (2 + gradientError) * scale * image[k]);
      }
    };
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1, 1e9})
  void bothMethodsFindAnEigenvalueWithoutAHessian(double scale) {
    for (ManifoldSolver solver :
        List.of(
            Bcm.gradientMethod(SolverOptions.defaults()),
            Bcm.trustRegions(SolverOptions.defaults()))) {
      ManifoldResult result =
          solver.solve(new ManifoldProblem(sphere, rayleigh(scale, 0), Sense.MINIMIZE));
      assertThat(result.termination()).isEqualTo(Termination.GRADIENT_TOLERANCE);
      assertThat(result.value() / scale)
          .isCloseTo(Instances.smallestEigenvalue(Instances.toMatrix(cost)), within(1e-11));
    }
  }

  @Test
  void trustRegionsConvergeSuperlinearlyOnStiefelBlocks() {
    CostMatrix even = Instances.sparse(24, 8, 1);
    ManifoldResult result =
        Bcm.trustRegions(SolverOptions.defaults())
            .solve(
                new ManifoldProblem(
                    Manifolds.stiefelProduct(8, 3, 10),
                    Manifolds.quadratic(even, 10),
                    Sense.MAXIMIZE));
    assertThat(result.termination()).isEqualTo(Termination.GRADIENT_TOLERANCE);
    assertThat(result.effort().epochs()).isLessThan(30);
    assertThat(result.value())
        .isCloseTo(
            Bcm.solve(SdpProblem.maximize(even).withIdentityBlocks(3)).bound(),
            withinPercentage(1e-3));
  }

  @Test
  void aWrongGradientEndsTheSolve() {
    ManifoldProblem backwards = new ManifoldProblem(sphere, rayleigh(1, -4), Sense.MINIMIZE);
    assertThat(Bcm.gradientMethod(SolverOptions.defaults()).solve(backwards).termination())
        .isEqualTo(Termination.STALLED);
    assertThat(Bcm.trustRegions(SolverOptions.defaults()).solve(backwards).termination())
        .isEqualTo(Termination.STALLED);
  }

  @Property(tries = 50, seed = "1")
  void derivativeChecksTellRightFromWrong(@ForAll long seed) {
    assertThat(DerivativeCheck.gradient(sphere, rayleigh(1, 0), seed).passed()).isTrue();
    assertThat(DerivativeCheck.gradient(sphere, rayleigh(1, 0.01), seed).passed()).isFalse();
    Objective.WithHessian right = Manifolds.quadratic(cost, 5);
    Objective.WithHessian wrong =
        new Objective.WithHessian() {
          @Override
          public double value(double[] point) {
            return right.value(point);
          }

          @Override
          public void gradient(double[] point, double[] gradient) {
            right.gradient(point, gradient);
          }

          @Override
          public void hessian(double[] point, double[] direction, double[] product) {
            right.hessian(point, direction, product);
            Arrays.setAll(product, k -> product[k] + 0.5 * direction[k]);
          }
        };
    for (Manifold manifold : List.of(Manifolds.oblique(25, 5), Manifolds.stiefelProduct(5, 5, 5))) {
      assertThat(DerivativeCheck.hessian(manifold, right, seed).passed()).isTrue();
      assertThat(DerivativeCheck.hessian(manifold, wrong, seed).passed()).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"oblique,4,3,1", "oblique,4,1,1", "stiefel,6,5,3", "stiefel,4,2,2", "stiefel,3,4,1"})
  void theBuiltInManifoldsPassTheKit(String name, int rows, int columns, int blockSize) {
    assertThatCode(
            () ->
                PluginChecks.checkManifold(
                    Plugins.load(ManifoldProvider.class)
                        .get(name)
                        .create(rows, columns, blockSize)))
        .doesNotThrowAnyException();
  }

  @Test
  void theKitCatchesAHessianWithoutCurvature() {
    Manifold flat =
        new Manifold() {
          @Override
          public int ambientDimension() {
            return sphere.ambientDimension();
          }

          @Override
          public int dimension() {
            return sphere.dimension();
          }

          @Override
          public void normalize(double[] vector) {
            sphere.normalize(vector);
          }

          @Override
          public void project(double[] point, double[] vector) {
            sphere.project(point, vector);
          }

          @Override
          public void toRiemannianHessian(
              double[] point, double[] gradient, double[] tangent, double[] product) {
            project(point, product);
          }
        };
    assertThatThrownBy(() -> PluginChecks.checkManifold(flat))
        .hasMessageContaining("toRiemannianHessian");
  }
}
