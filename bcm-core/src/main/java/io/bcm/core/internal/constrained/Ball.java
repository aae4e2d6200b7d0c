package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.StoredConstraint;
import java.util.Optional;

/**
 * A constraint that is one square with a ceiling on its size, seen as ‖σᵀv‖ ≤ radius.
 *
 * @param index its place among the problem's constraints
 */
record Ball(int index, StoredConstraint.Square square, double radius) {
  /** A radius below this share of the vector's largest moment is rounding. */
  private static final double POINT = 1e-12;

  static Optional<Ball> of(int index, StoredConstraint constraint) {
    if (constraint.values.length > 0 || constraint.squares.size() != 1) {
      return Optional.empty();
    }
    StoredConstraint.Square square = constraint.squares.get(0);
    double most = (square.weight > 0 ? constraint.upper() : constraint.lower()) / square.weight;
    double least = (square.weight > 0 ? constraint.lower() : constraint.upper()) / square.weight;
    return least <= 0 && most >= 0 && Double.isFinite(most)
        ? Optional.of(new Ball(index, square, Math.sqrt(most)))
        : Optional.empty();
  }

  /**
   * Returns whether the constraint is σᵀv = 0. No X is then strictly feasible, and no finite
   * multiplier optimal.
   */
  boolean isPoint(Diagonal diagonal) {
    double largest = 0;
    for (int k = 0; k < square.indices.length; k++) {
      largest += Math.abs(square.entries[k]) * diagonal.roots[square.indices[k]];
    }
    return radius <= POINT * largest;
  }
}
