package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;

/** Multiplies by a dense coupling in one pass, in which each entry also serves its mirror image. */
final class DenseProduct implements Coupling.Product {
  private final DenseCoupling coupling;
  private final int width;

  /** The factor, with rows of zeros up to whole panels. */
  private final double[] padded;

  /** The first panel of each task. */
  private final int[] firstPanel;

  /** What each task's panels add to the rows up to their last. */
  private final double[][] sums;

  private final Workers.Job job;

  DenseProduct(DenseCoupling coupling, int width) {
    this.coupling = coupling;
    this.width = width;
    padded = new double[coupling.paddedRows * width];
    firstPanel = new int[coupling.tasks + 1];
    sums = new double[coupling.tasks][];
    for (int task = 1; task <= coupling.tasks; task++) {
      // The entries before a panel grow like the square of its number.
      double share = Math.sqrt((double) task / coupling.tasks);
      firstPanel[task] = (int) Math.round(share * coupling.matrix.panels.length);
      sums[task - 1] = new double[firstPanel[task] * Triangle.PANEL_ROWS * width];
    }
    job = new Workers.Job(coupling.tasks, (task, lane) -> runTask(task));
  }

  @Override
  public void multiply(double[] x, double[] out) {
    System.arraycopy(product(x), 0, out, 0, coupling.rows * width);
  }

  @Override
  public void forEachBatch(double[] x, Coupling.BatchConsumer consumer) {
    double[] product = product(x);
    double[] batch = new double[Geometry.BATCH_ROWS * width];
    for (int first = 0; first < coupling.rows; first += Geometry.BATCH_ROWS) {
      int count = Math.min(Geometry.BATCH_ROWS, coupling.rows - first);
      System.arraycopy(product, first * width, batch, 0, count * width);
      consumer.accept(batch, first, count, 0);
    }
  }

  private double[] product(double[] x) {
    System.arraycopy(x, 0, padded, 0, coupling.rows * width);
    coupling.workers.run(job);
    double[] total = sums[sums.length - 1];
    for (int task = 0; task < sums.length - 1; task++) {
      coupling.kernels.combine(1, total, 1, sums[task], 0, total, 0, sums[task].length);
    }
    coupling.kernels.scale(coupling.scale, total, 0, total.length);
    return total;
  }

  private void runTask(int task) {
    Arrays.fill(sums[task], 0);
    int step = DenseCoupling.cachedColumns(width);
    for (int first = 0; first < firstPanel[task + 1] * Triangle.PANEL_ROWS; first += step) {
      int from = Math.max(firstPanel[task], first / Triangle.PANEL_ROWS);
      for (int panel = from; panel < firstPanel[task + 1]; panel++) {
        addBothWays(panel, first, first + step, sums[task]);
      }
    }
  }

  private void addBothWays(int panel, int first, int last, double[] out) {
    double[] entries = coupling.matrix.panels[panel];
    int row = panel * Triangle.PANEL_ROWS;
    Kernels kernels = coupling.kernels;
    int withSquare = Math.min(last, row + Triangle.PANEL_ROWS);
    kernels.addPanel(entries, first, withSquare, padded, width, out, row * width);
    kernels.addTransposedPanel(
        entries, first, Math.min(last, row), padded, row * width, width, out, first * width);
  }
}
