package com.example.bcm;

import com.google.inject.Guice;
import com.google.inject.Injector;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.integrations.guice.BcmModule;

/** The same problem with an injected solver and a tighter gap. */
public final class WithGuice {
  private WithGuice() {}

  public static SdpResult solve() {
    Injector injector =
        Guice.createInjector(
            new BcmModule(),
            binder ->
                BcmModule.bindOptions(binder).toInstance(SolverOptions.defaults().withGap(1e-8)));
    return injector.getInstance(Solver.class).solve(PlainJava.triangle());
  }
}
