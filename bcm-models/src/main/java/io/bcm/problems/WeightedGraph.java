package io.bcm.problems;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.internal.model.Rows;
import java.util.List;

/**
 * An immutable undirected graph with named vertices. Weights may be negative; loops are ignored.
 */
public final class WeightedGraph {
  private final StoredMatrix adjacency;
  private final List<String> names;

  private WeightedGraph(StoredMatrix adjacency, List<String> names) {
    this.adjacency = adjacency;
    this.names = names;
  }

  /** Starts a graph that is given by its vertices' names. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the graph of an adjacency matrix, whose vertices are named by their index from 0. */
  public static WeightedGraph of(CostMatrix adjacency) {
    return of(adjacency, Names.numbered(0, adjacency.size()));
  }

  /** Returns the graph of an adjacency matrix, with a distinct name for each row. */
  public static WeightedGraph of(CostMatrix adjacency, List<String> names) {
    StoredMatrix stored = (StoredMatrix) adjacency;
    return new WeightedGraph(Rows.explicit(stored), Names.checked(names, adjacency.size()));
  }

  /** Returns this graph with every weight set to 1. */
  public WeightedGraph unweighted() {
    CostMatrix.Builder ones = CostMatrix.builder(size());
    adjacency.forEachEntry(
        (row, column, weight) -> {
          if (row < column) {
            ones.addSymmetric(row, column, 1);
          }
        });
    return new WeightedGraph((StoredMatrix) ones.build(), names);
  }

  /** Returns the number of vertices. */
  public int size() {
    return adjacency.size();
  }

  /** Returns the number of pairs of vertices with a weight other than 0. */
  public long edgeCount() {
    return new Rows(adjacency).nonzeros() / 2;
  }

  /** Returns the vertices' names, in the order of the matrix. */
  public List<String> names() {
    return names;
  }

  /** Returns the matrix of weights. */
  public CostMatrix adjacency() {
    return adjacency;
  }

  /** Collects vertices, in the order in which they are first named, and edges. */
  public static final class Builder {
    private final Names.Table names = new Names.Table();
    private final Pairs edges = new Pairs();

    private Builder() {}

    /** Adds a vertex, unless it is there already. */
    public Builder addVertex(String name) {
      names.indexOf(name);
      return this;
    }

    /** Adds an edge, and its ends if they are new. The weights of repeated edges add. */
    public Builder addEdge(String from, String to, double weight) {
      Require.that(
          Double.isFinite(weight), "the weight of the edge " + from + " – " + to + " is " + weight);
      edges.add(names.indexOf(from), names.indexOf(to), weight, 0);
      return this;
    }

    /** Returns the graph, which must have a vertex. */
    public WeightedGraph build() {
      Require.that(names.size() > 0, "a graph needs a vertex");
      return of(edges.sum(names.size()), names.toList());
    }
  }
}
