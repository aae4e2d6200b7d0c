package io.bcm.manifold.internal.model;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.sweep.Coupling;
import io.bcm.manifold.internal.sweep.SweepPlan;
import org.jspecify.annotations.Nullable;

/**
 * Rows of a {@link StandardForm} that no entry ties to other rows, in the order of their sweeps.
 * Its problem is to maximize ⟨σ, Cσ⟩ with unit diagonal blocks, where C is the coupling.
 */
public final class Piece {
  /** Three blocks of eight columns take 12 MB at this order. */
  private static final int LEAST_NARROW_ROWS = 1 << 16;

  /** The share of a network's rows that end in one front; in a random graph it is a third. */
  private static final double FRONT_SHARE = 1.0 / 8;

  public final int rows;
  public final int blockSize;
  public final Coupling coupling;

  /** The problem's row that each row here is. */
  public final int[] order;

  /** At least each row's sum of magnitudes. Shifts of the dual are multiples of these. */
  public final double[] weights;

  public final double totalWeight;

  /** A diagonal that dominates the coupling: multipliers that are feasible as they are. */
  public final double[] dominating;

  /** See {@link SweepPlan#meshLike}. */
  public final boolean meshLike;

  /** See {@link SweepPlan#redBlackDefect}; 1 if the rows were not ordered. */
  public final double redBlackDefect;

  /**
   * The bytes of the entries as the coupling and the certifier hold them, apart from the problem.
   */
  public final double matrixBytes;

  final @Nullable SweepPlan plan;

  Piece(
      Coupling coupling, int blockSize, int[] order, @Nullable SweepPlan plan, double matrixBytes) {
    this.matrixBytes = matrixBytes;
    rows = coupling.rows;
    this.blockSize = blockSize;
    this.coupling = coupling;
    this.order = order;
    weights = coupling.rowWeights(blockSize);
    totalWeight = Sum.of(weights);
    dominating = coupling.dominatingDiagonal(weights);
    this.plan = plan;
    meshLike = plan != null && plan.meshLike;
    redBlackDefect = plan == null ? 1 : plan.redBlackDefect;
  }

  /**
   * Returns the columns on which Lanczos is fastest. Two take 1.6 times the steps of eight, and a
   * fraction of the time for each once eight no longer fit the cache.
   */
  public int lanczosColumns() {
    return rows >= LEAST_NARROW_ROWS && coupling.asSparse().isPresent() ? 2 : Certifier.DIRECTIONS;
  }

  /**
   * Returns the work of a Lanczos step on the slack: a product, and three passes over its block.
   */
  public double lanczosStepWork() {
    return coupling.productWork(Certifier.DIRECTIONS) + 3.0 * rows;
  }

  /** Returns the rank from which a solve of single rows will seldom have to grow. */
  public int likelyRank(int largestComponent, double gap) {
    return FirstRank.of(
        largestComponent,
        (double) coupling.entries() / rows,
        gap,
        meshLike,
        redBlackDefect,
        plan == null ? 1 : plan.thickness);
  }

  /**
   * Returns a guess at the order of the widest front in a Cholesky factor, which errs on the low
   * side.
   */
  public double likelyFront() {
    return plan != null && meshLike ? plan.thickness * plan.widestLevel : FRONT_SHARE * rows;
  }

  /** Returns the stacked blocks of a diagonal matrix, which is how multipliers are laid out. */
  public double[] stacked(double[] diagonal) {
    double[] blocks = new double[rows * blockSize];
    for (int row = 0; row < rows; row++) {
      blocks[row * blockSize + row % blockSize] = diagonal[row];
    }
    return blocks;
  }

  /** Returns the trace of a block-diagonal matrix whose blocks are stacked, as multipliers are. */
  public double trace(double[] blocks) {
    Sum trace = new Sum();
    for (int row = 0; row < rows; row++) {
      trace.add(blocks[row * blockSize + row % blockSize]);
    }
    return trace.value();
  }
}
