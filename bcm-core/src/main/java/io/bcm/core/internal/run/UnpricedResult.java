package io.bcm.core.internal.run;

import io.bcm.api.Certificate;
import io.bcm.api.Effort;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredConstraint;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The result of a solve that had no time or no memory to set up its constraints. It is the first
 * point and the first bound of the problem without them. That bound holds with them too, with
 * multipliers of 0.
 */
final class UnpricedResult {
  private UnpricedResult() {}

  /** Returns whether the diagonal is fixed, without which no simpler problem is left. */
  static boolean isPossibleFor(SdpProblem problem) {
    return !problem.withConstraints(List.of()).hasConstraints();
  }

  static SdpResult of(
      SdpProblem problem,
      @Nullable Factor start,
      SolverOptions options,
      Termination reason,
      Deadline deadline) {
    SolverOptions none =
        SolverOptions.defaults()
            .withSeed(options.seed())
            .withThreads(options.threads())
            .withMemoryLimit(options.memoryLimit().orElse(Long.MAX_VALUE))
            .withTimeLimit(Duration.ZERO);
    SdpResult free =
        new Solvers.Auto()
            .create(options.rank().isPresent() ? none.withRank(options.rank().getAsInt()) : none)
            .solve(problem.withConstraints(List.of()), start);
    Certificate bound = free.certificate();
    return new SdpResult(
            problem.sense(),
            free.factor(),
            free.value(),
            new Certificate(
                bound.bound(),
                Arrays.copyOf(bound.dual(), problem.size() + problem.constraints().size()),
                bound.kind(),
                bound.failureProbability()),
            free.gap(),
            free.gradientNorm(),
            reason,
            new Effort(
                0,
                free.effort().evaluations(),
                Duration.ofNanos(deadline.elapsedNanos()),
                Duration.ZERO),
            null)
        .withInfeasibility(StoredConstraint.infeasibility(problem, free.factor()));
  }
}
