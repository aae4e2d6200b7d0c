package io.bcm.api.internal;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import org.jspecify.annotations.Nullable;

/**
 * Keeps constraints from a solver that would ignore them, as one written for a fixed diagonal
 * would.
 */
public final class GuardedSolver implements Solver {
  private final Solver solver;

  private GuardedSolver(Solver solver) {
    this.solver = solver;
  }

  public static Solver of(Solver solver) {
    return solver instanceof GuardedSolver || solver.acceptsConstraints()
        ? solver
        : new GuardedSolver(solver);
  }

  @Override
  public SdpResult solve(SdpProblem problem, @Nullable Factor start) {
    Require.that(
        !problem.hasConstraints(),
        "this solver takes only a fixed diagonal, and the problem has further constraints; use the solver auto");
    return solver.solve(problem, start);
  }
}
