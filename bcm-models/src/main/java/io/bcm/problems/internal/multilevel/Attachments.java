package io.bcm.problems.internal.multilevel;

import io.bcm.api.internal.Csr;

/** The weights that tie one vertex to each cluster among its neighbours. */
public final class Attachments {
  /** The clusters that were met, in the places up to the count. */
  public final int[] clusters;

  public int count;
  private final double[] weights;
  private final boolean[] isMet;

  public Attachments(int mostClusters) {
    clusters = new int[mostClusters];
    weights = new double[mostClusters];
    isMet = new boolean[mostClusters];
  }

  /** Forgets the last vertex, and reads another's edges. */
  public void gather(Csr edges, int vertex, int[] clusterOf) {
    while (count > 0) {
      weights[clusters[--count]] = 0;
      isMet[clusters[count]] = false;
    }
    for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
      int cluster = clusterOf[edges.column[k]];
      if (!isMet[cluster]) {
        isMet[cluster] = true;
        clusters[count++] = cluster;
      }
      weights[cluster] += edges.value[k];
    }
  }

  public double to(int cluster) {
    return weights[cluster];
  }
}
