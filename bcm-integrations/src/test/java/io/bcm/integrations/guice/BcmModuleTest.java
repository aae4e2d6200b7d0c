package io.bcm.integrations.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verify;

import com.google.inject.Binder;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.TypeLiteral;
import com.google.inject.name.Names;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import io.bcm.integrations.hipparchus.ManifoldOptimizer;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import java.io.IOException;
import java.io.StringReader;
import java.time.Duration;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;

class BcmModuleTest {
  private final SdpProblem problem =
      SdpProblem.maximize(
          CostMatrix.dense(5, (row, column) -> Math.sin(row + 3.0 * column * column)));

  private static Injector strict(Module overrides) {
    return Guice.createInjector(
        new BcmModule(), Binder::requireExplicitBindings, new BcmModule(), overrides);
  }

  @Test
  void everySolverAndNewOptimizersAreBound() {
    Injector injector = strict(binder -> {});
    assertThat(injector.getInstance(Solver.class).solve(problem).isCertified()).isTrue();
    assertThat(
            injector
                .getInstance(Key.get(Solver.class, Names.named("bcm2")))
                .solve(problem)
                .concavity())
        .isPresent();
    assertThat(injector.getInstance(Key.get(new TypeLiteral<Map<String, Solver>>() {})))
        .containsOnlyKeys("auto", "bcm", "bcm2", "rgd", "rtr");
    assertThat(injector.getInstance(SdpOptimizer.class))
        .isNotSameAs(injector.getInstance(SdpOptimizer.class));
    assertThat(injector.getInstance(ManifoldOptimizer.class))
        .isNotSameAs(injector.getInstance(ManifoldOptimizer.class));
  }

  @Test
  void eachPartIsOverriddenInALine() {
    SolverProvider provider =
        mock(
            SolverProvider.class,
            call ->
                call.getMethod().getName().equals("create")
                    ? Bcm.solver(SolverOptions.defaults())
                    : null);
    SelectionRule rule = mock(SelectionRule.class);
    SecondOrderOracle oracle = mock(SecondOrderOracle.class);
    SolveListener listener = mock(SolveListener.class);
    SolverOptions options = SolverOptions.defaults().withSeed(9);
    strict(
            binder -> {
              BcmModule.bindDefaultSolver(binder).toInstance(provider);
              BcmModule.bindOptions(binder).toInstance(options);
              BcmModule.bindRule(binder).toInstance(rule);
              BcmModule.bindOracle(binder).toInstance(oracle);
              BcmModule.addListener(binder).toInstance(listener);
            })
        .getInstance(Solver.class);
    verify(provider).create(options.withRule(rule).withOracle(oracle).withListener(listener));
  }

  @Test
  void twoSolversWithTheirOwnOptionsShareAnInjector() {
    Key<Solver> low = Key.get(Solver.class, Names.named("low"));
    Key<Solver> high = Key.get(Solver.class, Names.named("high"));
    Injector injector =
        strict(
            binder -> {
              BcmModule.bindSolver(binder, low, "bcm", SolverOptions.defaults().withRank(2));
              BcmModule.bindSolver(binder, high, "rtr", SolverOptions.defaults().withRank(4));
            });
    assertThat(injector.getInstance(low).solve(problem).factor().rank()).isEqualTo(2);
    assertThat(injector.getInstance(high).solve(problem).factor().rank()).isEqualTo(4);
  }

  private static SolverOptions read(String text) throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(text));
    properties.put("bcm.seed", 5);
    return SolverProperties.read(properties, "bcm.");
  }

  @Test
  void propertiesBecomeOptionsOrAnErrorThatNamesTheKey() throws IOException {
    assertThat(
            read(
                "bcm.gap=1e-3 \nbcm.rule=greedy\nbcm.time-limit=1.5\nbcm.delta=0.1\nbcm.epsilon=2\nother.key=x"))
        .isEqualTo(
            SolverOptions.defaults()
                .withGap(1e-3)
                .withSeed(5)
                .withRule(Bcm.rule("greedy"))
                .withTimeLimit(Duration.ofMillis(1500))
                .withGuarantee(2, 0.1));
    assertThatThrownBy(() -> read("bcm.gapp=1")).hasMessageContainingAll("'bcm.gapp'", "bcm.rank");
    assertThatThrownBy(() -> read("bcm.time-limit=3d"))
        .hasMessageContainingAll("'3d'", "bcm.time-limit");
    assertThatThrownBy(() -> read("bcm.rule=best")).hasMessageContainingAll("bcm.rule", "cyclic");
  }
}
