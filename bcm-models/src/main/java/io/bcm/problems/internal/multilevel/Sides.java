package io.bcm.problems.internal.multilevel;

import io.bcm.api.internal.Csr;

/**
 * A split of a level, with the gain of moving each vertex across, and a list of those on its
 * border.
 */
final class Sides {
  final Level level;
  final boolean[] side;
  final double[] gains;

  /**
   * Holds, in the places up to its length, every vertex with an edge across or with none at all.
   */
  final int[] border;

  int borderLength;
  double energy;

  /** The weight of the edges that were cut at first. */
  double firstCut;

  /** By how much the true side is larger than it should be. */
  int excess;

  private final int[] edgesAcross;
  private final boolean[] isListed;

  /** Keeps the array. */
  Sides(Level level, boolean[] side, int wantedSize) {
    this.level = level;
    this.side = side;
    gains = new double[level.vertices];
    border = new int[level.vertices];
    edgesAcross = new int[level.vertices];
    isListed = new boolean[level.vertices];
    excess = -wantedSize;
    for (int vertex = 0; vertex < level.vertices; vertex++) {
      survey(vertex);
    }
  }

  private void survey(int vertex) {
    Csr edges = level.edges;
    double across = 0;
    double within = 0;
    for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
      if (side[edges.column[k]] == side[vertex]) {
        within += edges.value[k];
      } else {
        across += edges.value[k];
        edgesAcross[vertex]++;
      }
    }
    gains[vertex] = across - within + direction(vertex) * level.pulls[vertex];
    energy += side[vertex] ? level.pulls[vertex] - across : 0;
    firstCut += side[vertex] ? across : 0;
    excess += side[vertex] ? level.sizes[vertex] : 0;
    if (isOnBorder(vertex)) {
      list(vertex);
    }
  }

  /** Returns 1 if a move makes the true side larger, and else −1. */
  int direction(int vertex) {
    return side[vertex] ? -1 : 1;
  }

  private boolean isOnBorder(int vertex) {
    return edgesAcross[vertex] > 0 || gains[vertex] >= 0;
  }

  private void list(int vertex) {
    if (!isListed[vertex]) {
      isListed[vertex] = true;
      border[borderLength++] = vertex;
    }
  }

  void move(int vertex) {
    Csr edges = level.edges;
    energy += gains[vertex];
    excess += direction(vertex) * level.sizes[vertex];
    gains[vertex] = -gains[vertex];
    side[vertex] = !side[vertex];
    edgesAcross[vertex] = edges.start[vertex + 1] - edges.start[vertex] - edgesAcross[vertex];
    list(vertex);
    for (int k = edges.start[vertex]; k < edges.start[vertex + 1]; k++) {
      int other = edges.column[k];
      int parted = side[other] == side[vertex] ? -1 : 1;
      gains[other] += 2 * parted * edges.value[k];
      edgesAcross[other] += parted;
      list(other);
    }
  }

  /** Strikes the vertices off the list that have left the border. */
  void tidyBorder() {
    int kept = 0;
    for (int k = 0; k < borderLength; k++) {
      int vertex = border[k];
      isListed[vertex] = isOnBorder(vertex);
      border[kept] = vertex;
      kept += isListed[vertex] ? 1 : 0;
    }
    borderLength = kept;
  }
}
