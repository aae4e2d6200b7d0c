package io.bcm.problems.internal.multilevel;

import io.bcm.api.internal.Csr;
import java.util.random.RandomGenerator;

/**
 * Joins each vertex that is still alone to the cluster that it is tied to most, for that cluster's
 * size. A cluster is named after one of its vertices.
 */
final class Coarsening {
  /** A cluster grows to no more than this many times the level's mean size. */
  private static final double MOST_GROWTH = 6;

  /** Blurs the ratings by up to this share, so that equal ones are taken in turn. */
  private static final double BLUR = 0.2;

  private final Level level;
  private final int[] kinds;
  private final int[] clusterOf;
  private final int[] sizes;
  private final int mostSize;
  private final Attachments ties;

  /**
   * For each cluster the last vertex that it had no room for, plus one; then one for no cluster.
   */
  private final int[] turnedAway;

  /** Only vertices of one kind are joined. */
  Coarsening(Level level, int[] kinds, int totalSize, int mostSize) {
    this.level = level;
    this.kinds = kinds;
    this.mostSize = (int) Math.min(mostSize, MOST_GROWTH * totalSize / level.vertices);
    clusterOf = Csr.identity(level.vertices);
    sizes = level.sizes.clone();
    ties = new Attachments(level.vertices);
    turnedAway = new int[level.vertices + 1];
  }

  Clusters run(RandomGenerator random) {
    for (int vertex : VisitingOrder.of(level.vertices, random)) {
      if (sizes[vertex] == level.sizes[vertex]) {
        place(vertex, random);
      }
    }
    return new Clusters(clusterOf);
  }

  private void place(int vertex, RandomGenerator random) {
    ties.gather(level.edges, vertex, clusterOf);
    int best = -1;
    double bestRating = 0;
    int favourite = level.vertices;
    double strongest = 0;
    for (int k = 0; k < ties.count; k++) {
      int cluster = ties.clusters[k];
      double rating = ties.to(cluster) / sizes[cluster] * (1 + BLUR * random.nextDouble());
      if (rating > bestRating && canJoin(vertex, cluster)) {
        best = cluster;
        bestRating = rating;
      }
      if (ties.to(cluster) > strongest) {
        favourite = cluster;
        strongest = ties.to(cluster);
      }
    }
    if (best >= 0) {
      join(vertex, best);
    } else {
      joinOthersTurnedAway(vertex, favourite);
    }
  }

  /** The leaves of a full hub, and vertices without edges, would otherwise never be joined. */
  private void joinOthersTurnedAway(int vertex, int favourite) {
    int earlier = turnedAway[favourite] - 1;
    if (earlier >= 0 && canJoin(vertex, earlier)) {
      join(vertex, earlier);
    } else {
      turnedAway[favourite] = vertex + 1;
    }
  }

  private boolean canJoin(int vertex, int cluster) {
    return kinds[cluster] == kinds[vertex] && sizes[cluster] + sizes[vertex] <= mostSize;
  }

  private void join(int vertex, int cluster) {
    clusterOf[vertex] = cluster;
    sizes[cluster] += sizes[vertex];
    sizes[vertex] = 0;
  }
}
