package io.bcm.core.internal.policy;

/** Notices when neither the value nor the residual has improved for a long time. */
public final class StallWatch {
  /** The epochs without an improvement that are a stall: this many, and a share of all so far. */
  private static final int PATIENCE = 100;

  private static final double PATIENCE_SHARE = 0.25;

  /** An improvement takes the residual below this share of its best, past its usual noise. */
  private static final double RESIDUAL_FALL = 0.9;

  /** Or it raises the value by this share, which is above the drift of a running sum. */
  private static final double VALUE_RISE = 1e-12;

  private double bestResidual = Double.POSITIVE_INFINITY;
  private double bestValue = Double.NEGATIVE_INFINITY;
  private long epochs;
  private long improvedAt;

  /** Takes an epoch's outcome, with the value signed so that larger is better. */
  public boolean isStalled(double residual, double value) {
    epochs++;
    if (residual < RESIDUAL_FALL * bestResidual
        || value - VALUE_RISE * Math.abs(value) > bestValue) {
      bestResidual = Math.min(bestResidual, residual);
      bestValue = Math.max(bestValue, value);
      improvedAt = epochs;
    }
    return epochs - improvedAt > PATIENCE + PATIENCE_SHARE * epochs;
  }
}
