package io.bcm.core.internal.policy;

/**
 * Says what a failed certificate means. Residuals and violations are multiples of the amount that
 * would just meet the gap. Unfinished ascent leaves a violation in proportion to the residual; that
 * of a saddle point stays.
 */
public record FailureDiagnosis(double violation, double residual, boolean overshoots) {
  /**
   * A violation this many times the residual calls for a higher rank, the oracle, and giving up.
   */
  static final double GROWTH_RATIO = 8;

  private static final double GROWTH_RATIO_OVERSHOOTING = 0.6;
  private static final double MARGINAL_RATIO = 3;
  private static final double ESCAPE_RATIO = 100;
  private static final double FINAL_RATIO = 1e4;

  private double growthRatio() {
    return overshoots ? GROWTH_RATIO_OVERSHOOTING : GROWTH_RATIO;
  }

  /** An attempt ends at the first sign of failure, so it understates the violation. */
  public boolean needsProbe() {
    return violation > 0 && growthRatio() * residual < 10 * violation;
  }

  public boolean isSure() {
    return violation > growthRatio() * residual;
  }

  public boolean callsForGrowth() {
    return violation > Math.max(growthRatio(), violation < 2 ? MARGINAL_RATIO : 0) * residual;
  }

  public boolean callsForEscape() {
    return violation > ESCAPE_RATIO * residual;
  }

  public boolean isFinal() {
    return violation > FINAL_RATIO * residual;
  }
}
