package io.bcm.spark;

import io.bcm.api.internal.Csr;
import java.util.Arrays;
import java.util.List;

/**
 * Renumbers a graph so that equal ranges of numbers cut few edges. It halves the vertices again and
 * again, across the levels of a breadth-first search from a far end. One task does this, as the
 * edges take far less memory than the factor.
 */
final class Locality {
  private final EdgeChunk edges;
  private final long[] ids;
  private final int[] start;
  private final int[] neighbours;
  private final int[] order;
  private final int[] queue;

  /** The vertices of the present range that its search has yet to reach. */
  private final boolean[] waiting;

  /** Takes over the edges. */
  Locality(EdgeChunk edges) {
    this.edges = edges;
    LongIndex index = new LongIndex();
    for (int edge = 0; edge < edges.size; edge++) {
      edges.from[edge] = index.indexOf(edges.from[edge]);
      edges.to[edge] = index.indexOf(edges.to[edge]);
    }
    ids = index.toArray();
    start = new int[ids.length + 1];
    for (int edge = 0; edge < edges.size; edge++) {
      start[(int) edges.from[edge]]++;
      start[(int) edges.to[edge]]++;
    }
    for (int vertex = 0; vertex < ids.length; vertex++) {
      start[vertex + 1] += start[vertex];
    }
    neighbours = new int[2 * edges.size];
    for (int edge = 0; edge < edges.size; edge++) {
      neighbours[--start[(int) edges.from[edge]]] = (int) edges.to[edge];
      neighbours[--start[(int) edges.to[edge]]] = (int) edges.from[edge];
    }
    order = Csr.identity(ids.length);
    queue = new int[ids.length];
    waiting = new boolean[ids.length];
  }

  /**
   * Returns the edges with their new numbers, those of partition p from p · 2³² on, and each
   * partition's old ids in that order.
   */
  Renumbered renumber(int partitions) {
    int[] firsts = new int[partitions + 1];
    Arrays.setAll(firsts, partition -> (int) ((long) partition * ids.length / partitions));
    halve(firsts, 0, partitions);
    long[] numbers = new long[ids.length];
    long[][] oldIds = new long[partitions][];
    for (int partition = 0; partition < partitions; partition++) {
      oldIds[partition] = new long[firsts[partition + 1] - firsts[partition]];
      for (int k = 0; k < oldIds[partition].length; k++) {
        numbers[order[firsts[partition] + k]] = Ranges.firstNumber(partition) + k;
        oldIds[partition][k] = ids[order[firsts[partition] + k]];
      }
    }
    for (int edge = 0; edge < edges.size; edge++) {
      edges.from[edge] = numbers[(int) edges.from[edge]];
      edges.to[edge] = numbers[(int) edges.to[edge]];
    }
    return new Renumbered(edges, List.of(oldIds));
  }

  record Renumbered(EdgeChunk edges, List<long[]> oldIds) {}

  private void halve(int[] firsts, int first, int last) {
    if (last - first > 1) {
      // The first search ends at a far vertex, from which the second begins.
      search(firsts[first], firsts[last]);
      search(firsts[first], firsts[last]);
      halve(firsts, first, (first + last) / 2);
      halve(firsts, (first + last) / 2, last);
    }
  }

  /**
   * Puts a range of the order in breadth-first order, component by component from its last vertex.
   */
  private void search(int from, int to) {
    for (int at = from; at < to; at++) {
      waiting[order[at]] = true;
    }
    int end = 0;
    for (int at = to - 1, done = 0; at >= from; at--) {
      end = enqueue(order[at], end);
      for (; done < end; done++) {
        for (int k = start[queue[done]]; k < start[queue[done] + 1]; k++) {
          end = enqueue(neighbours[k], end);
        }
      }
    }
    System.arraycopy(queue, 0, order, from, end);
  }

  private int enqueue(int vertex, int end) {
    if (!waiting[vertex]) {
      return end;
    }
    waiting[vertex] = false;
    queue[end] = vertex;
    return end + 1;
  }
}
