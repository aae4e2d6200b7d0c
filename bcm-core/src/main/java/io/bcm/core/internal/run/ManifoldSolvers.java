package io.bcm.core.internal.run;

import io.bcm.api.ManifoldSolver;
import io.bcm.api.ManifoldSolverProvider;
import io.bcm.api.SolverOptions;
import io.bcm.core.internal.smooth.GradientMethod;
import io.bcm.core.internal.smooth.TrustRegions;
import io.bcm.core.internal.state.BuiltIn;

/** The built-in solvers on manifolds. */
public final class ManifoldSolvers {
  private ManifoldSolvers() {}

  /** The solver {@code bcm}. */
  public static final class Coordinate extends BuiltIn implements ManifoldSolverProvider {
    public Coordinate() {
      super("bcm", "block steps, for a quadratic objective on a BlockManifold");
    }

    @Override
    public ManifoldSolver create(SolverOptions options) {
      return (problem, start) -> BlockSolve.solve(problem, start, options, false);
    }
  }

  /** The solver {@code bcm2}. */
  public static final class SecondOrder extends BuiltIn implements ManifoldSolverProvider {
    public SecondOrder() {
      super("bcm2", "the same with a second-order oracle");
    }

    @Override
    public ManifoldSolver create(SolverOptions options) {
      return (problem, start) -> BlockSolve.solve(problem, start, options, true);
    }
  }

  /** The solver {@code rgd}. */
  public static final class Gradient extends BuiltIn implements ManifoldSolverProvider {
    public Gradient() {
      super("rgd", "Riemannian gradient steps");
    }

    @Override
    public ManifoldSolver create(SolverOptions options) {
      return (problem, start) -> ManifoldSolve.solve(problem, start, options, GradientMethod::new);
    }
  }

  /** The solver {@code rtr}. */
  public static final class TrustRegion extends BuiltIn implements ManifoldSolverProvider {
    public TrustRegion() {
      super("rtr", "Riemannian trust regions");
    }

    @Override
    public ManifoldSolver create(SolverOptions options) {
      return (problem, start) -> ManifoldSolve.solve(problem, start, options, TrustRegions::new);
    }
  }
}
