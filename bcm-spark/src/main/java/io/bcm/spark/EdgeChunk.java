package io.bcm.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;

/** Directed edges in arrays, which Spark moves much faster than one object each. */
final class EdgeChunk implements Serializable {
  private static final long serialVersionUID = 1;

  long[] from = {};
  long[] to = {};
  double[] weight = {};
  int size;

  /**
   * The old ids of a partition's vertices, in the one chunk that brings them if they were
   * renumbered.
   */
  long[] oldIds = {};

  void add(long source, long target, double edgeWeight) {
    if (size == from.length) {
      resize(Math.max(16, Math.addExact(size, size / 2)));
    }
    from[size] = source;
    to[size] = target;
    weight[size++] = edgeWeight;
  }

  void addAll(EdgeChunk other) {
    if (size + other.size > from.length) {
      resize(Math.addExact(size + size / 2, other.size));
    }
    System.arraycopy(other.from, 0, from, size, other.size);
    System.arraycopy(other.to, 0, to, size, other.size);
    System.arraycopy(other.weight, 0, weight, size, other.size);
    size += other.size;
    oldIds = other.oldIds.length > 0 ? other.oldIds : oldIds;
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

  static EdgeChunk joined(Iterator<EdgeChunk> chunks) {
    EdgeChunk all = new EdgeChunk();
    chunks.forEachRemaining(all::addAll);
    return all;
  }
}
