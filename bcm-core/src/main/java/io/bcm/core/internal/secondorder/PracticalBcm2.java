package io.bcm.core.internal.secondorder;

import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;

/**
 * Algorithm 2 with a threshold that adapts: the oracle is asked when the residual is small, and
 * asked later the next time if its step gained less than coordinate steps of the same cost.
 */
public final class PracticalBcm2 implements AscentMethod {
  public static final int ORACLE_STEPS = 40;

  private final Iterate iterate;
  private final AscentMethod coordinates;
  private final SaddleEscape escape;
  private double threshold = 1e-3;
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
        threshold = Math.min(threshold, coordinates.residual()) / 4;
      }
      if (gain > 0) {
        coordinates.restart();
        return;
      }
    }
    double before = iterate.value();
    coordinates.epoch();
    epochGain = Math.max(iterate.value() - before, 1e-15 * Math.abs(before));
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
