package io.bcm.integrations.guice;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.ManifoldSolver;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.Bisection;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.io.FileFormat;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Map;
import org.junit.jupiter.api.Test;

class NamedPluginsTest {
  private static final WeightedGraph PATH =
      WeightedGraph.builder()
          .addEdge("a", "b", 5)
          .addEdge("b", "c", 2)
          .addEdge("c", "d", 1)
          .build();

  @Test
  void everyKindIsInjectedByNameWithTwoModulesAndAnAddedPlugin() throws IOException {
    try (URLClassLoader loader = new URLClassLoader(new URL[0])) {
      Injector injector =
          Guice.createInjector(
              new BcmModule(),
              new BcmModule(loader),
              binder -> {
                binder.requireExplicitBindings();
                BcmModule.addPlugin(binder, SolverProvider.class, "Mine")
                    .toInstance(Plugins.load(SolverProvider.class).get("rtr"));
                BcmModule.bindSolver(
                    binder,
                    Key.get(Solver.class, Names.named("second")),
                    "MINE",
                    SolverOptions.defaults());
              });
      Map.of(
              SelectionRule.class,
              "greedy",
              SecondOrderOracle.class,
              "lanczos",
              ManifoldProvider.class,
              "stiefel",
              FileFormat.class,
              "gset",
              ManifoldSolverProvider.class,
              "bcm2")
          .forEach(
              (kind, name) ->
                  assertThat(injector.getInstance(Key.get(kind, Names.named(name))).name())
                      .isEqualTo(name));
      assertThat(injector.getInstance(Key.get(new TypeLiteral<Map<String, Solver>>() {})))
          .containsKeys("auto", "mine");
      assertThat(injector.getInstance(Key.get(new TypeLiteral<Map<String, ManifoldSolver>>() {})))
          .containsKeys("bcm", "rtr");
      assertThat(
              injector
                  .getInstance(Key.get(Solver.class, Names.named("second")))
                  .acceptsConstraints())
          .isTrue();
    }
  }

  @Test
  void theBinarySolversTakeConstraintsWhateverTheDefault() {
    Injector injector =
        Guice.createInjector(
            new BcmModule(),
            binder -> {
              BcmModule.bindDefaultSolver(binder)
                  .to(Key.get(SolverProvider.class, Names.named("bcm")));
              BcmModule.bindSearchOptions(binder)
                  .toInstance(SearchOptions.defaults().withSolutions(2));
            });
    BinarySolution solution = injector.getInstance(BinarySolver.class).solve(Bisection.of(PATH));
    assertThat(solution.objective()).isEqualTo(2);
    assertThat(solution.runnersUp()).hasSize(1);
    assertThat(injector.getInstance(ExactSolver.class).solve(Bisection.of(PATH)).bound())
        .isEqualTo(2);
  }
}
