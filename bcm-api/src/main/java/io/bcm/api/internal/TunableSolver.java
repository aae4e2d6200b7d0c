package io.bcm.api.internal;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A solver to whose options a larger solve can add its own time limit and listener. */
public interface TunableSolver extends Solver {
  /** Solves with what a function makes of this solver's options. */
  SdpResult solve(SdpProblem problem, @Nullable Factor start, UnaryOperator<SolverOptions> tuning);

  @Override
  default SdpResult solve(SdpProblem problem, @Nullable Factor start) {
    return solve(problem, start, UnaryOperator.identity());
  }
}
