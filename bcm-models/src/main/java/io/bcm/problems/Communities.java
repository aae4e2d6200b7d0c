package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.ModularityTerms;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.Terms;
import java.util.Arrays;

/**
 * Split a graph in two with the highest modularity (Newman, 2006). One side may be empty. The
 * modularity matrix is kept as sparse plus rank one.
 */
public final class Communities extends BinaryProblem {
  private final Rows edges;

  /** Twice the total weight. */
  private final double volume;

  private final double[] shares;
  private final SdpProblem relaxation;

  private Communities(WeightedGraph graph) {
    super(graph.names());
    StoredMatrix adjacency = (StoredMatrix) graph.adjacency();
    adjacency.forEachEntry(
        (row, column, weight) -> {
          if (weight < 0 && row != column) {
            throw new IllegalArgumentException(
                "modularity needs weights that are not negative, but the edge "
                    + graph.names().get(row)
                    + " – "
                    + graph.names().get(column)
                    + " weighs "
                    + weight);
          }
        });
    edges = new Rows(adjacency);
    shares = new double[graph.size()];
    Arrays.setAll(shares, edges::sum);
    volume = Sum.of(shares);
    Require.that(volume > 0, "modularity is not defined for a graph without edges");
    Require.that(Double.isFinite(1 / volume), "the weights sum to less than the limit of 1e-308");
    Arrays.setAll(shares, vertex -> shares[vertex] / volume);
    relaxation =
        SdpProblem.maximize(
            adjacency
                .scaledWithDiagonal(0.5 / volume, new double[graph.size()])
                .plusRankOne(-0.5, shares));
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
    return new ModularityTerms(edges, shares, volume);
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }
}
