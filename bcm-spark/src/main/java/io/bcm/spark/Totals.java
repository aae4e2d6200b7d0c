package io.bcm.spark;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.model.Units;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What the driver knows of the graph.
 *
 * @param weight the sum of the rows' weights
 * @param cutWeight the part of that which goes to other partitions
 */
record Totals(
    Units units,
    int partitions,
    double vertices,
    double entries,
    double weight,
    double cutWeight,
    int highestDegree,
    boolean meshLike,
    long repeats) {
  /** Checkpoints the shards, and asks them. */
  static Totals of(Cluster cluster, double scale) {
    List<double[]> facts = cluster.open(Totals::factsOf);
    double[] sums = Cluster.sum(facts);
    int highestDegree = (int) facts.stream().mapToDouble(fact -> fact[8]).max().orElseThrow();
    return new Totals(
        new Units(scale, sums[4] / scale, (sums[2] + sums[5]) / scale),
        facts.size(),
        sums[0],
        sums[1],
        sums[2],
        sums[3],
        highestDegree,
        sums[6] > sums[0] / 2,
        Math.round(sums[7]));
  }

  private static double[] factsOf(Shard shard) {
    double[] diagonal = IntStream.range(0, shard.own).mapToDouble(shard::diagonal).toArray();
    return new double[] {
      shard.own,
      shard.coupling.entries(),
      Sum.of(shard.weights),
      IntStream.range(0, shard.own).mapToDouble(shard::cutWeight).sum(),
      Sum.of(diagonal),
      Sum.ofMagnitudes(diagonal, 0, diagonal.length),
      shard.isMeshLike() ? shard.own : 0,
      shard.repeats,
      IntStream.range(0, shard.own).map(shard::degree).max().orElse(0)
    };
  }
}
