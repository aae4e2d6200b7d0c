package io.bcm.spark;

import io.bcm.api.Certificate;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.model.RoundedDual;
import java.util.Arrays;

/** The best dual point that has been shown, in partitions, and rounded as on one machine. */
final class ClusterBound {
  private final Cluster cluster;
  private final Totals totals;

  /** In the shards' units. */
  Parts<double[]> dual;

  double bound = Double.POSITIVE_INFINITY;
  Certificate.Kind kind = Certificate.Kind.GERSHGORIN;

  /** Starts from diagonal dominance. */
  ClusterBound(Cluster cluster, Totals totals) {
    this.cluster = cluster;
    this.totals = totals;
    dual = cluster.start(shard -> dualOf(shard, new double[shard.own], 1));
    keepIfBetter(dual, Certificate.Kind.GERSHGORIN);
  }

  /** A row without edges needs nothing. */
  static double[] dualOf(Shard shard, double[] multipliers, double shift) {
    double[] dual = new double[shard.own];
    Arrays.setAll(
        dual,
        row ->
            shard.degree(row) == 0
                ? 0
                : RoundedDual.entry(
                    shard.diagonal(row), multipliers[row], shift, shard.weights[row]));
    return dual;
  }

  void keepIfBetter(Parts<double[]> candidate, Certificate.Kind shownBy) {
    double[] sums =
        Cluster.sum(
            cluster.commit(
                "bound",
                candidate,
                (shard, entries) ->
                    new double[] {Sum.of(entries), Sum.ofMagnitudes(entries, 0, entries.length)}));
    // Each partition's sum is rounded, and so is the sum of those.
    double sum =
        sums[1] == 0
            ? 0
            : (sums[0] + 2 * RoundedDual.marginOfSum(sums[1], totals.vertices()))
                / totals.units().scale();
    if (sum < bound) {
      if (!candidate.equals(dual)) {
        cluster.release(dual);
      }
      dual = candidate;
      bound = sum;
      kind = shownBy;
    } else {
      cluster.release(candidate);
    }
  }
}
