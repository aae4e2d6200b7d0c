package io.bcm.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits the ids into ranges with about as many edges each, which keeps any locality that ids have.
 */
final class Ranges implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] firstIds;

  Ranges(List<Long> sample, int partitions) {
    long[] sorted = sample.stream().mapToLong(id -> id).sorted().toArray();
    firstIds =
        IntStream.range(1, partitions)
            .mapToLong(k -> sorted[(int) ((long) k * sorted.length / partitions)])
            .distinct()
            .toArray();
  }

  /** Makes the ranges of a {@link Locality}'s numbers. */
  Ranges(int partitions) {
    firstIds = IntStream.range(1, partitions).mapToLong(Ranges::firstNumber).toArray();
  }

  static long firstNumber(int partition) {
    return (long) partition << Integer.SIZE;
  }

  /** Returns the number of ranges, which is lower than was asked for if there are few ids. */
  int partitions() {
    return firstIds.length + 1;
  }

  int partitionOf(long id) {
    int found = Arrays.binarySearch(firstIds, id);
    return found >= 0 ? found + 1 : -found - 1;
  }
}
