package io.bcm.integrations.guice;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Binder;
import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Inject;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Stage;
import com.google.inject.name.Names;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.Termination;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.integrations.hipparchus.BinaryOptimizer;
import io.bcm.integrations.hipparchus.SdpData;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.GraphParts;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.LabelSolver;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import java.io.IOException;
import java.io.StringReader;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.hipparchus.optim.linear.LinearObjectiveFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public, since a service loader makes its plugins. */
public class ConfiguredTest {
  private static final Qubo CHOOSE_ONE =
      Qubo.builder(Qubo.Domain.BINARY)
          .addLinear("tent", -5)
          .addLinear("tarp", -3)
          .addExactlyOneOf(List.of("tent", "tarp"))
          .build();
  private static final MaxCut CUT = MaxCut.of(Generators.random(40, 12, 1));

  @TempDir Path folder;

  /** Notes the options of each solver that it makes. */
  public static class Noting implements SolverProvider {
    private List<SolverOptions> notes = new ArrayList<>();

    @Inject
    void noteInto(List<SolverOptions> injected) {
      notes = injected;
    }

    @Override
    public String name() {
      return "noting";
    }

    @Override
    public Solver create(SolverOptions options) {
      return (problem, start) -> {
        notes.add(options);
        return Bcm.solver(options).solve(problem, start);
      };
    }
  }

  /** Claims a built-in name. */
  public static final class OtherRtr extends Noting {
    @Override
    public String name() {
      return "rtr";
    }
  }

  private URLClassLoader offering(Class<?> plugin) throws IOException {
    Path services = Files.createDirectories(folder.resolve("META-INF/services"));
    Files.writeString(services.resolve(SolverProvider.class.getName()), plugin.getName());
    return new URLClassLoader(new URL[] {folder.toUri().toURL()}, plugin.getClassLoader());
  }

  private static Injector configured(String text, Module more) throws IOException {
    Properties properties = new Properties();
    properties.load(new StringReader(text));
    return Guice.createInjector(
        Stage.PRODUCTION,
        Binder::requireExplicitBindings,
        BcmModule.fromProperties(properties, "bcm."),
        more);
  }

  private static Module notingInto(List<SolverOptions> notes) {
    return binder -> binder.bind(new Key<List<SolverOptions>>() {}).toInstance(notes);
  }

  @Test
  void settingsReachEverythingThroughADiscoveredPluginWithInjectedMembers() throws IOException {
    List<SolverOptions> notes = new ArrayList<>();
    try (URLClassLoader loader = offering(Noting.class)) {
      Injector injector =
          configured(
              "bcm.solver=noting\nbcm.gap=1e-3\nbcm.memory-limit=64m\nbcm.kernels=plain",
              binder -> {
                binder.install(new BcmModule(loader));
                binder.install(notingInto(notes));
                BcmModule.bindExactSolver(binder)
                    .toInstance(ExactSolver.defaults().withListener(progress -> {}));
              });
      injector.getInstance(Solver.class).solve(CUT.relaxation());
      injector.getInstance(BinarySolver.class).solve(CUT);
      injector.getInstance(ExactSolver.class).solve(CUT);
      injector.getInstance(SdpOptimizer.class).optimize(SdpData.of(CUT.relaxation()));
      injector
          .getInstance(BinaryOptimizer.class)
          .optimize(new LinearObjectiveFunction(new double[] {1, -1}, 0));
    }
    assertThat(notes)
        .hasSize(5)
        .allMatch(
            options -> options.gap() == 1e-3 && options.memoryLimit().getAsLong() == 64 << 20);
  }

  @Test
  void theSearchAndExactSolvingAreSettings() throws IOException {
    assertThat(
            configured("", binder -> {})
                .getInstance(BinarySolver.class)
                .solve(CUT)
                .isProvenOptimal())
        .isFalse();
    BinarySolution proved =
        configured("bcm.exact=true\nbcm.solutions=2", binder -> {})
            .getInstance(BinarySolver.class)
            .solve(CUT);
    assertThat(proved.isProvenOptimal()).isTrue();
    assertThat(proved.runnersUp()).hasSize(1);
    assertThat(
            configured("bcm.time-limit=0", binder -> {})
                .getInstance(ExactSolver.class)
                .solve(CUT)
                .termination())
        .isEqualTo(Termination.TIME_LIMIT);
  }

