package io.bcm.problems.internal.multilevel;

import io.bcm.api.internal.Csr;
import java.util.Arrays;

/**
 * A graph whose vertices stand for clusters of those of the whole. The energy of a split is the
 * pull of its true side, minus the weight of the edges that it cuts.
 */
final class Level {
  /** Rows need not be sorted. */
  final Csr edges;

  /** How many vertices of the whole each vertex stands for. */
  final int[] sizes;

  final double[] pulls;
  final int vertices;
  final int largestSize;

  Level(Csr edges, int[] sizes, double[] pulls) {
    this.edges = edges;
    this.sizes = sizes;
    this.pulls = pulls;
    vertices = sizes.length;
    largestSize = Arrays.stream(sizes).max().orElse(1);
  }

  /**
   * Returns the vertices nearest to a centre, and then those of other components, up to about a
   * size.
   */
  boolean[] ballOf(int size, int centre) {
    boolean[] inside = new boolean[vertices];
    boolean[] reached = new boolean[vertices];
    int[] queue = new int[vertices];
    int tail = 0;
    for (int head = 0, root = centre, room = size; room > 0; head++) {
      if (head == tail) {
        while (reached[root]) {
          root = (root + 1) % vertices;
        }
        reached[root] = true;
        queue[tail++] = root;
      }
      int vertex = queue[head];
      inside[vertex] = true;
      room -= sizes[vertex];
      for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
        if (!reached[edges.column[k]]) {
          reached[edges.column[k]] = true;
          queue[tail++] = edges.column[k];
        }
      }
    }
    return inside;
  }

  /** Returns the level with one vertex for each cluster. */
  Level contracted(Clusters clusters) {
    int[] summedSizes = new int[clusters.count];
    double[] summedPulls = new double[clusters.count];
    for (int vertex = 0; vertex < vertices; vertex++) {
      summedSizes[clusters.of[vertex]] += sizes[vertex];
      summedPulls[clusters.of[vertex]] += pulls[vertex];
    }
    return new Level(clusters.edgesBetween(edges), summedSizes, summedPulls);
  }
}
