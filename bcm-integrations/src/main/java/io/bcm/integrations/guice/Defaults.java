package io.bcm.integrations.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.integrations.hipparchus.BinaryOptimizer;
import io.bcm.integrations.hipparchus.ManifoldOptimizer;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.SearchOptions;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;

/**
 * The bindings that every {@link BcmModule} shares. All instances are equal, so Guice makes them
 * once.
 */
record Defaults() implements Module {
  /** The options with all overrides. */
  static final Key<SolverOptions> OPTIONS =
      Key.get(SolverOptions.class, Names.named(Defaults.class.getName()));

  @Override
  public void configure(Binder binder) {
    binder.bind(OPTIONS).toProvider(assembledOptions(binder));
    // A plugin may share the name of the built-in solver.
    SolverProvider auto =
        Plugins.load(SolverProvider.class).claiming("auto").stream()
            .filter(plugin -> plugin.getClass().getName().startsWith(Bcm.class.getPackageName()))
            .findFirst()
            .orElseThrow();
    OptionalBinder.newOptionalBinder(binder, SolverProvider.class).setDefault().toInstance(auto);
    OptionalBinder.newOptionalBinder(binder, ExactSolver.class)
        .setDefault()
        .toInstance(ExactSolver.defaults());
    OptionalBinder.newOptionalBinder(binder, SearchOptions.class);
    Provider<SolverOptions> options = binder.getProvider(OPTIONS);
    Provider<SolverProvider> chosen = binder.getProvider(SolverProvider.class);
    Provider<Optional<SearchOptions>> givenSearch =
        binder.getProvider(Key.get(new TypeLiteral<Optional<SearchOptions>>() {}));
    Supplier<SearchOptions> search =
        () ->
            givenSearch
                .get()
                .orElseGet(
                    () ->
                        SearchOptions.defaults()
                            .withSeed(options.get().seed())
                            .withThreads(options.get().threads()));
    bind(binder, Solver.class, () -> Bcm.solver(chosen.get(), options.get()));
    bind(
        binder,
        BinarySolver.class,
        () -> binarySolver(Bcm.solver(chosen.get(), options.get()), options.get(), search.get()));
    bind(
        binder,
        SdpOptimizer.class,
        () -> new SdpOptimizer(chosen.get()::create, options.get(), null));
    bind(
        binder,
        ManifoldOptimizer.class,
        () -> new ManifoldOptimizer(Bcm::trustRegions, options.get(), null));
    bind(binder, BinaryOptimizer.class, () -> new BinaryOptimizer(options.get(), search.get()));
  }

  private static <T> void bind(Binder binder, Class<T> type, Provider<T> provider) {
    binder.bind(type).toProvider(provider);
  }

  private static BinarySolver binarySolver(
      Solver solver, SolverOptions options, SearchOptions search) {
    return problem ->
        problem.solve(
            solver.acceptsConstraints() || !problem.relaxation().hasConstraints()
                ? solver
                : Bcm.solver(options),
            search);
  }

  private static Provider<SolverOptions> assembledOptions(Binder binder) {
    OptionalBinder.newOptionalBinder(binder, SolverOptions.class)
        .setDefault()
        .toInstance(SolverOptions.defaults());
    OptionalBinder.newOptionalBinder(binder, SelectionRule.class);
    OptionalBinder.newOptionalBinder(binder, SecondOrderOracle.class);
    Multibinder.newSetBinder(binder, SolveListener.class);
    Provider<SolverOptions> base = binder.getProvider(SolverOptions.class);
    Provider<Optional<SelectionRule>> rule =
        binder.getProvider(Key.get(new TypeLiteral<Optional<SelectionRule>>() {}));
    Provider<Optional<SecondOrderOracle>> oracle =
        binder.getProvider(Key.get(new TypeLiteral<Optional<SecondOrderOracle>>() {}));
    Provider<Set<SolveListener>> listeners =
        binder.getProvider(Key.get(new TypeLiteral<Set<SolveListener>>() {}));
    return () -> {
      SolverOptions options = base.get();
      options = rule.get().map(options::withRule).orElse(options);
      options = oracle.get().map(options::withOracle).orElse(options);
      for (SolveListener listener : listeners.get()) {
        options = options.withListener(listener);
      }
      return options;
    };
  }
}
