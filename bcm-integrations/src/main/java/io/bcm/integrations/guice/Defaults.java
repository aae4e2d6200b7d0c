package io.bcm.integrations.guice;

import com.google.inject.Binder;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.Provider;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import com.google.inject.name.Names;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.SolverProvider;
import io.bcm.api.internal.Settings;
import io.bcm.exact.ExactSolver;
import io.bcm.integrations.hipparchus.BinaryOptimizer;
import io.bcm.integrations.hipparchus.ManifoldOptimizer;
import io.bcm.integrations.hipparchus.SdpOptimizer;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.LabelSolver;
import io.bcm.problems.SearchOptions;
import java.util.function.Function;

/**
 * The bindings that every {@link BcmModule} shares. All instances are equal, so Guice makes them
 * once.
 */
record Defaults() implements Module {
  /** The exact solver before it gets the bound options. */
  static final Key<ExactSolver> GIVEN_EXACT =
      Key.get(ExactSolver.class, Names.named(Defaults.class.getName()));

  @Override
  public void configure(Binder binder) {
    OptionalBinder.newOptionalBinder(binder, Settings.class).setDefault().toInstance(Settings.NONE);
    OptionalBinder.newOptionalBinder(binder, GIVEN_EXACT)
        .setDefault()
        .toInstance(ExactSolver.defaults());
    OptionalBinder.newOptionalBinder(binder, SearchOptions.class);
    OptionalBinder.newOptionalBinder(binder, SelectionRule.class);
    OptionalBinder.newOptionalBinder(binder, SecondOrderOracle.class);
    Multibinder.newSetBinder(binder, SolveListener.class);
    bindDefault(binder, SolverOptions.class, Choices::configuredOptions, "bindOptions");
    bindDefault(binder, SolverProvider.class, Choices::configuredSolver, "bindDefaultSolver");
    bindDefault(binder, ExactSolver.class, Choices::exactSolver, "bindExactSolver");
    binder.bind(Solver.class).toProvider(providerOf(binder, Choices::solver));
    binder.bind(BinarySolver.class).toProvider(providerOf(binder, Choices::binarySolver));
    binder.bind(LabelSolver.class).toProvider(providerOf(binder, Choices::labelSolver));
    binder.bind(SdpOptimizer.class).toProvider(providerOf(binder, Choices::sdpOptimizer));
    binder.bind(ManifoldOptimizer.class).toProvider(providerOf(binder, Choices::manifoldOptimizer));
    binder.bind(BinaryOptimizer.class).toProvider(providerOf(binder, Choices::binaryOptimizer));
  }

  /** Guice refuses a second binding of the type, and then shows the source of this one. */
  private static <T> void bindDefault(
      Binder binder, Class<T> type, Function<Choices, T> choice, String method) {
    OptionalBinder.newOptionalBinder(
            binder.withSource("BcmModule; override this with BcmModule." + method), type)
        .setDefault()
        .toProvider(providerOf(binder, choice));
  }

  static <T> Provider<T> providerOf(Binder binder, Function<Choices, T> choice) {
    Provider<Injector> injector = binder.getProvider(Injector.class);
    return () -> choice.apply(new Choices(injector.get()));
  }
}
