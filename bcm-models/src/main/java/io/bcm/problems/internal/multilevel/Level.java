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
