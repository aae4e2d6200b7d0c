package io.bcm.core.internal.constrained;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.List;

/**
 * A dual point in the problem's units, signed for maximizing. It need not be feasible. The arrays
 * are shared.
 */
public final class DualPoint {
  final double[] y;
  public final double[] multipliers;

  public DualPoint(double[] y, double[] multipliers) {
    this.y = y;
    this.multipliers = multipliers;
  }

  /**
   * Takes a point as {@code Certificate.dual} lays it out. A multiplier of the wrong sign becomes
   * 0.
   */
  public static DualPoint of(SdpProblem problem, double[] dual) {
    double[] signed = dual.clone();
    Kernels.plain().scale(problem.sense().sign(), signed, 0, signed.length);
    double[] multipliers = Arrays.copyOfRange(signed, problem.size(), signed.length);
    List<StoredConstraint> constraints = StoredConstraint.of(problem);
    for (int k = 0; k < multipliers.length; k++) {
      multipliers[k] =
          Double.isFinite(constraints.get(k).support(multipliers[k])) ? multipliers[k] : 0;
    }
    return new DualPoint(Arrays.copyOf(signed, problem.size()), multipliers);
  }

  /** Returns the point without multipliers whose y dominates the cost. */
  public static DualPoint dominating(ScaledProblem problem) {
    double[] y = new double[problem.rows];
    for (int row = 0; row < y.length; row++) {
      y[row] =
          (problem.piece.dominating[row] + problem.form.diagonal(row))
              / Math.abs(problem.form.scale)
              / problem.diagonal.typical[row];
    }
    return new DualPoint(y, new double[problem.constraints.size()]);
  }
}
