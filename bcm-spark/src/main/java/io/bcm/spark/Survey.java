package io.bcm.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * What one pass over some edges finds: their number, their faults, and an even sample of their
 * ends.
 */
final class Survey implements Serializable {
  private static final long serialVersionUID = 1;

  /** Leaves room to add weights without overflow. */
  private static final double LARGEST_WEIGHT = 1e280;

  /** Enough to place ranges to a few percent, and to see one edge in a thousand cut. */
  private static final int EDGES_PER_SAMPLE = 256;

  private static final int LEAST_SAMPLES = 2000;

  long edges;
  long faulty;
  double largest;
  final EdgeChunk sample = new EdgeChunk();

  Survey(EdgeChunk chunk, long seed) {
    edges = chunk.size;
    SplittableRandom random = new SplittableRandom(seed);
    long stride = Math.max(1, Math.min(EDGES_PER_SAMPLE, chunk.size / LEAST_SAMPLES));
    for (int edge = 0; edge < chunk.size; edge++) {
      faulty += Math.abs(chunk.weight[edge]) <= LARGEST_WEIGHT ? 0 : 1;
      if (chunk.from[edge] != chunk.to[edge]) {
        largest = Math.max(largest, Math.abs(chunk.weight[edge]));
      }
      if (random.nextLong(stride) == 0) {
        sample.add(chunk.from[edge], chunk.to[edge], 1);
      }
    }
  }

  Survey plus(Survey other) {
    edges += other.edges;
    faulty += other.faulty;
    largest = Math.max(largest, other.largest);
    sample.addAll(other.sample);
    return this;
  }

  List<Long> ends() {
    return LongStream.concat(
            Arrays.stream(sample.from, 0, sample.size), Arrays.stream(sample.to, 0, sample.size))
        .boxed()
        .toList();
  }

  /** Returns about the share of the edges that some ranges cut. */
  double shareCutBy(Ranges ranges) {
    return IntStream.range(0, sample.size)
        .map(
            edge ->
                ranges.partitionOf(sample.from[edge]) == ranges.partitionOf(sample.to[edge])
                    ? 0
                    : 1)
        .average()
        .orElse(0);
  }
}
