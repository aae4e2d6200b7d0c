package io.bcm.problems.internal.parts;

import io.bcm.api.internal.Csr;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Takes the vertices off a graph that can give all their edges the better value afterwards. Those
 * are the leaves, and the vertices without a negative edge that have fewer neighbours than there
 * are parts. What is left is the <i>core</i>, which keeps at least one vertex.
 */
final class Peeling {
  /** The core's vertices, ascending. */
  final int[] core;

  private final Csr edges;

  /** The vertices in the order in which they were taken off. */
  private final int[] peeled;

  Peeling(Csr edges, int parts) {
    this.edges = edges;
    int size = edges.rows();
    int[] degrees = new int[size];
    int[] negative = new int[size];
    for (int vertex = 0; vertex < size; vertex++) {
      degrees[vertex] = edges.start[vertex + 1] - edges.start[vertex];
      negative[vertex] =
          (int)
              Arrays.stream(edges.value, edges.start[vertex], edges.start[vertex + 1])
                  .filter(weight -> weight < 0)
                  .count();
    }
    boolean[] isTaken = new boolean[size];
    int[] order = new int[size];
    int[] count = {0};
    IntConsumer takeIfFree =
        vertex -> {
          if (!isTaken[vertex]
              && count[0] < size - 1
              && degrees[vertex] < (negative[vertex] == 0 ? parts : 2)) {
            isTaken[vertex] = true;
            order[count[0]++] = vertex;
          }
        };
    IntStream.range(0, size).forEach(takeIfFree);
    for (int place = 0; place < count[0]; place++) {
      for (int k = edges.start[order[place]]; k < edges.start[order[place] + 1]; k++) {
        degrees[edges.column[k]]--;
        negative[edges.column[k]] -= edges.value[k] < 0 ? 1 : 0;
        takeIfFree.accept(edges.column[k]);
      }
    }
    peeled = Arrays.copyOf(order, count[0]);
    core = IntStream.range(0, size).filter(vertex -> !isTaken[vertex]).toArray();
  }

  /** Returns the parts of all vertices, from those of the core's. */
  int[] extend(int[] ofCore) {
    int[] parts = new int[edges.rows()];
    Arrays.fill(parts, -1);
    for (int place = 0; place < core.length; place++) {
      parts[core[place]] = ofCore[place];
    }
    BitSet used = new BitSet();
    for (int place = peeled.length - 1; place >= 0; place--) {
      int vertex = peeled[place];
      int wanted = -1;
      used.clear();
      for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
        if (parts[edges.column[k]] >= 0) {
          used.set(parts[edges.column[k]]);
          wanted = edges.value[k] < 0 ? parts[edges.column[k]] : wanted;
        }
      }
      parts[vertex] = wanted >= 0 ? wanted : used.nextClearBit(0);
    }
    return parts;
  }
}
