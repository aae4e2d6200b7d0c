package io.bcm.integrations.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.MapBinder;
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
import io.bcm.api.internal.GuardedSolver;
import io.bcm.core.Bcm;
import io.bcm.integrations.hipparchus.ManifoldOptimizer;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Binds a default {@link Solver}; every discovered solver, as {@code @Named("rtr") Solver} and in a
 * {@code Map<String, Solver>}; and a new {@link SdpOptimizer} and {@link ManifoldOptimizer} for
 * each injection. The static methods override its parts from any other module. Installing it twice
 * is harmless.
 */
public final class BcmModule implements Module {
  private final Optional<ClassLoader> loader;

  /** Creates the module for the plugins that the context class loader or BCM's own can see. */
  public BcmModule() {
    loader = Optional.empty();
  }

  /** Creates the module for the plugins that the given class loader or BCM's own can see. */
  public BcmModule(ClassLoader loader) {
    this.loader = Optional.of(loader);
  }

  /** Overrides the options of every solver that this module binds. */
  public static LinkedBindingBuilder<SolverOptions> bindOptions(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, SolverOptions.class).setBinding();
  }

  /** Overrides which solver is the default one, and the one behind {@link SdpOptimizer}. */
  public static LinkedBindingBuilder<SolverProvider> bindDefaultSolver(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, SolverProvider.class).setBinding();
  }

  /** Overrides the selection rule. */
  public static LinkedBindingBuilder<SelectionRule> bindRule(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, SelectionRule.class).setBinding();
  }

  /** Overrides the second-order oracle. */
  public static LinkedBindingBuilder<SecondOrderOracle> bindOracle(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, SecondOrderOracle.class).setBinding();
  }

  /** Adds a listener. */
  public static LinkedBindingBuilder<SolveListener> addListener(Binder binder) {
    return Multibinder.newSetBinder(binder, SolveListener.class).addBinding();
  }

  /** Binds a further solver, by its plugin's name, with options that no override touches. */
  public static void bindSolver(
      Binder binder, Key<Solver> key, String name, SolverOptions options) {
    Provider<SolverProvider> provider =
        binder.getProvider(Key.get(SolverProvider.class, Names.named(name)));
    Provider<Solver> solver = () -> GuardedSolver.of(provider.get().create(options));
    binder.bind(key).toProvider(solver).in(Scopes.SINGLETON);
  }

  @Override
  public void configure(Binder binder) {
    Plugins<SolverProvider> plugins =
        loader.isPresent()
            ? Plugins.load(SolverProvider.class, loader.get())
            : Plugins.load(SolverProvider.class);
    Provider<SolverOptions> options = assembledOptions(binder);
    MapBinder<String, Solver> byName = MapBinder.newMapBinder(binder, String.class, Solver.class);
    for (String name : plugins.names()) {
      // A name that two plugins claim fails when it is asked for, and spares the others.
      Provider<SolverProvider> provider = () -> plugins.get(name);
      Provider<Solver> solver = () -> GuardedSolver.of(plugins.get(name).create(options.get()));
      binder.bind(SolverProvider.class).annotatedWith(Names.named(name)).toProvider(provider);
      binder.bind(Solver.class).annotatedWith(Names.named(name)).toProvider(solver);
      if (plugins.all().stream().anyMatch(plugin -> plugin.name().equalsIgnoreCase(name))) {
        byName.addBinding(name).toProvider(solver);
      }
    }
    OptionalBinder.newOptionalBinder(binder, SolverProvider.class)
        .setDefault()
        .to(Key.get(SolverProvider.class, Names.named("auto")));
    Provider<SolverProvider> chosen = binder.getProvider(SolverProvider.class);
    Provider<Solver> solver = () -> GuardedSolver.of(chosen.get().create(options.get()));
    Provider<SdpOptimizer> sdpOptimizer =
        () -> new SdpOptimizer(chosen.get()::create, options.get(), null);
    Provider<ManifoldOptimizer> manifoldOptimizer =
        () -> new ManifoldOptimizer(Bcm::trustRegions, options.get(), null);
    binder.bind(Solver.class).toProvider(solver);
    binder.bind(SdpOptimizer.class).toProvider(sdpOptimizer);
    binder.bind(ManifoldOptimizer.class).toProvider(manifoldOptimizer);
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

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof BcmModule that && loader.equals(that.loader);
  }

  @Override
  public int hashCode() {
    return loader.hashCode();
  }
}
