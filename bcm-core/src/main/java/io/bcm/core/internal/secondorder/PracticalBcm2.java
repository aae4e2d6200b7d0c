package io.bcm.core.internal.secondorder;

import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;

/**
 * The fast variant of {@link PaperBcm2}, with a threshold that adapts: the oracle is asked when the
 * residual is small, and asked later the next time if its step gained less than coordinate steps of
 * the same cost.
 */
public final class PracticalBcm2 implements AscentMethod {
  /** The Lanczos steps of the oracle, which find a curvature of a thousandth of ‖A‖₁. */
  public static final int ORACLE_STEPS = 40;

  /**
   * The residual, an angle, at which the oracle is first asked; saddle points show from here on.
   */
  private static final double FIRST_THRESHOLD = 1e-3;

  /**
   * The factor by which the residual must fall before an oracle that did not pay is asked again.
   */
  private static final double THRESHOLD_FALL = 4;

  /** A gain below this share of the value is rounding. */
  private static final double LEAST_GAIN = 1e-15;

  private final Iterate iterate;
  private final AscentMethod coordinates;
  private final SaddleEscape escape;
  private double threshold = FIRST_THRESHOLD;
  private double epochGain;

  public PracticalBcm2(Iterate iterate, AscentMethod coordinates, SaddleEscape escape) {
    this.iterate = iterate;
    this.coordinates = coordinates;
    this.escape = escape;
  }

  @Override
  public void epoch() {
    if (coordinates.residual() <= threshold) {
      double gain =
          escape
              .search(ORACLE_STEPS)
              .filter(direction -> direction.curvature > 0)
              .map(SaddleEscape.Direction::stepSearching)
              .orElse(0.0);
      if (gain <= ORACLE_STEPS * epochGain) {
        threshold = Math.min(threshold, coordinates.residual()) / THRESHOLD_FALL;
      }
      if (gain > 0) {
        coordinates.restart();
        return;
      }
    }
    double before = iterate.value();
    coordinates.epoch();
    epochGain = Math.max(iterate.value() - before, LEAST_GAIN * Math.abs(before));
  }

  @Override
  public double residual() {
    return coordinates.residual();
  }

  @Override
  public void restart() {
    coordinates.restart();
  }
}
