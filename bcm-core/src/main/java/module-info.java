import io.bcm.core.internal.coordinate.Rules;
import io.bcm.core.internal.run.Solvers;
import org.jspecify.annotations.NullMarked;

/** The solvers and the entry point. */
@NullMarked
module io.bcm.core {
  requires transitive io.bcm.api;
  requires transitive io.bcm.manifold;

  exports io.bcm.core;
  exports io.bcm.core.internal.checkpoint to
      io.bcm.exact;

  uses io.bcm.manifold.internal.model.Certifier.Provider;
  uses io.bcm.api.SecondOrderOracle;

  provides io.bcm.api.SolverProvider with
      Solvers.Auto,
      Solvers.Coordinate,
      Solvers.SecondOrder,
      Solvers.Gradient,
      Solvers.TrustRegion;
  provides io.bcm.api.SelectionRule with
      Rules.Cyclic,
      Rules.Permutation,
      Rules.Uniform,
      Rules.Importance,
      Rules.Greedy;
}
