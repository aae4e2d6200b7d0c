package io.bcm.core.internal;

import io.bcm.api.Certificate;
import io.bcm.api.Concavity;
import io.bcm.manifold.internal.Model;

/** States Theorem 4 for the end of a solve. */
final class Concavities {
  private Concavities() {}

  /**
   * Returns the guarantee at an evaluated iterate. A feasible dual y gives Λ − C ⪰ Λ − Diag(y), so
   * the curvature is at most twice the most by which y passes the multipliers.
   *
   * @param curvature what the oracle found, in the model's units
   * @param knownEpsilon an ε that is already established, in the problem's units, or infinity
   */
  static Concavity at(
      Iterate iterate, Certificate certificate, double curvature, double knownEpsilon) {
    Model model = iterate.model;
    int size = model.blockSize;
    double[] dual = certificate.dual();
    double excess = 0;
    double shift = 0;
    for (int row = 0; row < model.rows; row++) {
      int original = model.order[row];
      double rowExcess =
          model.scale * dual[original * size + row % size] * model.problem.diagonal(original)
              - model.diagonal(row)
              - iterate.multipliers[row * size + row % size];
      excess = Math.max(excess, rowExcess);
      shift = Math.max(shift, model.weights[row] - model.diagonal(row));
    }
    double unit = Math.abs(model.scale);
    double epsilon =
        size > 1 ? Double.POSITIVE_INFINITY : Math.min(knownEpsilon, 2 * excess / unit);
    shift /= unit;
    int rank = iterate.geometry.rank;
    double ratio = size > 1 || rank <= 2 ? 0 : 1 - 1.0 / (rank - 1);
    int sign = model.problem.sense().sign();
    double shifted = sign * model.objective(iterate.value) + model.rows * (shift + epsilon / 2);
    double bound = ratio == 0 ? Double.POSITIVE_INFINITY : shifted / ratio - model.rows * shift;
    return new Concavity(curvature / unit, epsilon, shift, ratio, sign * bound);
  }
}
