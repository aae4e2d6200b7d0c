package io.bcm.spark;

import java.io.Serializable;
import java.util.Arrays;

/** Directed edges in arrays, which Spark moves much faster than one object each. */
final class EdgeChunk implements Serializable {
  private static final long serialVersionUID = 1;

  long[] from = {};
  long[] to = {};
  double[] weight = {};
  int size;

  void add(long source, long target, double edgeWeight) {
    if (size == from.length) {
      resize(Math.max(16, Math.addExact(size, size / 2)));
    }
    from[size] = source;
    to[size] = target;
    weight[size++] = edgeWeight;
  }

  void addAll(EdgeChunk other) {
    for (int edge = 0; edge < other.size; edge++) {
      add(other.from[edge], other.to[edge], other.weight[edge]);
    }
  }

  EdgeChunk trimmed() {
    resize(size);
    return this;
  }

  private void resize(int capacity) {
    from = Arrays.copyOf(from, capacity);
    to = Arrays.copyOf(to, capacity);
    weight = Arrays.copyOf(weight, capacity);
  }
}
