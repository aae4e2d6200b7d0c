import io.bcm.core.internal.coordinate.Rules;
import io.bcm.core.internal.run.ManifoldSolvers;
import io.bcm.core.internal.run.Solvers;
import org.jspecify.annotations.NullMarked;

/** The solvers and the entry point. */
@NullMarked
module io.bcm.core {
  requires transitive io.bcm.api;
  requires transitive io.bcm.manifold;
  // It is used only as a service, which jlink would leave out.
  requires io.bcm.lanczos;

  exports io.bcm.core;
  exports io.bcm.core.internal.checkpoint to
      io.bcm.exact;

  provides io.bcm.api.SolverProvider with
      Solvers.Auto,
      Solvers.Coordinate,
      Solvers.SecondOrder,
      Solvers.Gradient,
      Solvers.TrustRegion;
  provides io.bcm.api.ManifoldSolverProvider with
      ManifoldSolvers.Coordinate,
      ManifoldSolvers.SecondOrder,
      ManifoldSolvers.Gradient,
      ManifoldSolvers.TrustRegion;
  provides io.bcm.api.SelectionRule with
      Rules.Cyclic,
      Rules.Permutation,
      Rules.Uniform,
      Rules.Importance,
      Rules.Greedy;
}
