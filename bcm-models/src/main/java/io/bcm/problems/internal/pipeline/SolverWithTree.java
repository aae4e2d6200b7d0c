package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import org.jspecify.annotations.Nullable;

/**
 * A solver of the relaxation that brings the last stage with it. A binary problem that is solved
 * with this goes on to a proof, so an exact solve enters the pipeline as any other does.
 */
public record SolverWithTree(Solver relaxing, TreeStage tree) implements Solver {
  /** The pipeline takes the two apart instead, so that it can tune the solver. */
  @Override
  public SdpResult solve(SdpProblem problem, @Nullable Factor start) {
    return relaxing.solve(problem, start);
  }
}
