package io.bcm.integrations.jgrapht;

import io.bcm.api.CostMatrix;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.Communities;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;

/**
 * A JGraphT graph's vertices in two sets. Directions are ignored, as are loops, and the weights of
 * parallel edges add.
 *
 * @param <V> the type of the vertices
 */
@SuppressWarnings("exports") // JGraphT is optional, so its users require it themselves.
public final class GraphSplit<V> {
  private final Set<V> first = new LinkedHashSet<>();
  private final Set<V> second = new LinkedHashSet<>();
  private final BinarySolution solution;

  private GraphSplit(Set<V> vertices, BinarySolution solution) {
    this.solution = solution;
    boolean[] sides = solution.values();
    int index = 0;
    for (V vertex : vertices) {
      (sides[index++] ? second : first).add(vertex);
    }
  }

  /** Returns a cut of high weight, found with the default solver and search. */
  public static <V, E> GraphSplit<V> maxCut(Graph<V, E> graph) {
    return of(graph, weighted -> MaxCut.of(weighted).solve());
  }

  /** Returns two communities of high modularity, found with the default solver and search. */
  public static <V, E> GraphSplit<V> communities(Graph<V, E> graph) {
    return of(graph, weighted -> Communities.of(weighted).solve());
  }

  /**
   * Returns the split that a method finds, such as {@code g -> MaxCut.of(g).solve(solver, search)}.
   */
  public static <V, E> GraphSplit<V> of(
      Graph<V, E> graph, Function<WeightedGraph, BinarySolution> method) {
    return new GraphSplit<>(graph.vertexSet(), method.apply(weighted(graph)));
  }

  /** Returns a graph whose vertices are in the order of the vertex set. */
  static <V, E> WeightedGraph weighted(Graph<V, E> graph) {
    Map<V, Integer> indices = new LinkedHashMap<>();
    graph.vertexSet().forEach(vertex -> indices.put(vertex, indices.size()));
    if (indices.isEmpty()) {
      throw new IllegalArgumentException("a graph needs a vertex");
    }
    CostMatrix.Builder adjacency = CostMatrix.builder(indices.size());
    for (E edge : graph.edgeSet()) {
      if (!Double.isFinite(graph.getEdgeWeight(edge))) {
        throw new IllegalArgumentException(
            "the weight of the edge " + edge + " is " + graph.getEdgeWeight(edge));
      }
      adjacency.addSymmetric(
          Objects.requireNonNull(indices.get(graph.getEdgeSource(edge))),
          Objects.requireNonNull(indices.get(graph.getEdgeTarget(edge))),
          graph.getEdgeWeight(edge));
    }
    return WeightedGraph.of(adjacency.build());
  }

  /**
   * Returns the side of the value false. It holds the graph's first vertex, except in a bisection
   * with sides of different sizes.
   */
  public Set<V> first() {
    return Collections.unmodifiableSet(first);
  }

  /** Returns the other side, which may be empty. */
  public Set<V> second() {
    return Collections.unmodifiableSet(second);
  }

  /** Returns the objective and its bound; vertices are named by their place in the vertex set. */
  public BinarySolution solution() {
    return solution;
  }

  @Override
  public String toString() {
    return "GraphSplit[" + first.size() + " and " + second.size() + " vertices, " + solution + "]";
  }
}
