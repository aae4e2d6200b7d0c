package io.bcm.problems.internal.model;

import io.bcm.api.internal.Sum;

/**
 * The modularity of two sides. Every pair of vertices is a term, so its span comes from a formula.
 */
public final class ModularityTerms implements Terms {
  /** No split in two has more, since the squares of two shares add up to at least 1/2. */
  private static final double MOST_MODULARITY = 0.5;

  /** The objective and the ceiling are sums of a few rounded numbers below 1. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  private final Volumes volumes;
  private final Rows edges;
  private final double[] shares;
  private final double volume;

  public ModularityTerms(Volumes volumes) {
    this.volumes = volumes;
    edges = volumes.edges;
    shares = volumes.shares;
    volume = volumes.whole;
  }

  @Override
  public double objective(boolean[] side) {
    Sum one = new Sum();
    Sum other = new Sum();
    for (int vertex = 0; vertex < side.length; vertex++) {
      (side[vertex] ? one : other).add(shares[vertex]);
    }
    return 2 * (one.value() * other.value() - edges.crossing(side) / volume);
  }

  @Override
  public double constant() {
    return 0;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int vertex = 0; vertex < shares.length; vertex++) {
      for (int other = 0; other < vertex; other++) {
        visitor.term(vertex, other, UNEQUAL, 2 * shares[vertex] * shares[other], 0);
      }
    }
    edges.forEachPair(
        (row, column, weight) -> visitor.term(row, column, UNEQUAL, -2 * weight / volume, 0));
  }

  /** The losses are given as one number, which keeps presolve from listing all pairs. */
  @Override
  public Span span(int sign) {
    double usualLoss = 1.0 / shares.length;
    return new Span(
        Math.min(MOST_MODULARITY, volumes.ceiling(1)) + ROUNDING,
        usualLoss,
        usualLoss,
        volumes.step(ROUNDING));
  }
}
