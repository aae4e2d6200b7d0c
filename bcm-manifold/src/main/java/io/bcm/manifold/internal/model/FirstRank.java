package io.bcm.manifold.internal.model;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.sweep.SweepPlan;

/** The rank from which a solve with a unit diagonal will seldom have to grow. */
public final class FirstRank {
  private FirstRank() {}

  /**
   * Optima of graphs without locality have a rank near 1.5 ∛n, more from n = 10⁵ on, and a loose
   * gap is met below it. A mesh needs less. The redBlackDefect is that of a {@link SweepPlan}.
   */
  public static int of(double rows, double gap, boolean meshLike, double redBlackDefect) {
    double ofOptimum = Math.max(1.45 * Math.cbrt(rows), 0.72 * Math.pow(rows, 0.4));
    double needed =
        meshLike
            ? Math.min(1 / Math.sqrt(gap), redBlackDefect > 0.1 && gap < 5e-5 ? 24 : 16)
            : 2.7 / Math.sqrt(gap);
    return Kernels.padded((int) Math.ceil(Math.min(ofOptimum, needed)));
  }
}
