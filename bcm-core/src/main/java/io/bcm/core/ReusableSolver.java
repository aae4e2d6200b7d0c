package io.bcm.core;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.internal.run.Setup;
import io.bcm.core.internal.run.Solvers;
import org.jspecify.annotations.Nullable;

/**
 * The solver {@code auto} for a series of related problems, as in a parameter sweep or in branch
 * and bound. While the cost keeps its nonzero entries in the same places, the work that depends on
 * those places alone is done once: the presolve, the order of the rows, and the structure of the
 * certificate's factorization. Any other problem is set up anew.
 *
 * <p>An instance holds on to its last problem, and is for one thread at a time. The same series of
 * calls gives the same results, which may differ within the gap from those of separate solves.
 *
 * @since 1.1.0
 */
public final class ReusableSolver {
  private final Solvers.Auto auto = new Solvers.Auto();
  private final Setup setup = new Setup();

  ReusableSolver() {}

  /**
   * Solves the next problem.
   *
   * @param start a factor with the problem's number of rows, such as the last result's, or null for
   *     a seeded random one
   */
  public SdpResult solve(SdpProblem problem, @Nullable Factor start, SolverOptions options) {
    return auto.solve(problem, start, options, setup);
  }
}
