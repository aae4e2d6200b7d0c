package io.bcm.core.internal.secondorder;

import io.bcm.api.Certificate;
import io.bcm.api.Concavity;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;

/** States Theorem 4 for the end of a solve. */
public final class Concavities {
  private Concavities() {}

  /**
   * Returns the guarantee at an evaluated iterate. A feasible dual y gives Λ − C ⪰ Λ − Diag(y), so
   * the curvature is at most twice the most by which y passes the multipliers.
   *
   * @param curvature what the oracle found, in the model's units
   * @param knownEpsilon an ε that is already established, in the problem's units, or infinity
   */
  public static Concavity at(
      StandardForm form,
      Iterate iterate,
      Certificate certificate,
      double curvature,
      double knownEpsilon) {
    Piece piece = iterate.piece();
    int size = piece.blockSize;
    double[] dual = certificate.dual();
    double[] multipliers = iterate.evaluate();
    double excess = 0;
    double shift = 0;
    for (int row = 0; row < piece.rows; row++) {
      int original = piece.order[row];
      double rowExcess =
          form.scale * dual[original * size + row % size] * form.problem.diagonal(original)
              - form.diagonal(original)
              - multipliers[row * size + row % size];
      excess = Math.max(excess, rowExcess);
      shift = Math.max(shift, piece.weights[row] - form.diagonal(original));
    }
    double unit = Math.abs(form.scale);
    double epsilon =
        size > 1 ? Double.POSITIVE_INFINITY : Math.min(knownEpsilon, 2 * excess / unit);
    shift /= unit;
    int rank = iterate.rank();
    double ratio = size > 1 || rank <= 2 ? 0 : 1 - 1.0 / (rank - 1);
    int sign = form.problem.sense().sign();
    double shifted = sign * form.objective(iterate.value()) + piece.rows * (shift + epsilon / 2);
    double bound = ratio == 0 ? Double.POSITIVE_INFINITY : shifted / ratio - piece.rows * shift;
    return new Concavity(curvature / unit, epsilon, shift, ratio, sign * bound);
  }
}
