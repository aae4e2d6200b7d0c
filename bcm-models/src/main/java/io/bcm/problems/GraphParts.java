package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.Solver;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.model.Volumes;
import io.bcm.problems.internal.multilevel.Clusters;
import io.bcm.problems.internal.parts.CutModel;
import io.bcm.problems.internal.parts.ModularityModel;
import io.bcm.problems.internal.parts.PartsModel;
import io.bcm.problems.internal.pipeline.Outcome;
import io.bcm.problems.internal.pipeline.SearchablePipeline;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Split a graph into several parts: communities, or the sides of a cut. A vertex's label is its
 * part. Immutable.
 *
 * @since 1.2.0
 */
public final class GraphParts extends LabelProblem {
  /** The limit on the parts that allows as many as is best. */
  public static final int ANY = Integer.MAX_VALUE;

  /**
   * Beyond this resolution every vertex is alone in any graph that fits the memory, and sums lose
   * their digits.
   */
  private static final double MOST_RESOLUTION = 1e9;

  private final PartsModel model;
  private final int mostParts;

  private GraphParts(WeightedGraph graph, int mostParts, PartsModel model) {
    super(graph.names());
    this.mostParts = mostParts;
    this.model = model;
  }

  /** Returns the problem of the highest modularity, with any number of communities. */
  public static GraphParts communities(WeightedGraph graph) {
    return communities(graph, ANY, 1);
  }

  /**
   * Returns the problem of the highest modularity, with at most so many communities. Each is
   * connected, unless that limit forbids it.
   *
   * @param resolution usually 1; a higher one gives more and smaller communities (Reichardt and
   *     Bornholdt, 2006)
   * @throws IllegalArgumentException if the graph has no edge, or one of negative weight
   */
  public static GraphParts communities(WeightedGraph graph, int mostParts, double resolution) {
    Require.that(
        resolution > 0 && resolution <= MOST_RESOLUTION,
        "the resolution must be above 0 and at most 1e9, not " + resolution);
    StoredMatrix adjacency = (StoredMatrix) graph.adjacency();
    return new GraphParts(
        graph,
        mostParts,
        new ModularityModel(
            adjacency, new Volumes(adjacency, graph.names()), checked(mostParts), resolution));
  }

  /** Returns Max-k-Cut: the edges between at most so many parts are to weigh most. */
  public static GraphParts maxCut(WeightedGraph graph, int mostParts) {
    return new GraphParts(
        graph, mostParts, new CutModel((StoredMatrix) graph.adjacency(), checked(mostParts)));
  }

  private static int checked(int mostParts) {
    Require.that(mostParts >= 2, "the parts must be at least 2, not " + mostParts);
    return mostParts;
  }

  @Override
  public SdpProblem relaxation() {
    return model.relaxation();
  }

  /** Takes any numbers for the parts, of which there must be no more than are allowed. */
  @Override
  public double objective(int[] labels) {
    return model.objective(renumbered(labels));
  }

  private int[] renumbered(int[] labels) {
    requireOneLabelEach(labels);
    int[] parts = Clusters.renumbered(labels);
    int count = Arrays.stream(parts).max().orElseThrow() + 1;
    Require.that(
        count <= mostParts,
        "there are " + count + " parts, but at most " + mostParts + " are allowed");
    return parts;
  }

  @Override
  LabelSolution solveFrom(Solver solver, SearchOptions search, int @Nullable [] start) {
    return Memory.orRefuse(
        "a solve of " + names().size() + " vertices",
        () ->
            solutionOf(
                SearchablePipeline.of(
                        model, search, start == null ? null : model.scored(renumbered(start)))
                    .solve(solver)));
  }

  private LabelSolution solutionOf(Outcome<Labeling> outcome) {
    return new LabelSolution(
        names(), outcome.map(best -> renumbered(model.partsOf(best))), List.of());
  }
}
