package io.bcm.problems.internal.multilevel;

import java.util.random.RandomGenerator;

/** Random orders of vertices that keep to one stretch at a time, whose data stays in the cache. */
public final class VisitingOrder {
  private static final int STRETCH = 4096;

  private VisitingOrder() {}

  public static int[] of(int vertices, RandomGenerator random) {
    int[] order = new int[vertices];
    for (int vertex = 0; vertex < vertices; vertex++) {
      int place = random.nextInt(vertex - vertex % STRETCH, vertex + 1);
      order[vertex] = order[place];
      order[place] = vertex;
    }
    return order;
  }
}
