package io.bcm.integrations.hipparchus;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import java.util.Arrays;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.PointValuePair;
import org.jspecify.annotations.Nullable;

/** Stops a solve when a Hipparchus checker says that it has converged. */
final class CheckerListener implements SolveListener {
  private final @Nullable ConvergenceChecker<PointValuePair> checker;
  private @Nullable PointValuePair previous;
  private boolean converged;

  CheckerListener(@Nullable ConvergenceChecker<PointValuePair> checker) {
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
        && previous.getPointRef().length == current.getPointRef().length
        && !Arrays.equals(previous.getPointRef(), current.getPointRef())
        && checker.converged((int) progress.epoch(), previous, current)) {
      converged = true;
      progress.stop();
    }
    previous = current;
  }
}
