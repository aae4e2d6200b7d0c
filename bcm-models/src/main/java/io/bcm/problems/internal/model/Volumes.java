package io.bcm.problems.internal.model;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import java.util.Arrays;
import java.util.List;

/** A graph as modularity sees it. A vertex's <i>volume</i> is the weight of its edges. */
public final class Volumes {
  public final Rows edges;

  /** The volume of all vertices, which is twice the total weight. */
  public final double whole;

  /** Each vertex's share of that. The array is for reading only. */
  public final double[] shares;

  /** Refuses a graph that has no edge, or one of negative weight. */
  public Volumes(StoredMatrix adjacency, List<String> names) {
    adjacency.forEachEntry(
        (row, column, weight) -> {
          if (weight < 0 && row != column) {
            throw new IllegalArgumentException(
                "modularity needs weights that are not negative, but the edge "
                    + names.get(row)
                    + " – "
                    + names.get(column)
                    + " weighs "
                    + weight);
          }
        });
    edges = new Rows(adjacency);
    shares = new double[adjacency.size()];
    Arrays.setAll(shares, edges::sum);
    whole = Sum.of(shares);
    Require.that(whole > 0, "modularity is not defined for a graph without edges");
    Require.that(Double.isFinite(1 / whole), "the weights sum to less than the limit of 1e-308");
    Arrays.setAll(shares, vertex -> shares[vertex] / whole);
  }

  /** Returns the modularity if just the pairs that gain from it were together. */
  public double ceiling(double resolution) {
    Sum ceiling = new Sum();
    for (double share : shares) {
      ceiling.add(-resolution * share * share);
    }
    edges.forEachPair(
        (row, column, weight) ->
            ceiling.add(
                2 * Math.max(0, weight / whole - resolution * shares[row] * shares[column])));
    return ceiling.value();
  }

  /** Returns the step of the modularity at the resolution 1, whose values have a given error. */
  public Step step(double error) {
    Step ofWeights = new CutTerms(edges).span(1).step();
    double unit = ofWeights.error() == 0 ? ofWeights.size() / whole : 0;
    return new Step(2 * unit * unit, 1, false, error);
  }
}
