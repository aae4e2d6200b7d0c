package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.model.ModularityTerms;
import io.bcm.problems.internal.model.Terms;
import io.bcm.problems.internal.model.Volumes;

/**
 * Split a graph in two with the highest modularity (Newman, 2006). One side may be empty. The
 * modularity matrix is kept as sparse plus rank one.
 */
public final class Communities extends BinaryProblem {
  private final Volumes volumes;
  private final SdpProblem relaxation;

  private Communities(WeightedGraph graph) {
    super(graph.names());
    StoredMatrix adjacency = (StoredMatrix) graph.adjacency();
    volumes = new Volumes(adjacency, graph.names());
    relaxation =
        SdpProblem.maximize(
            adjacency
                .scaledWithDiagonal(0.5 / volumes.whole, new double[graph.size()])
                .plusRankOne(-0.5, volumes.shares));
  }

  /**
   * Returns the problem for a graph.
   *
   * @throws IllegalArgumentException if the graph has no edge, or one of negative weight
   */
  public static Communities of(WeightedGraph graph) {
    return new Communities(graph);
  }

  @Override
  Terms terms() {
    return new ModularityTerms(volumes);
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }
}
