package io.bcm.api;

/** The plugin that makes a solver. */
public interface SolverProvider extends Plugin {
  /** Returns a solver that follows the given options. */
  Solver create(SolverOptions options);
}
