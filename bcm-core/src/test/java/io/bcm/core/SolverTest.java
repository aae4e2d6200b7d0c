package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import java.util.ArrayList;
import java.util.List;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
  private final SolverOptions defaults = SolverOptions.defaults();
  private final SdpProblem problem = SdpProblem.maximize(Instances.sparse(200, 8, 1));

  @ParameterizedTest
  @ValueSource(strings = {"auto", "bcm", "bcm2", "rgd", "rtr"})
  void everySolverKeepsTheContractAndGrowsFromRankOne(String name) {
    PluginChecks.checkSolver(Plugins.load(SolverProvider.class).get(name));
    SdpResult result =
        Bcm.solver(name, defaults).solve(problem, Factor.of(200, 1, (row, column) -> 1));
    assertThat(result.isCertified()).isTrue();
    Instances.assertSound(problem, result);
  }

  @Test
  void theKitCatchesASolverWithAFalseBound() {
    SolverProvider liar =
        new SolverProvider() {
          @Override
          public String name() {
            return "liar";
          }

          @Override
          public Solver create(SolverOptions options) {
            return (posed, start) -> {
              SdpResult honest = Bcm.solver(options).solve(posed, start);
              Certificate claim =
                  new Certificate(
                      honest.value(), honest.certificate().dual(), Certificate.Kind.CHOLESKY, 0);
              return new SdpResult(
                  posed.sense(),
                  honest.factor(),
                  honest.value(),
                  claim,
                  0,
                  0,
                  honest.termination(),
                  honest.effort(),
                  null);
            };
          }
        };
    assertThatThrownBy(() -> PluginChecks.checkSolver(liar))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining("bound");
  }

  @Test
  void resultsAreTheSameToTheBitOnAnyNumberOfThreads() {
    SdpProblem large = SdpProblem.maximize(Instances.sparse(5000, 6, 2));
    SdpResult first = Bcm.solver(defaults.withGap(1e-3).withThreads(1)).solve(large);
    for (int threads = 1; threads <= 3; threads++) {
      SdpResult again =
          Bcm.solver(
                  defaults
                      .withGap(1e-3)
                      .withThreads(threads)
                      .withListener(progress -> assertThat(progress.gradientNorm()).isPositive()))
              .solve(large);
      assertThat(again.factor()).isEqualTo(first.factor());
      assertThat(again.certificate().dual()).isEqualTo(first.certificate().dual());
    }
    assertThat(Bcm.solver(defaults.withGap(1e-3).withSeed(2)).solve(large).factor())
        .isNotEqualTo(first.factor());
  }

  @Test
  void tooLowARankStopsAndSaysSo() {
    SdpResult result = Bcm.solver(defaults.withRank(3)).solve(problem);
    assertThat(result.termination()).isEqualTo(Termination.RANK_LIMIT);
    assertThat(result.gap()).isBetween(1e-4, 0.2);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 30})
  void aWarmStartOfAnotherRankIsUsed(int rank) {
    Factor optimal = Bcm.solve(problem).factor();
    List<Double> values = new ArrayList<>();
    SdpResult result =
        Bcm.solver(defaults.withRank(rank).withListener(progress -> values.add(progress.value())))
            .solve(problem, optimal);
    assertThat(result.factor().rank()).isEqualTo(rank);
    assertThat(result.isCertified()).isTrue();
    assertThat(values.get(0)).isGreaterThan(0.9 * result.value());
    assertThatThrownBy(
            () -> Bcm.solver(defaults).solve(problem, Factor.of(3, 2, (row, column) -> 1)))
        .hasMessageContaining("3 rows");
  }

  @Test
  void aListenerHearsOfTheStartAndEveryEpoch() {
    SolveListener listener = mock(SolveListener.class);
    SdpResult result = Bcm.solver(defaults.withMaxEpochs(4).withListener(listener)).solve(problem);
    verify(listener, times(5)).onProgress(any());
    assertThat(result.termination()).isEqualTo(Termination.EPOCH_LIMIT);
  }

  @Test
  void anInterruptMidwayReturnsThePointReachedWithATrueBound() {
    SdpResult result =
        Bcm.solver(
                defaults.withListener(
                    progress -> {
                      if (progress.epoch() == 7) {
                        Thread.currentThread().interrupt();
                      }
                    }))
            .solve(problem);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(result.termination()).isEqualTo(Termination.CANCELLED);
    assertThat(result.factor())
        .isEqualTo(Bcm.solver(defaults.withMaxEpochs(7)).solve(problem).factor());
    Instances.assertSound(problem, result);
  }

  @Test
  void stoppingOnTheGradientPaysForNoCertificate() {
    SdpResult result = Bcm.solver("bcm", defaults.withGradientTolerance(1e-3)).solve(problem);
    RealMatrix rows = Instances.toMatrix(result.factor());
    RealMatrix fields = Instances.toMatrix(problem.cost()).multiply(rows);
    double square = 0;
    for (int row = 0; row < 200; row++) {
      RealVector field = fields.getRowVector(row);
      square += Math.pow(2 * field.getDistance(field.projection(rows.getRowVector(row))), 2);
    }
    assertThat(result.gradientNorm())
        .isCloseTo(Math.sqrt(square), withinPercentage(1e-4))
        .isBetween(5e-4, 1e-3);
    assertThat(result.termination()).isEqualTo(Termination.GRADIENT_TOLERANCE);
    assertThat(result.certificate().kind()).isEqualTo(Certificate.Kind.GERSHGORIN);
  }

  @Test
  void sparseInputOfAnOrderWhoseSquareOverflowsIsSolved() {
    int size = 70_000;
    CostMatrix.Builder triangles = CostMatrix.builder(size);
    for (int first = 0; first < 300; first += 3) {
      triangles
          .addSymmetric(first, first + 1, -1)
          .addSymmetric(first + 1, first + 2, -1)
          .addSymmetric(first, first + 2, -1);
    }
    SdpResult result =
        Bcm.solver(defaults.withRank(4)).solve(SdpProblem.maximize(triangles.build()));
    assertThat(result.bound()).isBetween(300.0, 300.004);
  }
}
