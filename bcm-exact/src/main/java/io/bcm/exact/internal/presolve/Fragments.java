package io.bcm.exact.internal.presolve;

import io.bcm.api.internal.Csr;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Splits a graph at its cut vertices (Hopcroft and Tarjan, 1973). Since a fragment can be mirrored,
 * each has its own optimum.
 */
final class Fragments {
  private Fragments() {}

  /**
   * Returns each fragment's vertices. A fragment shares with those before it at most its first
   * vertex.
   */
  static List<int[]> of(Csr graph) {
    int size = graph.rows();
    int[] number = new int[size];
    int[] lowest = new int[size];
    int[] next = graph.start.clone();
    int[] path = new int[size];
    Deque<Integer> unassigned = new ArrayDeque<>();
    List<int[]> fragments = new ArrayList<>();
    int seen = 0;
    for (int root = 0; root < size; root++) {
      path[0] = root;
      for (int depth = number[root] == 0 ? 0 : -1; depth >= 0; ) {
        int vertex = path[depth];
        if (number[vertex] == 0) {
          number[vertex] = ++seen;
          lowest[vertex] = seen;
          unassigned.push(vertex);
        } else if (next[vertex] < graph.start[vertex + 1]) {
          int neighbour = graph.column[next[vertex]++];
          if (number[neighbour] == 0) {
            path[++depth] = neighbour;
          } else {
            lowest[vertex] = Math.min(lowest[vertex], number[neighbour]);
          }
        } else if (--depth >= 0) {
          int parent = path[depth];
          lowest[parent] = Math.min(lowest[parent], lowest[vertex]);
          if (lowest[vertex] >= number[parent]) {
            fragments.add(takeFragment(parent, vertex, unassigned));
          }
        }
      }
    }
    Collections.reverse(fragments);
    return fragments;
  }

  private static int[] takeFragment(int joint, int child, Deque<Integer> unassigned) {
    IntStream.Builder fragment = IntStream.builder().add(joint);
    for (int vertex = joint; vertex != child; ) {
      vertex = unassigned.pop();
      fragment.add(vertex);
    }
    return fragment.build().toArray();
  }
}
