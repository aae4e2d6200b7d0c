package io.bcm.integrations.jgrapht;

import io.bcm.problems.BinarySolution;
import io.bcm.problems.Bisection;
import io.bcm.problems.Communities;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jgrapht.Graph;
import org.jgrapht.alg.interfaces.ClusteringAlgorithm;
import org.jgrapht.alg.interfaces.PartitioningAlgorithm;
import org.jspecify.annotations.Nullable;

/**
 * A {@link GraphSplit} behind JGraphT's own interfaces. Like JGraphT's algorithms it computes on
 * the first call, keeps the result, and is for one thread at a time.
 *
 * @param <V> the type of the vertices
 * @since 1.1.0
 */
@SuppressWarnings("exports") // JGraphT is optional, so its users require it themselves.
public final class TwoWaySplit<V> implements PartitioningAlgorithm<V>, ClusteringAlgorithm<V> {
  private final Graph<V, ?> graph;
  private final Function<WeightedGraph, BinarySolution> method;
  private final boolean balanced;
  private @Nullable GraphSplit<V> split;

  private TwoWaySplit(
      Graph<V, ?> graph, Function<WeightedGraph, BinarySolution> method, boolean balanced) {
    this.graph = Objects.requireNonNull(graph, "graph");
    this.method = Objects.requireNonNull(method, "method");
    this.balanced = balanced;
  }

  /** Returns the algorithm for a cut of high weight. */
  public static <V> TwoWaySplit<V> maxCut(Graph<V, ?> graph) {
    return of(graph, weighted -> MaxCut.of(weighted).solve());
  }

  /**
   * Returns the algorithm for up to two communities of high modularity. The graph needs an edge,
   * and no weight may be negative.
   */
  public static <V> TwoWaySplit<V> communities(Graph<V, ?> graph) {
    return of(graph, weighted -> Communities.of(weighted).solve());
  }

  /** Returns the algorithm for a light cut whose sides differ by at most one vertex. */
  public static <V> TwoWaySplit<V> bisection(Graph<V, ?> graph) {
    return new TwoWaySplit<>(graph, weighted -> Bisection.of(weighted).solve(), true);
  }

  /** Returns the algorithm for any method, as {@link GraphSplit#of} takes it. */
  public static <V> TwoWaySplit<V> of(
      Graph<V, ?> graph, Function<WeightedGraph, BinarySolution> method) {
    return new TwoWaySplit<>(graph, method, false);
  }

  /** Returns the split with its objective and bound. The graph must have a vertex. */
  public GraphSplit<V> getSplit() {
    if (split == null) {
      split = GraphSplit.of(graph, method);
    }
    return split;
  }

  private List<Set<V>> sides() {
    return graph.vertexSet().isEmpty()
        ? List.of(Set.of(), Set.of())
        : List.of(getSplit().first(), getSplit().second());
  }

  /** Returns two sets, either of which may be empty. */
  @Override
  public Partitioning<V> getPartitioning() {
    return new PartitioningImpl<>(sides());
  }

  /** Returns the sides that are not empty. */
  @Override
  public Clustering<V> getClustering() {
    return new ClusteringImpl<>(sides().stream().filter(side -> !side.isEmpty()).toList());
  }

  /**
   * Returns whether two sets hold each vertex once, and for a bisection whether they differ by at
   * most one. It does not judge the objective.
   */
  @Override
  public boolean isValidPartitioning(Partitioning<V> partitioning) {
    if (partitioning.getNumberPartitions() != 2) {
      return false;
    }
    Set<V> first = partitioning.getPartition(0);
    Set<V> second = partitioning.getPartition(1);
    return first.size() + second.size() == graph.vertexSet().size()
        && graph.vertexSet().stream()
            .allMatch(vertex -> first.contains(vertex) || second.contains(vertex))
        && (!balanced || Math.abs(first.size() - second.size()) <= 1);
  }
}
