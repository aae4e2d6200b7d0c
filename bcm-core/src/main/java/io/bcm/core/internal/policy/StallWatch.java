package io.bcm.core.internal.policy;

/** Notices when neither the value nor the residual has improved for a long time. */
public final class StallWatch {
  private static final int PATIENCE = 100;

  private double bestResidual = Double.POSITIVE_INFINITY;
  private double bestValue = Double.NEGATIVE_INFINITY;
  private long epochs;
  private long improvedAt;

  /** Takes an epoch's outcome, with the value signed so that larger is better. */
  public boolean isStalled(double residual, double value) {
    epochs++;
    if (residual < 0.9 * bestResidual || value - 1e-12 * Math.abs(value) > bestValue) {
      bestResidual = Math.min(bestResidual, residual);
      bestValue = Math.max(bestValue, value);
      improvedAt = epochs;
    }
    return epochs - improvedAt > PATIENCE + epochs / 4;
  }
}
