package io.bcm.problems.internal.model;

/** The weight of the edges whose ends are on different sides. */
public record CutTerms(Rows edges) implements Terms {
  @Override
  public double objective(boolean[] side) {
    return edges.crossing(side);
  }

  @Override
  public double constant() {
    return 0;
  }

  @Override
  public void forEach(Visitor visitor) {
    edges.forEachPair((row, column, weight) -> visitor.term(row, column, UNEQUAL, weight, 0));
  }
}
