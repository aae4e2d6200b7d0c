package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.model.CutTerms;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.Terms;

/**
 * Split a graph so that the edges between the two sides weigh most. The cost is the Laplacian over
 * 4.
 */
public final class MaxCut extends BinaryProblem {
  private final Rows edges;
  private final SdpProblem relaxation;

  private MaxCut(WeightedGraph graph) {
    super(graph.names());
    StoredMatrix adjacency = (StoredMatrix) graph.adjacency();
    edges = new Rows(adjacency);
    double[] diagonal = new double[graph.size()];
    for (int vertex = 0; vertex < diagonal.length; vertex++) {
      diagonal[vertex] = edges.sum(vertex) / 4;
    }
    relaxation = SdpProblem.maximize(adjacency.scaledWithDiagonal(-0.25, diagonal));
  }

  /** Returns the problem for a graph. */
  public static MaxCut of(WeightedGraph graph) {
    return new MaxCut(graph);
  }

  @Override
  Terms terms() {
    return new CutTerms(edges);
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }
}
