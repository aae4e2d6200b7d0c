package io.bcm.problems.internal.multilevel;

import io.bcm.api.internal.Csr;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * A partition of a graph's vertices. Clusters are numbered in the order of their first vertices.
 */
public final class Clusters {
  public final int[] of;
  public final int count;

  /** Takes over any names from 0 up to the number of vertices, and renumbers them. */
  public Clusters(int[] names) {
    of = names;
    int[] numbers = new int[names.length];
    int seen = 0;
    for (int vertex = 0; vertex < names.length; vertex++) {
      numbers[names[vertex]] = numbers[names[vertex]] == 0 ? ++seen : numbers[names[vertex]];
      names[vertex] = numbers[names[vertex]] - 1;
    }
    count = seen;
  }

  /** Returns any names as numbers from 0, in the order in which they first appear. */
  public static int[] renumbered(int[] names) {
    Map<Integer, Integer> numbers = new HashMap<>();
    return Arrays.stream(names)
        .map(name -> numbers.computeIfAbsent(name, unseen -> numbers.size()))
        .toArray();
  }

  /** Returns the summed edges between different clusters, in rows that are not sorted. */
  public Csr edgesBetween(Csr edges) {
    int[] firstMember = new int[count];
    int[] nextMember = new int[of.length];
    Arrays.fill(firstMember, -1);
    for (int vertex = of.length - 1; vertex >= 0; vertex--) {
      nextMember[vertex] = firstMember[of[vertex]];
      firstMember[of[vertex]] = vertex;
    }
    int most = 0;
    for (int vertex = 0; vertex < of.length; vertex++) {
      most += countLeaving(vertex, edges);
    }
    Csr between = new Csr(new int[count + 1], new int[most], new double[most]);
    int[] slotOf = new int[count];
    for (int cluster = 0; cluster < count; cluster++) {
      between.start[cluster + 1] = between.start[cluster];
      for (int member = firstMember[cluster]; member >= 0; member = nextMember[member]) {
        addLeaving(member, edges, between, slotOf);
      }
    }
    return between;
  }

  private int countLeaving(int vertex, Csr edges) {
    int leaving = 0;
    for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
      leaving += of[edges.column[k]] == of[vertex] ? 0 : 1;
    }
    return leaving;
  }

  /** Adds to the last row. A cluster's slot is where it was last stored, plus one. */
  private void addLeaving(int vertex, Csr edges, Csr between, int[] slotOf) {
    int cluster = of[vertex];
    int end = between.start[cluster + 1];
    for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
      int other = of[edges.column[k]];
      if (other != cluster) {
        if (slotOf[other] <= between.start[cluster]) {
          between.column[end++] = other;
          slotOf[other] = end;
        }
        between.value[slotOf[other] - 1] += edges.value[k];
      }
    }
    between.start[cluster + 1] = end;
  }

  /** Returns for each cluster the value of one of its vertices. */
  public int[] valuesOf(int[] ofVertices) {
    int[] values = new int[count];
    for (int vertex = 0; vertex < of.length; vertex++) {
      values[of[vertex]] = ofVertices[vertex];
    }
    return values;
  }

  /** Returns for each vertex the value of its cluster. */
  public int[] spread(int[] ofClusters) {
    int[] values = new int[of.length];
    Arrays.setAll(values, vertex -> ofClusters[of[vertex]]);
    return values;
  }
}
