package io.bcm.problems;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.model.CutTerms;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.Terms;
import java.util.Arrays;
import java.util.List;

/**
 * Split a graph into two sides of given sizes, so that the edges between them weigh least.
 *
 * @since 1.1.0
 */
public final class Bisection extends BinaryProblem {
  private final Rows edges;
  private final LinearRow balance;
  private final SdpProblem relaxation;

  private Bisection(List<String> names, Rows edges, LinearRow balance, SdpProblem relaxation) {
    super(names);
    this.edges = edges;
    this.balance = balance;
    this.relaxation = relaxation;
  }

  /**
   * Returns the problem whose sides differ by at most one vertex. Of an odd number, the side "true"
   * gets the fewer.
   */
  public static Bisection of(WeightedGraph graph) {
    return of(graph, graph.size() / 2);
  }

  /** Returns the problem in which the side "true" has so many vertices. */
  public static Bisection of(WeightedGraph graph, int size) {
    int vertices = graph.size();
    Require.that(
        size >= 0 && size <= vertices,
        "a side of a graph of " + vertices + " vertices cannot have " + size);
    double[] ones = new double[vertices];
    Arrays.fill(ones, 1);
    LinearRow balance = LinearRow.of(Csr.identity(vertices), ones, size, size);
    CostMatrix cut = MaxCut.of(graph).relaxation().cost();
    // Equal sides can be swapped, and need no spin that tells them apart.
    CostMatrix cost =
        2 * size == vertices
            ? cut
            : Rows.bordered(
                (StoredMatrix) cut, 1, ((StoredMatrix) cut).diagonal, new double[vertices + 1]);
    return new Bisection(
        graph.names(),
        new Rows((StoredMatrix) graph.adjacency()),
        balance,
        SdpProblem.minimize(cost).withConstraints(List.of(balance.lifted(vertices))));
  }

  /** Returns this problem with the given sense. */
  public Bisection withSense(Sense sense) {
    return new Bisection(names(), edges, balance, relaxation.withSense(sense));
  }

  @Override
  Terms terms() {
    return new CutTerms(edges);
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }

  @Override
  List<LinearRow> rows() {
    return List.of(balance);
  }
}
