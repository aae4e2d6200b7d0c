package io.bcm.integrations.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import io.bcm.api.Plugin;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.core.Bcm;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.SearchOptions;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * Binds the solvers, the optimizers and every discovered plugin, as docs/guice.md lists them. The
 * static methods override its parts from any other module. It may be installed several times, also
 * with different class loaders.
 */
@SuppressWarnings("exports") // Guice may be left out, so it is not required transitively.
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

  /**
   * Returns this module with the settings of some properties, which reach all that it binds. Names
   * of plugins may be those that {@link #addPlugin} adds.
   *
   * @param prefix of the keys, such as {@code "bcm."}
   * @throws IllegalArgumentException naming a key that is unknown or whose value is malformed. A
   *     value out of range fails the injector's creation
   * @since 1.2.0
   */
  public static Module fromProperties(Properties properties, String prefix) {
    return new Configured(SolverProperties.settingsOf(properties, prefix));
  }

  /** Overrides the options of every solver that this module binds. */
  public static LinkedBindingBuilder<SolverOptions> bindOptions(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, SolverOptions.class).setBinding();
  }

  /**
   * Overrides which solver is the default one, behind the optimizers and the exact solver too. A
   * problem with constraints that it does not accept goes to {@code auto}.
   */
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

  /**
   * Overrides the options of the search for assignments, which otherwise has the solvers' seed and
   * threads.
   *
   * @since 1.1.0
   */
  public static LinkedBindingBuilder<SearchOptions> bindSearchOptions(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, SearchOptions.class).setBinding();
  }

  /**
   * Overrides the exact solver, as with one that has a listener or a checkpoint. It gets the bound
   * options and solver wherever it has none of its own.
   *
   * @since 1.1.0
   */
  public static LinkedBindingBuilder<ExactSolver> bindExactSolver(Binder binder) {
    return OptionalBinder.newOptionalBinder(binder, Defaults.GIVEN_EXACT).setBinding();
  }

  /**
   * Adds a plugin of the application's own, which is then injected like a discovered one: by its
   * name in lower case, and in the map of its kind. It takes the place of any that is discovered
   * under that name.
   *
   * @since 1.1.0
   */
  public static <T extends Plugin> LinkedBindingBuilder<T> addPlugin(
      Binder binder, Class<T> kind, String name) {
    return NamedPlugins.add(binder, kind, name);
  }

  /** Adds a listener. */
  public static LinkedBindingBuilder<SolveListener> addListener(Binder binder) {
    return Multibinder.newSetBinder(binder, SolveListener.class).addBinding();
  }

  /** Binds a further solver, by its plugin's name, with options that no override touches. */
  public static void bindSolver(
      Binder binder, Key<Solver> key, String name, SolverOptions options) {
    Provider<SolverProvider> provider =
        binder.getProvider(NamedPlugins.key(SolverProvider.class, name));
    Provider<Solver> solver = () -> Bcm.solver(provider.get(), options);
    binder.bind(key).toProvider(solver).in(Scopes.SINGLETON);
  }

  @Override
  public void configure(Binder binder) {
    binder.install(new Defaults());
    NamedPlugins.discover(binder, loader);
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
