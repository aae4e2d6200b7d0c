package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.RowKernels;
import java.util.Arrays;

/**
 * A gradient step on all rows at once, with the momentum β = ω − 1 (Polyak's heavy ball):
 *
 * <pre>
 * σ_i ← the unit row along σ_i + β (σ_i − its last value) + α_i (g_i − ⟨g_i, σ_i⟩ σ_i)
 * </pre>
 *
 * It holds a second factor, one step ahead. The two change places with every run, until the sweep
 * is told to unpack.
 */
final class MomentumSweep implements Coupling.Sweep {
  private static final double[] NONE = {};

  private final RowKernels kernels;
  private final Coupling.Product product;
  private final int width;
  private final double[] weights;
  private final double[] multipliers;
  private final double[][] sums;

  /** For each batch, the squared length of its last two steps together. */
  private final double[] movements;

  private double[] other = NONE;
  private boolean isOtherAhead = true;
  private double value;

  /** Takes the rows' sums of magnitudes, and their width as the coupling's row kernels count it. */
  MomentumSweep(Coupling coupling, double[] weights, int width) {
    this.weights = weights;
    this.width = width;
    kernels = coupling.rowKernels();
    product = coupling.newProduct(width, 1);
    multipliers = new double[coupling.rows];
    sums = new double[coupling.workers.lanes()][2 * Kernels.PADDING * Geometry.BATCH_ROWS];
    movements = new double[(coupling.rows - 1) / Geometry.BATCH_ROWS + 1];
  }

  @Override
  public void run(double[] x, double omega, Geometry.StepTotals totals) {
    boolean isFirst = other.length == 0;
    other = isFirst ? Arrays.copyOf(x, weights.length * width) : other;
    double[] ahead = isOtherAhead ? other : x;
    double[] last = isOtherAhead ? x : other;
    product.forEachBatch(
        ahead,
        (fields, first, count, lane) ->
            step(fields, ahead, last, first, count, omega - 1, sums[lane]));
    isOtherAhead = !isOtherAhead;
    double before = value;
    value = Sum.of(multipliers);
    totals.gain = isFirst ? 0 : value - before;
    totals.fieldNorm = Math.abs(value);
    totals.movement = totals.fieldNorm * Sum.of(movements) / 4 / weights.length;
  }

  /** Overwrites a batch of the last point's rows with those of the point after the one ahead. */
  private void step(
      double[] fields,
      double[] ahead,
      double[] last,
      int first,
      int count,
      double momentum,
      double[] sums) {
    int at = first * width;
    kernels.rowProducts(fields, 0, ahead, at, count, width, sums);
    weighFields(first, count, momentum, sums);
    kernels.blendRows(ahead, at, fields, 0, count, width, sums);
    for (int row = 0; row < count; row++) {
      sums[2 * row] = -momentum;
      sums[2 * row + 1] = 1;
    }
    kernels.blendRows(last, at, fields, 0, count, width, sums);
    kernels.rowProducts(fields, 0, fields, 0, count, width, sums);
    weighToUnit(count, sums);
    movements[first / Geometry.BATCH_ROWS] =
        kernels.blendRows(fields, 0, last, at, count, width, sums);
  }

  private void weighFields(int first, int count, double momentum, double[] sums) {
    for (int row = 0; row < count; row++) {
      double multiplier = sums[2 * row + 1];
      double step = Coupling.stableStep(weights[first + row], multiplier, momentum);
      multipliers[first + row] = multiplier;
      sums[2 * row] = 1 + momentum - step * multiplier;
      sums[2 * row + 1] = step;
    }
  }

  /** No norm is below 1, since the gradient is orthogonal to its row. */
  private static void weighToUnit(int count, double[] sums) {
    for (int row = 0; row < count; row++) {
      sums[2 * row] = 1 / Math.sqrt(sums[2 * row]);
      sums[2 * row + 1] = 0;
    }
  }

  @Override
  public void unpack(double[] x) {
    for (int k = 0; !isOtherAhead && k < other.length; k++) {
      double entry = x[k];
      x[k] = other[k];
      other[k] = entry;
    }
    isOtherAhead = true;
  }
}
