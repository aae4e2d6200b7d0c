package io.bcm.problems.internal.parts;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.multilevel.Attachments;
import io.bcm.problems.internal.multilevel.Clusters;
import io.bcm.problems.internal.multilevel.VisitingOrder;
import io.bcm.problems.internal.search.Pace;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The method of Traag, Waltman and van Eck (2019). Vertices move between communities. Each
 * community is then refined into connected clusters, and those are the vertices of the next level.
 */
final class Leiden {
  /** A level whose clusters keep more than this share of the vertices is not worth making. */
  private static final double MOST_KEPT = 0.95;

  /** The communities that are too many are dealt out among the allowed ones so many times. */
  private static final int DEALS = 8;

  private final int mostParts;
  private final Pace pace;
  private final RandomGenerator random;

  Leiden(int mostParts, Pace pace, RandomGenerator random) {
    this.mostParts = mostParts;
    this.pace = pace;
    this.random = random;
  }

  /**
   * Returns no more communities than are allowed, after up to so many passes through the levels.
   */
  int[] improve(Network network, int[] start, int passes) {
    int[] parts = withinLimit(network, pass(network, start));
    double reached = network.modularity(parts);
    double before = Double.NEGATIVE_INFINITY;
    for (int done = 1; done < passes && reached > before && !pace.mustStop(); done++) {
      before = reached;
      parts = pass(network, parts);
      reached = network.modularity(parts);
    }
    return parts;
  }

  private int[] pass(Network network, int[] start) {
    int[] parts = new Clusters(start.clone()).of;
    new Moves(network, parts, mostParts).run(pace, random);
    if (pace.isOverdue()) {
      return parts;
    }
    Clusters communities = new Clusters(parts);
    Clusters clusters = pace.mustStop() ? communities : refined(network, parts);
    clusters = clusters.count > MOST_KEPT * network.vertices ? communities : clusters;
    return clusters.count == network.vertices
        ? parts
        : clusters.spread(pass(network.contracted(clusters), clusters.valuesOf(parts)));
  }

  /**
   * Each vertex that is still alone joins a cluster of its own community, by chance among those
   * that gain.
   */
  private Clusters refined(Network network, int[] parts) {
    int[] clusters = Csr.identity(network.vertices);
    double[] volumes = network.volumes.clone();
    boolean[] isJoined = new boolean[network.vertices];
    Attachments attachments = new Attachments(network.vertices);
    for (int vertex : VisitingOrder.of(network.vertices, random)) {
      if (isJoined[vertex]) {
        continue;
      }
      attachments.gather(network.edges, vertex, clusters);
      double most = 0;
      for (int k = 0; k < attachments.count; k++) {
        int cluster = attachments.clusters[k];
        double gain =
            parts[cluster] != parts[vertex]
                ? 0
                : (1 + random.nextFloat())
                    * (attachments.to(cluster)
                        - network.resolution * network.volumes[vertex] * volumes[cluster]);
        clusters[vertex] = gain > most ? cluster : clusters[vertex];
        most = Math.max(most, gain);
      }
      if (clusters[vertex] != vertex) {
        isJoined[clusters[vertex]] = true;
        volumes[clusters[vertex]] += network.volumes[vertex];
      }
    }
    return new Clusters(clusters);
  }

  private int[] withinLimit(Network network, int[] parts) {
    Clusters communities = new Clusters(parts);
    if (communities.count <= mostParts) {
      return parts;
    }
    Network coarse = network.contracted(communities);
    int[] best = dealt(coarse);
    for (int deal = 1; deal < DEALS && !pace.mustStop(); deal++) {
      int[] next = dealt(coarse);
      best = coarse.modularity(next) > coarse.modularity(best) ? next : best;
    }
    return pass(network, communities.spread(best));
  }

  private int[] dealt(Network network) {
    int[] parts = VisitingOrder.of(network.vertices, random);
    Arrays.setAll(parts, vertex -> parts[vertex] % mostParts);
    return pass(network, parts);
  }
}
