package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Sum;
import io.bcm.core.internal.rank.Reshaping;
import java.util.Arrays;

/**
 * A spring that holds the stiffest row where it was when the round began. In a binary program that
 * is the row which stands for true.
 *
 * <p>Rotating the whole factor changes neither X nor the cost. But the multipliers of balls are
 * vectors and do not turn with it, so the Lagrangian gains up to 2‖z‖²/ρ from a rotation that turns
 * them into rewards for missing the constraints. A long round finds that rotation, and undoes all
 * before it. Holding one row rules out no X.
 */
final class Anchor {
  /**
   * The spring's stiffness, in ‖z‖²/ρ times the row's share of all stiffness. That share is up to a
   * half in a binary program, and next to nothing where no row stands out and a spring would not
   * help. Anything from a fifth of this to twice it serves; far more slows the rounds.
   */
  private static final double STRENGTH = 6;

  final int row;
  private final double share;
  private double[] place = {};
  private double stiffness;

  Anchor(double[] stiffnessOfRows) {
    int stiffest = 0;
    for (int other = 1; other < stiffnessOfRows.length; other++) {
      stiffest = stiffnessOfRows[other] > stiffnessOfRows[stiffest] ? other : stiffest;
    }
    row = stiffest;
    share = stiffnessOfRows[row] / Sum.of(stiffnessOfRows);
  }

  /** Takes the ‖z‖²/ρ of the round that begins at a point. */
  void moveTo(double[] point, int width, double gainOfRotating) {
    place = Arrays.copyOfRange(point, row * width, (row + 1) * width);
    stiffness = STRENGTH * share * gainOfRotating;
  }

  void reshape(Reshaping reshaping) {
    place = place.length == 0 ? place : reshaping.of(place, 1);
  }

  double stiffness() {
    return stiffness;
  }

  /** Returns the term at a point, and subtracts half its gradient from the field. */
  double evaluate(double[] x, double[] field) {
    double term = 0;
    for (int column = 0, at = row * place.length; column < place.length; column++, at++) {
      double offset = x[at] - place[column];
      term += stiffness * offset * offset;
      field[at] -= stiffness * offset;
    }
    return term;
  }

  /** Subtracts half the Hessian times a direction. */
  void subtractHessian(double[] direction, double[] product) {
    for (int at = row * place.length; at < (row + 1) * place.length; at++) {
      product[at] -= stiffness * direction[at];
    }
  }
}
