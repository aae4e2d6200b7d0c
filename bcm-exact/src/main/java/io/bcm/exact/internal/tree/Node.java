package io.bcm.exact.internal.tree;

import io.bcm.problems.internal.bound.WarmStart;
import io.bcm.problems.internal.node.Partition;
import org.jspecify.annotations.Nullable;

/**
 * The spins of a fragment that keep some ties.
 *
 * @param bound a true bound on their values
 */
public record Node(int fragment, Partition partition, double bound, @Nullable WarmStart start) {
  private static final double OVERHEAD_BYTES = 150;

  Node withBound(double other) {
    return new Node(fragment, partition, Math.min(bound, other), start);
  }

  Node withoutStart() {
    return new Node(fragment, partition, bound, null);
  }

  /** Two siblings share a start, but one may outlive the other. */
  double bytes() {
    return OVERHEAD_BYTES
        + (double) Integer.BYTES * partition.size()
        + (start == null ? 0 : start.bytes());
  }
}
