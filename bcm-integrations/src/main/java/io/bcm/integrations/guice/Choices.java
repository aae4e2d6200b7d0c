package io.bcm.integrations.guice;

import com.google.inject.Injector;
import com.google.inject.Key;
import io.bcm.api.Factor;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Setting;
import io.bcm.api.internal.Settings;
import io.bcm.api.internal.TunableSolver;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.integrations.hipparchus.BinaryOptimizer;
import io.bcm.integrations.hipparchus.ManifoldOptimizer;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.LabelSolver;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.pipeline.SearchSettings;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * What an injector's settings and overrides add up to. It asks the injector each time, since any of
 * them may be scoped.
 */
record Choices(Injector injector) {
  /**
   * These solvers on manifolds take only a quadratic objective, which no Hipparchus function is.
   */
  private static final Set<String> OF_BLOCKS = Set.of("bcm", "bcm2");

  private Settings settings() {
    return injector.getInstance(Settings.class);
  }

  /** Returns the options that the settings give. */
  SolverOptions configuredOptions() {
    return settings().applyTo(SolverOptions.defaults(), NamedPlugins.finderOf(injector));
  }

  SolverProvider configuredSolver() {
    return settings()
        .solver(NamedPlugins.finderOf(injector))
        .orElseGet(() -> injector.getInstance(NamedPlugins.key(SolverProvider.class, "auto")));
  }

  /** Returns the options with all overrides. */
  SolverOptions options() {
    SolverOptions options = injector.getInstance(SolverOptions.class);
    options =
        injector
            .getInstance(new Key<Optional<SelectionRule>>() {})
            .map(options::withRule)
            .orElse(options);
    options =
        injector
            .getInstance(new Key<Optional<SecondOrderOracle>>() {})
            .map(options::withOracle)
            .orElse(options);
    for (SolveListener listener : injector.getInstance(new Key<Set<SolveListener>>() {})) {
      options = options.withListener(listener);
    }
    return options;
  }

  private SearchOptions search() {
    return injector
        .getInstance(new Key<Optional<SearchOptions>>() {})
        .orElseGet(() -> SearchSettings.of(settings(), options()));
  }

  private Function<SolverOptions, Solver> solverMaker() {
    SolverProvider provider = injector.getInstance(SolverProvider.class);
    return options -> {
      Solver chosen = Bcm.solver(provider, options);
      return chosen.acceptsConstraints()
          ? chosen
          : new WithFallback((TunableSolver) chosen, (TunableSolver) Bcm.solver(options));
    };
  }

  Solver solver() {
    return solverMaker().apply(options());
  }

  ExactSolver exactSolver() {
    return injector
        .getInstance(Defaults.GIVEN_EXACT)
        .withDefaultsFrom(
            ExactSolver.defaults()
                .withSolverOptions(options())
                .withSolver(solver())
                .withSearchOptions(search()));
  }

  BinarySolver binarySolver() {
    if (settings().isOn(Setting.EXACT)) {
      return injector.getInstance(ExactSolver.class).asBinarySolver();
    }
    Solver solver = solver();
    SearchOptions search = search();
    return problem -> problem.solve(solver, search);
  }

  /** A graphical model is a binary program, and so follows the setting for exact solving. */
  LabelSolver labelSolver() {
    BinarySolver binary = binarySolver();
    Solver solver = solver();
    SearchOptions search = search();
    boolean isExact = settings().isOn(Setting.EXACT);
    return problem -> {
      if (problem instanceof GraphicalModel model) {
        return model.solutionOf(binary.solve(model.program()));
      }
      Require.that(!isExact, "the setting exact does not apply to GraphParts");
      return problem.solve(solver, search);
    };
  }

  SdpOptimizer sdpOptimizer() {
    return new SdpOptimizer(solverMaker(), options(), null);
  }

  BinaryOptimizer binaryOptimizer() {
    return new BinaryOptimizer(
        solverMaker(),
        options(),
        search(),
        settings().isOn(Setting.EXACT) ? injector.getInstance(ExactSolver.class) : null);
  }

  /**
   * It takes the solver on manifolds that the settings name, if there is one, and else trust
   * regions.
   */
  ManifoldOptimizer manifoldOptimizer() {
    String name = settings().get(Setting.SOLVER, String.class).orElse("").toLowerCase(Locale.ROOT);
    Key<ManifoldSolverProvider> named = NamedPlugins.key(ManifoldSolverProvider.class, name);
    boolean exists = injector.getExistingBinding(named) != null && !OF_BLOCKS.contains(name);
    return new ManifoldOptimizer(
        exists ? injector.getInstance(named)::create : Bcm::trustRegions, options(), null);
  }

  /** A solver that leaves problems with constraints to another. */
  private record WithFallback(TunableSolver chosen, TunableSolver forConstraints)
      implements TunableSolver {
    @Override
    public SdpResult solve(
        SdpProblem problem, @Nullable Factor start, UnaryOperator<SolverOptions> tuning) {
      return (problem.hasConstraints() ? forConstraints : chosen).solve(problem, start, tuning);
    }

    @Override
    public boolean acceptsConstraints() {
      return true;
    }
  }
}
