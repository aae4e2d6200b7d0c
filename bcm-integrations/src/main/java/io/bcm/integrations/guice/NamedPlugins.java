package io.bcm.integrations.guice;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.TypeLiteral;
import com.google.inject.binder.LinkedBindingBuilder;
import com.google.inject.multibindings.MapBinder;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import com.google.inject.util.Types;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.ManifoldSolver;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.Plugin;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.Solver;
import io.bcm.api.SolverProvider;
import io.bcm.api.internal.Settings;
import io.bcm.core.Bcm;
import io.bcm.problems.io.FileFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Binds plugins by name. Each binding is a module of its own, so that Guice makes it once however
 * many class loaders see the plugin.
 */
final class NamedPlugins {
  static final List<Class<? extends Plugin>> KINDS =
      List.of(
          SolverProvider.class,
          ManifoldSolverProvider.class,
          SelectionRule.class,
          SecondOrderOracle.class,
          ManifoldProvider.class,
          FileFormat.class);

  private static final Key<Set<Source>> SOURCES = Key.get(new TypeLiteral<Set<Source>>() {});

  /** Where one {@link BcmModule} looks. */
  record Source(Optional<ClassLoader> loader) {
    <T extends Plugin> Plugins<T> load(Class<T> kind) {
      return loader.isPresent() ? Plugins.load(kind, loader.get()) : Plugins.load(kind);
    }
  }

  private NamedPlugins() {}

  static <T> Key<T> key(Class<T> kind, String name) {
    return Key.get(kind, Names.named(name.toLowerCase(Locale.ROOT)));
  }

  static void discover(Binder binder, Optional<ClassLoader> loader) {
    // Injection may happen on another thread, with another context class loader.
    Source source =
        new Source(
            loader.or(() -> Optional.ofNullable(Thread.currentThread().getContextClassLoader())));
    Multibinder.newSetBinder(binder, Source.class)
        .permitDuplicates()
        .addBinding()
        .toInstance(source);
    for (Class<? extends Plugin> kind : KINDS) {
      MapBinder.newMapBinder(binder, String.class, kind);
      Plugins<? extends Plugin> plugins = source.load(kind);
      for (String name : plugins.names()) {
        binder.install(new Discovered<>(kind, name));
        // A name that two plugins claim fails when it is asked for, and spares the others.
        if (plugins.claiming(name).size() == 1) {
          binder.install(new Listed<>(kind, name));
        }
      }
    }
  }

  /** Returns the builder for a plugin that the application makes itself. */
  static <T extends Plugin> LinkedBindingBuilder<T> add(
      Binder binder, Class<T> kind, String given) {
    String name = given.toLowerCase(Locale.ROOT);
    binder.install(new Listed<>(kind, name));
    binder.install(new SolverOf(kind, name));
    return OptionalBinder.newOptionalBinder(binder, key(kind, name)).setBinding();
  }

  /** Returns the finder of an injector's plugins, discovered and added. */
  static Settings.Finder finderOf(Injector injector) {
    return new Settings.Finder() {
      @Override
      public <T extends Plugin> T find(Class<T> kind, String name) {
        if (injector.getExistingBinding(key(kind, name)) == null) {
          Map<?, ?> known =
              (Map<?, ?>)
                  injector.getInstance(Key.get(Types.mapOf(String.class, Types.providerOf(kind))));
          throw new IllegalArgumentException(
              "unknown " + kind.getSimpleName() + " '" + name + "'; known: " + known.keySet());
        }
        return injector.getInstance(key(kind, name));
      }
    };
  }

  /** Binds the solver that a provider of that name makes with the bound options. */
  private record SolverOf(Class<?> kind, String name) implements Module {
    @Override
    public void configure(Binder binder) {
      if (kind == SolverProvider.class) {
        Provider<SolverProvider> plugin = binder.getProvider(key(SolverProvider.class, name));
        binder
            .bind(key(Solver.class, name))
            .toProvider(
                Defaults.providerOf(
                    binder, choices -> Bcm.solver(plugin.get(), choices.options())));
      } else if (kind == ManifoldSolverProvider.class) {
        Provider<ManifoldSolverProvider> plugin =
            binder.getProvider(key(ManifoldSolverProvider.class, name));
        binder
            .bind(key(ManifoldSolver.class, name))
            .toProvider(
                Defaults.providerOf(binder, choices -> plugin.get().create(choices.options())));
      }
    }
  }

  private record Discovered<T extends Plugin>(Class<T> kind, String name) implements Module {
    @Override
    public void configure(Binder binder) {
      OptionalBinder.newOptionalBinder(binder, key(kind, name))
          .setDefault()
          .toProvider(
              new DiscoveredPlugin<>(
                  kind, name, binder.getProvider(SOURCES), binder.getProvider(Injector.class)));
      binder.install(new SolverOf(kind, name));
    }
  }

  private record Listed<T extends Plugin>(Class<T> kind, String name) implements Module {
    @Override
    public void configure(Binder binder) {
      list(binder, kind);
      if (kind == SolverProvider.class) {
        list(binder, Solver.class);
      } else if (kind == ManifoldSolverProvider.class) {
        list(binder, ManifoldSolver.class);
      }
    }

    private <V> void list(Binder binder, Class<V> type) {
      Provider<V> named = binder.getProvider(key(type, name));
      Provider<V> entry = () -> DiscoveredPlugin.orStandIn(type, name, named);
      MapBinder.newMapBinder(binder, String.class, type).addBinding(name).toProvider(entry);
    }
  }
}
