package io.bcm.api;

/**
 * The plugin that makes a solver for smooth objectives on manifolds.
 *
 * @since 1.1.0
 */
public interface ManifoldSolverProvider extends Plugin {
  /** Returns a solver that follows the given options. */
  ManifoldSolver create(SolverOptions options);
}
