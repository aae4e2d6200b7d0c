package io.bcm.integrations.hipparchus;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.api.internal.BoundedProgress;
import java.util.Arrays;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.PointValuePair;
import org.jspecify.annotations.Nullable;

/** Stops a solve when a Hipparchus checker says that it has converged. */
final class CheckerListener implements SolveListener {
  private final @Nullable ConvergenceChecker<PointValuePair> checker;
  private @Nullable PointValuePair previous;
  private final boolean constrained;
  private boolean converged;

  CheckerListener(@Nullable ConvergenceChecker<PointValuePair> checker, boolean constrained) {
    this.constrained = constrained;
    this.checker = checker;
  }

  boolean hasConverged() {
    return converged;
  }

  @Override
  public void onProgress(Progress progress) {
    if (checker == null) {
      return;
    }
    PointValuePair current = new PointValuePair(progress.point(), progress.value(), false);
    // A rejected trust-region step would look like convergence, and a new rank cannot be compared.
    if (previous != null
        && isFeasible(progress)
        && previous.getPointRef().length == current.getPointRef().length
        && !Arrays.equals(previous.getPointRef(), current.getPointRef())
        && checker.converged((int) progress.epoch(), previous, current)) {
      converged = true;
      progress.stop();
    }
    previous = current;
  }

  /**
   * A value can stand still while the point is far from its constraints, which a checker cannot
   * see.
   */
  private boolean isFeasible(Progress progress) {
    return !constrained
        || (progress instanceof BoundedProgress own
            && own.problem().hasConstraints()
            && own.isFeasible());
  }
}
