package io.bcm.exact.internal.tree;

import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.SearchOptions;
import java.util.function.Supplier;

/**
 * How a search runs.
 *
 * @param enumerated the most spins of a node that is enumerated
 * @param roundsNodes whether nodes are rounded to assignments; without that, only leaves give any
 */
public record Settings(
    int solutions,
    int threads,
    long seed,
    double bytes,
    int enumerated,
    boolean roundsNodes,
    Supplier<FloatKernels> kernels) {
  /** Enumerating so many spins takes about as long as one round of their relaxation. */
  private static final int ENUMERATED = 18;

  public static Settings of(SearchOptions options, double bytes) {
    return new Settings(
        options.solutions(),
        options.threads(),
        options.seed(),
        bytes,
        ENUMERATED,
        true,
        FloatKernels::best);
  }
}
