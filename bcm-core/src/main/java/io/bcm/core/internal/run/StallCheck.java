package io.bcm.core.internal.run;

import io.bcm.core.internal.policy.StallWatch;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;

/**
 * Finds out whether a method has ceased to move. A random rule can miss the rows that would move,
 * and a trust region can shrink too far, so one plain cyclic epoch has the last word.
 */
final class StallCheck {
  /** Steps this short, as angles, are rounding. */
  private static final double STILL = 1e-14;

  private final Iterate iterate;
  private StallWatch watch = new StallWatch();

  private double lastStep = Double.POSITIVE_INFINITY;

  StallCheck(Iterate iterate) {
    this.iterate = iterate;
  }

  /** Call this once an epoch. If the check's own epoch moves the point, it tells the method. */
  boolean confirmsStall(AscentMethod method) {
    boolean still = method.residual() <= STILL;
    if (!still && !watch.isStalled(method.residual(), iterate.value())) {
      return false;
    }
    Geometry.StepTotals totals = new Geometry.StepTotals();
    iterate.sweep(iterate.piece().coupling.newSweep(iterate.geometry()), 1, totals);
    double step = totals.typicalStep();
    // The steps' lengths give the gain without the cancellation that its own sum has.
    boolean gains = totals.movement > iterate.negligibleGain();
    boolean converges = still ? !watch.isStalled(step, iterate.value()) : step < lastStep / 2;
    if (step <= STILL || !(gains || converges)) {
      return true;
    } else if (!still) {
      lastStep = step;
      restart();
    }
    method.resume();
    return false;
  }

  void restart() {
    watch = new StallWatch();
  }
}
