package com.example.bcm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.ManifoldResult;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.core.PluginChecks;
import io.bcm.manifold.Manifolds;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FormatChecks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of plugin, through exported types alone. */
class PluginDoorsTest {
  private static final int ROWS = 6;

  /** Neighbours on a path pull together, so all points belong at one end of the long axis. */
  private static final double OPTIMUM = 2 * (ROWS - 1) * Ellipses.WIDTH * Ellipses.WIDTH;

  private static ManifoldProblem path() {
    CostMatrix.Builder cost = CostMatrix.builder(ROWS);
    for (int row = 1; row < ROWS; row++) {
      cost.addSymmetric(row - 1, row, 1);
    }
    return new ManifoldProblem(
        new Ellipses(ROWS), Manifolds.quadratic(cost.build(), 2), Sense.MAXIMIZE);
  }

  private static double[] allAt(double x, double y) {
    double[] point = new double[2 * ROWS];
    for (int row = 0; row < ROWS; row++) {
      point[2 * row] = x;
      point[2 * row + 1] = y;
    }
    return point;
  }

  @ParameterizedTest
  @ValueSource(strings = {"cyclic", "permutation", "uniform", "importance", "greedy", "backward"})
  void aGeometryWorksUnderEveryRule(String rule) {
    for (String solver : new String[] {"bcm", "bcm2"}) {
      ManifoldResult result =
          Bcm.manifoldSolver(solver, SolverOptions.defaults().withRule(Bcm.rule(rule)))
              .solve(path(), allAt(0.1, 1));
      assertThat(result.value()).isCloseTo(OPTIMUM, within(1e-9));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"lanczos", "power"})
  void onlyTheOracleLeavesItsSaddlePoint(String oracle) {
    SolverOptions options =
        SolverOptions.defaults().withOracle(Plugins.load(SecondOrderOracle.class).get(oracle));
    assertThat(Bcm.manifoldSolver("bcm", options).solve(path(), allAt(0, 1)).value())
        .isCloseTo(2 * (ROWS - 1), within(1e-9));
    assertThat(Bcm.manifoldSolver("bcm2", options).solve(path(), allAt(0, 1)).value())
        .isCloseTo(OPTIMUM, within(1e-9));
  }

  @Test
  void aStepBecomesASolverOfEitherKind() {
    assertThat(Bcm.solver("halving", SolverOptions.defaults()).solve(PlainJava.triangle()).bound())
        .isBetween(3.0, 3.0001);
    assertThat(
            Bcm.manifoldSolver("halving", SolverOptions.defaults())
                .solve(path(), allAt(0.1, 1))
                .value())
        .isCloseTo(OPTIMUM, within(1e-6));
  }

  @Test
  void everyPluginPassesItsKit(@TempDir Path folder) throws IOException {
    Path sample = Files.writeString(folder.resolve("square"), "a -> b\nb -> c\nc -> d\nd -> a\n");
    assertThatCode(
            () -> {
              PluginChecks.checkManifold(new Ellipses(3));
              PluginChecks.checkRule(new BackwardRule());
              PluginChecks.checkOracle(new PowerOracle());
              PluginChecks.checkSolver(new HalvingAscent());
              FormatChecks.checkFormat(new ArrowFormat(), sample, WeightedGraph.class);
            })
        .doesNotThrowAnyException();
  }

  @Test
  void theManifoldIsFoundByName() {
    assertThat(Plugins.load(ManifoldProvider.class).get("ellipses").create(3, 2, 1))
        .isEqualTo(new Ellipses(3));
  }
}
