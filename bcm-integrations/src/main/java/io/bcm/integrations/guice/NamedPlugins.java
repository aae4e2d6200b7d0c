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
import com.google.inject.name.Names;
import io.bcm.api.ManifoldProvider;
import io.bcm.api.ManifoldSolver;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.Plugin;
import io.bcm.api.Plugins;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.problems.io.FileFormat;
import java.util.LinkedHashMap;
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
    bindSolverOf(binder, kind, name);
    return binder.bind(key(kind, name));
  }

  private static void bindSolverOf(Binder binder, Class<?> kind, String name) {
    Provider<SolverOptions> options = binder.getProvider(Defaults.OPTIONS);
    if (kind == SolverProvider.class) {
      Provider<SolverProvider> plugin = binder.getProvider(key(SolverProvider.class, name));
      Provider<Solver> solver = () -> Bcm.solver(plugin.get(), options.get());
      binder.bind(key(Solver.class, name)).toProvider(solver);
    } else if (kind == ManifoldSolverProvider.class) {
      Provider<ManifoldSolverProvider> plugin =
          binder.getProvider(key(ManifoldSolverProvider.class, name));
      Provider<ManifoldSolver> solver = () -> plugin.get().create(options.get());
      binder.bind(key(ManifoldSolver.class, name)).toProvider(solver);
    }
  }

  private record Discovered<T extends Plugin>(Class<T> kind, String name) implements Module {
    @Override
    public void configure(Binder binder) {
      Provider<Set<Source>> sources = binder.getProvider(SOURCES);
      Provider<T> plugin = () -> find(sources.get());
      binder.bind(key(kind, name)).toProvider(plugin).in(Scopes.SINGLETON);
      bindSolverOf(binder, kind, name);
    }

    private T find(Set<Source> sources) {
      Map<Class<?>, T> found = new LinkedHashMap<>();
      for (Source source : sources) {
        source.load(kind).claiming(name).forEach(plugin -> found.put(plugin.getClass(), plugin));
      }
      Require.that(
          found.size() == 1,
          "more than one " + kind.getSimpleName() + " is named '" + name + "': " + found.keySet());
      return found.values().iterator().next();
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
      MapBinder.newMapBinder(binder, String.class, type).addBinding(name).to(key(type, name));
    }
  }
}
