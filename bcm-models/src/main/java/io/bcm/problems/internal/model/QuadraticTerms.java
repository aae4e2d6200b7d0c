package io.bcm.problems.internal.model;

import io.bcm.api.internal.StoredMatrix;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A quadratic function of variables that are 0 or 1, or of spins that are −1 or 1. */
public final class QuadraticTerms implements Terms {
  private final double[] linear;

  /** A product's coefficient is shared by its two positions. */
  private final Rows products;

  private final boolean onSpins;
  private final double offset;
  private final @Nullable Tables tables;

  /** Takes a matrix with the linear terms on its diagonal. */
  public QuadraticTerms(
      StoredMatrix terms, boolean onSpins, double offset, @Nullable Tables tables) {
    this.tables = tables;
    this.onSpins = onSpins;
    this.offset = offset;
    linear = terms.diagonal;
    products = new Rows(terms);
  }

  @Override
  public double objective(boolean[] assignment) {
    double[] values = new double[assignment.length];
    ExactSum energy = new ExactSum();
    energy.add(offset);
    for (int row = 0; row < values.length; row++) {
      values[row] = assignment[row] ? 1 : onSpins ? -1 : 0;
      energy.add(values[row] * linear[row]);
    }
    products.forEachPair(
        row -> values[row] != 0,
        (row, column, half) -> energy.add(2 * half * values[row] * values[column]));
    return energy.value();
  }

  @Override
  public double constant() {
    return offset;
  }

  @Override
  public boolean isLinear() {
    return products.nonzeros() == 0;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int row = 0; row < linear.length; row++) {
      visitor.term(row, row, BOTH_TRUE, linear[row], onSpins ? -linear[row] : 0);
    }
    products.forEachPair(
        (row, column, half) -> {
          if (onSpins) {
            visitor.term(row, column, UNEQUAL, -2 * half, 2 * half);
          } else {
            visitor.term(row, column, BOTH_TRUE, 2 * half, 0);
          }
        });
  }

  @Override
  public Optional<Tables> tables() {
    return Optional.ofNullable(tables);
  }
}
