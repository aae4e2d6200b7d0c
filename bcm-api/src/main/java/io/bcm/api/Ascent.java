package io.bcm.api;

import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * The step of an iterative method, which {@code Bcm.solverOf} and {@code Bcm.manifoldSolverOf} make
 * a whole solver of. BCM then keeps to the limits, answers interrupts and calls the listeners. For
 * an SDP it also supplies the products with the matrix, grows the rank and shows the bound. Safe to
 * share between threads.
 *
 * @since 1.1.0
 */
@FunctionalInterface
public interface Ascent {
  /**
   * Begins a run, and returns what does one epoch of it: that moves the point which it is given, in
   * place, to a better one of the manifold. A solve begins again whenever BCM has moved the point
   * itself.
   *
   * @param problem one to be maximized. For an SDP it is scaled, its manifold is a {@link
   *     BlockManifold} that may have further columns which stay 0, and its objective has a Hessian
   * @param random the only source of randomness to use
   */
  Consumer<double[]> start(ManifoldProblem problem, RandomGenerator random);
}
