package io.bcm.core;

import io.bcm.api.Manifold;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolverProvider;
import io.bcm.core.internal.check.ManifoldCheck;
import io.bcm.core.internal.check.OracleCheck;
import io.bcm.core.internal.check.RuleCheck;
import io.bcm.core.internal.check.SolverCheck;

/**
 * A test kit for plugin authors. Each check throws an {@link AssertionError} that says what is
 * wrong.
 */
public final class PluginChecks {
  private PluginChecks() {}

  /**
   * Checks a manifold at seeded random points: its nearest points, projection, dimension,
   * retraction and Hessian, and its geodesics and block steps if it has them.
   */
  public static void checkManifold(Manifold manifold) {
    for (long seed = 1; seed <= 5; seed++) {
      new ManifoldCheck(manifold, seed).run();
    }
  }

  /**
   * Checks a solver's contract on small problems with known optima: feasible factors, true bounds,
   * limits, listeners, warm starts, interrupts, equal results for equal seeds, and use by two
   * threads.
   */
  public static void checkSolver(SolverProvider provider) {
    new SolverCheck(provider).run();
  }

  /**
   * Checks a rule: blocks in range, none left out for ever, equal choices for equal seeds, and that
   * {@code bcm} certifies with it.
   *
   * @since 1.1.0
   */
  public static void checkRule(SelectionRule rule) {
    new RuleCheck(rule).run();
  }

  /**
   * Checks an oracle on operators with known spectra: unit vectors within the subspace, their
   * curvature, equal results for equal seeds, an empty subspace, and exceptions that must pass.
   *
   * @since 1.1.0
   */
  public static void checkOracle(SecondOrderOracle oracle) {
    new OracleCheck(oracle).run();
  }
}
