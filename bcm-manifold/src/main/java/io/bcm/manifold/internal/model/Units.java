package io.bcm.manifold.internal.model;

import io.bcm.api.internal.StoredMatrix;

/**
 * The way between a problem's objective and the value ⟨σ, Cσ⟩ of its scaled coupling, with the gap
 * that both share.
 *
 * @param scale turns the problem's units into the coupling's; negative when minimizing
 * @param trace what the fixed diagonal adds to the objective
 * @param absoluteSum the sum of the cost's magnitudes
 */
public record Units(double scale, double trace, double absoluteSum) {
  public double objective(double value) {
    return trace + value / scale;
  }

  public double valueOf(double objective) {
    return (objective - trace) * scale;
  }

  public double gap(double objective, double bound) {
    return StoredMatrix.gap(objective, bound, absoluteSum);
  }

  /** Returns how far above a value a bound may be, for a gap. */
  public double allowance(double value, double gap) {
    return gap * StoredMatrix.gapUnit(objective(value), absoluteSum) * Math.abs(scale);
  }
}