  @Test
  void noOverrideBreaksAProblemWithConstraints() throws IOException {
    Injector injector =
        configured(
            "bcm.solver=bcm2\nbcm.rule=greedy\nbcm.oracle=lanczos\nbcm.over-relaxation=1.5",
            binder -> {});
    assertThat(injector.getInstance(BinarySolver.class).solve(CHOOSE_ONE).objective())
        .isEqualTo(-5);
    assertThat(injector.getInstance(ExactSolver.class).solve(CHOOSE_ONE).bound()).isEqualTo(-5);
    assertThat(injector.getInstance(Solver.class).solve(CHOOSE_ONE.relaxation()).isCertified())
        .isTrue();
  }

  @ParameterizedTest
  @CsvSource({"bcm.solver=none, auto", "bcm.gap=-1, positive", "bcm.solutions=0, from 1"})
  void aBadSettingFailsTheStartByItsKey(String line, String hint) {
    assertThatThrownBy(() -> configured(line, binder -> {}))
        .isInstanceOf(CreationException.class)
        .hasMessageContainingAll(line.substring(0, line.indexOf('=')), hint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rtr", "auto"})
  void anAddedPluginReplacesADiscoveredOne(String name) throws IOException {
    List<SolverOptions> notes = new ArrayList<>();
    Injector injector =
        configured(
            name.equals("auto") ? "" : "bcm.solver=" + name,
            binder -> {
              binder.install(notingInto(notes));
              BcmModule.addPlugin(binder, SolverProvider.class, name).to(Noting.class);
            });
    injector.getInstance(Solver.class).solve(CUT.relaxation());
    injector.getInstance(new Key<Map<String, Solver>>() {}).get(name).solve(CUT.relaxation());
    assertThat(notes).hasSize(2);
  }

  @Test
  void aNameThatTwoPluginsClaimFailsOnlyWhenItIsUsed() throws IOException {
    try (URLClassLoader loader = offering(OtherRtr.class)) {
      Injector injector = configured("", new BcmModule(loader));
      Map<String, Solver> solvers = injector.getInstance(new Key<Map<String, Solver>>() {});
      assertThat(solvers.get("auto").solve(CUT.relaxation()).isCertified()).isTrue();
      assertThatThrownBy(() -> solvers.get("rtr").solve(CUT.relaxation()))
          .hasMessageContaining("OtherRtr");
      assertThatThrownBy(() -> injector.getInstance(Key.get(Solver.class, Names.named("rtr"))))
          .hasMessageContaining("more than one");
    }
  }

  @Test
  void aSecondBindingOfTheOptionsIsToldTheWay() {
    assertThatThrownBy(
            () ->
                configured(
                    "",
                    binder ->
                        binder.bind(SolverOptions.class).toInstance(SolverOptions.defaults())))
        .hasMessageContaining("BcmModule.bindOptions");
  }

  @Test
  void theLabelSolverFollowsTheSettings() {
    Properties properties = new Properties();
    properties.setProperty("exact", "true");
    LabelSolver solver =
        Guice.createInjector(BcmModule.fromProperties(properties, ""))
            .getInstance(LabelSolver.class);
    assertThat(
            solver
                .solve(
                    GraphicalModel.builder()
                        .addVariable("a", 3)
                        .addTable("a", Math.PI, Math.E, 4)
                        .build())
                .isProvenOptimal())
        .isTrue();
    GraphParts parts = GraphParts.maxCut(WeightedGraph.builder().addEdge("a", "b", 2).build(), 3);
    assertThatThrownBy(() -> solver.solve(parts)).hasMessageContaining("exact");
    assertThat(
            Guice.createInjector(new BcmModule())
                .getInstance(LabelSolver.class)
                .solve(parts)
                .objective())
        .isEqualTo(2);
  }
}
