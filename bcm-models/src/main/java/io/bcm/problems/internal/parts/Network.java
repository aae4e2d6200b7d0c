package io.bcm.problems.internal.parts;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.multilevel.Clusters;
import io.bcm.problems.internal.search.Heights;
import java.util.Arrays;
import java.util.List;

/**
 * A graph whose vertices may be clusters of another's. The weights are shares of the whole volume,
 * and edges within a cluster are left out, so modularities on one network differ from the true ones
 * by a constant. The arrays are for reading only.
 */
final class Network {
  final Csr edges;
  final double[] volumes;
  final double resolution;
  final int vertices;

  Network(Csr edges, double[] volumes, double resolution) {
    this.edges = edges;
    this.volumes = volumes;
    this.resolution = resolution;
    vertices = volumes.length;
  }

  Network contracted(Clusters clusters) {
    return new Network(
        clusters.edgesBetween(edges),
        Arrays.copyOf(volumesOf(clusters.of), clusters.count),
        resolution);
  }

  /** Takes parts that are numbered below the number of vertices, as every method here does. */
  double[] volumesOf(int[] parts) {
    double[] sums = new double[vertices];
    for (int vertex = 0; vertex < vertices; vertex++) {
      sums[parts[vertex]] += volumes[vertex];
    }
    return sums;
  }

  double modularity(int[] parts) {
    double inside = 0;
    for (int vertex = 0; vertex < vertices; vertex++) {
      for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
        inside += parts[edges.column[k]] == parts[vertex] ? edges.value[k] : 0;
      }
    }
    double[] sums = volumesOf(parts);
    return inside - resolution * Kernels.plain().dot(sums, sums);
  }

  /** Returns the connected pieces in which some partitions all agree. */
  Clusters commonPieces(List<int[]> partitions) {
    int[] pieces = new int[vertices];
    Arrays.fill(pieces, -1);
    int[] waiting = new int[vertices];
    for (int root = 0; root < vertices; root++) {
      int count = pieces[root] < 0 ? 1 : 0;
      waiting[0] = root;
      pieces[root] = count > 0 ? root : pieces[root];
      while (count > 0) {
        int vertex = waiting[--count];
        for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
          if (pieces[edges.column[k]] < 0 && areTogether(vertex, edges.column[k], partitions)) {
            pieces[edges.column[k]] = root;
            waiting[count++] = edges.column[k];
          }
        }
      }
    }
    return new Clusters(pieces);
  }

  private static boolean areTogether(int one, int other, List<int[]> partitions) {
    for (int[] parts : partitions) {
      if (parts[one] != parts[other]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Makes each connected piece a part of its own, which never loses, the heaviest first and up to
   * so many parts.
   */
  private int[] splitApart(int[] parts, int mostParts) {
    Clusters pieces = commonPieces(List.of(parts));
    if (pieces.count <= mostParts) {
      return pieces.of;
    }
    Clusters given = new Clusters(parts.clone());
    int[] partOf = pieces.valuesOf(given.of);
    boolean[] hasPiece = new boolean[given.count];
    int count = given.count;
    for (int piece : Heights.descending(Arrays.copyOf(volumesOf(pieces.of), pieces.count))) {
      boolean leaves = hasPiece[partOf[piece]] && count < mostParts;
      hasPiece[partOf[piece]] = true;
      partOf[piece] = leaves ? count++ : partOf[piece];
    }
    return new Clusters(pieces.spread(partOf)).of;
  }

  /** Returns parts, split apart as far as a limit allows, with their modularity. */
  Labeling scored(int[] parts, int mostParts) {
    int[] connected = splitApart(parts, mostParts);
    return new Labeling(connected, modularity(connected));
  }
}
