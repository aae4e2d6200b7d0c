package io.bcm.core.internal.smooth;

import io.bcm.api.ManifoldProblem;
import java.util.function.BooleanSupplier;

/** Riemannian gradient ascent: a Barzilai–Borwein step, cut back until it meets Armijo's rule. */
public final class GradientMethod extends SmoothMethod {
  /** The arrays of a point's size that the method holds. */
  public static final int COPIES = 6;

  /** Armijo's share of the first-order gain that a step must reach; the textbook value. */
  private static final double SUFFICIENT = 1e-4;

  /** After this many cuts, each to between a tenth and a half, a step is rounding. */
  private static final int MAX_CUTS = 50;

  private static final double DEEPEST_CUT = 0.1;
  private static final double LIGHTEST_CUT = 0.5;

  /** The first step's length, as a share of the manifold's typical distance. */
  private static final double FIRST_LENGTH = 1.0 / 8;

  private double step;
  private boolean longStep;

  public GradientMethod(ManifoldProblem problem, double[] point, BooleanSupplier mustStop) {
    super(problem, point, mustStop);
    step = FIRST_LENGTH * manifold.typicalDistance() / current.gradientNorm;
  }

  @Override
  public boolean step() {
    double slope = current.gradientNorm * current.gradientNorm;
    double noise = noise();
    step = Math.min(step, manifold.typicalDistance() / current.gradientNorm);
    for (int cuts = 0; slope > 0 && cuts < MAX_CUTS; cuts++) {
      manifold.retract(current.point, current.gradient, step, trial.point);
      double gain = trial.evaluate() ? trial.value - current.value : Double.NEGATIVE_INFINITY;
      double cross = kernels.dot(current.gradient, trial.gradient);
      if (Math.abs(gain) <= noise) {
        // Rounding hides the gain, but the slopes at both ends still give it.
        gain = step * (slope + cross) / 2;
      }
      if (gain >= SUFFICIENT * step * slope) {
        chooseNextStep(slope, cross);
        acceptTrial();
        return true;
      } else if (mustStop.getAsBoolean()) {
        return true;
      }
      step *=
          Math.max(DEEPEST_CUT, Math.min(LIGHTEST_CUT, step * slope / (2 * (step * slope - gain))));
    }
    return false;
  }

  private void chooseNextStep(double slope, double cross) {
    double bend = slope - cross;
    double change = slope - 2 * cross + trial.gradientNorm * trial.gradientNorm;
    longStep = !longStep;
    step *= bend <= 0 || change <= 0 ? 2 : longStep ? slope / bend : bend / change;
  }
}
