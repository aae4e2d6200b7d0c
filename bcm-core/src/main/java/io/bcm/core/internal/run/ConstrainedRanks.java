package io.bcm.core.internal.run;

import io.bcm.api.Factor;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.constrained.LaplacianInverse;
import io.bcm.core.internal.constrained.MultiplierMethod;
import io.bcm.core.internal.constrained.ScaledProblem;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.rank.Ranks;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import org.jspecify.annotations.Nullable;

/** Which ranks a solve with constraints can use, and the memory that its method holds. */
final class ConstrainedRanks {
  /**
   * An iteration passes some twenty times over arrays of the factor's size, and cannot be stopped.
   * With so many entries it takes about a second.
   */
  private static final double MOST_FIRST_ENTRIES = 1.6e7;

  private final ScaledProblem problem;
  private final double inverseBytes;
  private final MemoryPlan.Account memory;

  ConstrainedRanks(ScaledProblem problem, double inverseBytes, MemoryPlan plan) {
    this.problem = problem;
    this.inverseBytes = inverseBytes;
    memory = plan.newAccount();
  }

  /**
   * Returns the first rank, and books its memory. One that the caller has chosen is refused if it
   * does not fit. If no other fits, the set-up is {@link Abandoned}.
   */
  int bookFirst(SolverOptions options, @Nullable Factor start, Deadline deadline) {
    int rank =
        options.rank().orElse(start != null ? start.rank() : affordable(options.gap(), deadline));
    try {
      memory.require(bytesAt(rank), "a solve of order " + problem.rows + " at rank " + rank);
    } catch (IllegalArgumentException noRoom) {
      boolean isChosen = start != null || options.rank().isPresent();
      if (isChosen || !UnpricedResult.isPossibleFor(problem.problem)) {
        throw noRoom;
      }
      Log.warn(noRoom.getMessage() + ", so it gets only a loose bound");
      throw new Abandoned(Termination.MEMORY_LIMIT);
    }
    return rank;
  }

  /** Returns the likely rank, as far as the time and the memory allow. It can grow later. */
  private int affordable(double gap, Deadline deadline) {
    int likely =
        LaplacianInverse.isLaplacian(problem)
            ? Kernels.PADDING
            : Ranks.inTime(problem.piece, problem.form.likelyRank(gap), deadline);
    int rank = Math.min(sufficient(), likely);
    while (rank > Kernels.PADDING
        && ((double) problem.rows * rank > MOST_FIRST_ENTRIES || !memory.allows(bytesAt(rank)))) {
      rank -= Kernels.PADDING;
    }
    return rank;
  }

  /** Returns the Barvinok–Pataki rank, beyond which more columns cannot help. */
  int sufficient() {
    double count = (double) problem.diagonal.sizes.length + problem.problem.constraints().size();
    return Math.min(Kernels.padded(problem.rows), Kernels.padded((int) Math.sqrt(2 * count) + 2));
  }

  /** Returns the highest rank to which a factor may be widened. */
  int mostAfter(int rank) {
    int wider = Kernels.padded(rank + Certifier.DIRECTIONS + 1);
    return memory.allows(bytesAt(wider)) && (long) problem.rows * wider <= Require.MAX_ARRAY
        ? Math.max(rank, sufficient())
        : rank;
  }

  void hold(int rank) {
    memory.hold(bytesAt(rank));
  }

  private double bytesAt(int rank) {
    return problem.piece.matrixBytes
        + inverseBytes
        + (double) Double.BYTES * MultiplierMethod.COPIES * problem.rows * Kernels.padded(rank);
  }
}
