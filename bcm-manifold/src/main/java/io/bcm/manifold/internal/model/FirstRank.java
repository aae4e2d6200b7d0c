package io.bcm.manifold.internal.model;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.sweep.SweepPlan;

/** The rank from which a solve with a unit diagonal will seldom have to grow. */
public final class FirstRank {
  /** Optima of random graphs have a rank just under this many times ∛n, up to about n = 10⁵. */
  private static final double PER_CUBE_ROOT = 1.45;

  /** From there on their rank is this factor times n to this power. */
  private static final double LARGE_FACTOR = 0.72;

  private static final double LARGE_POWER = 0.4;

  /**
   * That factor holds up to the first of these degrees, and rises with the logarithm to the next.
   */
  private static final double SPARSE_DEGREE = 100;

  private static final double DENSE_DEGREE = 10_000;
  private static final double DENSE_FACTOR = 1.2;

  /** Without locality the gap at rank r falls like (this/r)², so a loose gap is met lower. */
  private static final double PER_ROOT_OF_GAP = 2.7;

  /** A mesh of any size reaches the default gap at this rank if it is bipartite, like a torus. */
  private static final int OF_BIPARTITE_MESH = 16;

  /** One whose red–black defect is above a limit needs more, unless the gap is loose. */
  private static final int OF_OTHER_MESH = 24;

  private static final double BIPARTITE_DEFECT = 0.1;
  private static final double LOOSE_GAP = 5e-5;

  /**
   * So does one of three dimensions: this many columns for each unit of {@link
   * SweepPlan#thickness}.
   */
  private static final double PER_THICKNESS = 10;

  private FirstRank() {}

  /** Takes the mean entries of a row, and what a {@link SweepPlan} found out about the graph. */
  public static int of(
      double rows,
      double degree,
      double gap,
      boolean meshLike,
      double redBlackDefect,
      double thickness) {
    double density = Math.log(degree / SPARSE_DEGREE) / Math.log(DENSE_DEGREE / SPARSE_DEGREE);
    double factor =
        LARGE_FACTOR + (DENSE_FACTOR - LARGE_FACTOR) * Math.max(0, Math.min(1, density));
    double ofOptimum =
        Math.max(PER_CUBE_ROOT * Math.cbrt(rows), factor * Math.pow(rows, LARGE_POWER));
    int ofMesh =
        redBlackDefect > BIPARTITE_DEFECT && gap < LOOSE_GAP ? OF_OTHER_MESH : OF_BIPARTITE_MESH;
    double needed =
        meshLike
            ? Math.min(
                1 / Math.sqrt(gap),
                Math.max(ofMesh, gap < LOOSE_GAP ? PER_THICKNESS * thickness : 0))
            : PER_ROOT_OF_GAP / Math.sqrt(gap);
    return Kernels.padded((int) Math.ceil(Math.min(ofOptimum, needed)));
  }
}
