package io.bcm.integrations.guice;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Settings;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.pipeline.SearchSettings;

/**
 * A {@link BcmModule} with settings. They are checked as the injector is created, so that a service
 * fails at its start.
 */
record Configured(Settings settings) implements Module {
  @Override
  public void configure(Binder binder) {
    binder.install(new BcmModule());
    OptionalBinder.newOptionalBinder(binder, Settings.class).setBinding().toInstance(settings);
    Provider<Injector> injector = binder.getProvider(Injector.class);
    Provider<SearchOptions> checked =
        () -> {
          Settings.Finder plugins = NamedPlugins.finderOf(injector.get());
          settings.solver(plugins);
          return SearchSettings.of(settings, settings.applyTo(SolverOptions.defaults(), plugins));
        };
    binder
        .bind(Key.get(SearchOptions.class, Names.named(Configured.class.getName())))
        .toProvider(checked)
        .asEagerSingleton();
  }
}
