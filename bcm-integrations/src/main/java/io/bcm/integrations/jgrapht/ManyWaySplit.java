package io.bcm.integrations.jgrapht;

import io.bcm.problems.GraphParts;
import io.bcm.problems.LabelSolution;
import io.bcm.problems.WeightedGraph;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ClusteringAlgorithm;
import org.jspecify.annotations.Nullable;

/**
 * A graph's vertices in any number of clusters, behind JGraphT's own interface. It reads a graph as
 * {@link GraphSplit} does. Like JGraphT's algorithms it computes on the first call, keeps the
 * result, and is for one thread at a time.
 *
 * @param <V> the type of the vertices
 * @since 1.2.0
 */
@SuppressWarnings("exports") // JGraphT is optional, so its users require it themselves.
public final class ManyWaySplit<V> implements ClusteringAlgorithm<V> {
  private final Graph<V, ?> graph;
  private final Function<WeightedGraph, LabelSolution> method;
  private List<V> vertices = List.of();
  private @Nullable LabelSolution solution;

  private ManyWaySplit(Graph<V, ?> graph, Function<WeightedGraph, LabelSolution> method) {
    this.graph = Objects.requireNonNull(graph, "graph");
    this.method = Objects.requireNonNull(method, "method");
  }

  /**
   * Returns the algorithm for communities of high modularity. The graph needs an edge, and no
   * weight may be negative.
   */
  public static <V> ManyWaySplit<V> communities(Graph<V, ?> graph) {
    return of(graph, weighted -> GraphParts.communities(weighted).solve());
  }

  /** Returns the algorithm for any method, such as {@code g -> GraphParts.maxCut(g, 3).solve()}. */
  public static <V> ManyWaySplit<V> of(
      Graph<V, ?> graph, Function<WeightedGraph, LabelSolution> method) {
    return new ManyWaySplit<>(graph, method);
  }

  /**
   * Returns the objective and its bound; vertices are named by their place in the vertex set. The
   * graph must have a vertex.
   */
  public LabelSolution getSolution() {
    if (solution == null) {
      vertices = new ArrayList<>(graph.vertexSet());
      solution = method.apply(GraphSplit.weighted(graph));
    }
    return solution;
  }

  @Override
  public Clustering<V> getClustering() {
    int[] labels =
        solution == null && graph.vertexSet().isEmpty() ? new int[0] : getSolution().labels();
    Map<Integer, Set<V>> clusters = new TreeMap<>();
    for (int index = 0; index < labels.length; index++) {
      clusters
          .computeIfAbsent(labels[index], label -> new LinkedHashSet<>())
          .add(vertices.get(index));
    }
    return new ClusteringImpl<>(List.copyOf(clusters.values()));
  }
}
