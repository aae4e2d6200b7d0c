package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;

/**
 * Takes what a group of dense rows gets from all other rows as one matrix product, then steps
 * through the group. These are the steps of the plain cyclic order.
 */
final class DenseSweep implements Coupling.Sweep {
  private final DenseCoupling coupling;
  private final Kernels kernels;
  private final int width;
  private final Geometry.Stepper stepper;

  /** The factor, with rows of zeros up to whole panels. */
  private final double[] padded;

  /** For each task, what the group gets from that task's share of the other rows. */
  private final double[][] outside;

  private final double[] field;
  private final Workers.Job product;
  private int groupStart;
  private int groupEnd;

  DenseSweep(DenseCoupling coupling, Geometry geometry) {
    this.coupling = coupling;
    kernels = coupling.kernels;
    width = geometry.width;
    stepper = geometry.newStepper();
    padded = new double[coupling.paddedRows * width];
    outside = new double[coupling.tasks][Geometry.BATCH_ROWS * width];
    field = new double[width];
    product = new Workers.Job(coupling.tasks, (task, lane) -> multiplyOutside(task));
  }

  @Override
  public void run(double[] x, double omega, Geometry.StepTotals totals) {
    totals.clear();
    System.arraycopy(x, 0, padded, 0, x.length);
    for (groupStart = 0; groupStart < coupling.rows; groupStart = groupEnd) {
      groupEnd = Math.min(coupling.paddedRows, groupStart + Geometry.BATCH_ROWS);
      coupling.workers.run(product);
      for (int task = 1; task < outside.length; task++) {
        kernels.combine(1, outside[0], 1, outside[task]);
      }
      stepThroughGroup(omega, totals);
    }
    System.arraycopy(padded, 0, x, 0, x.length);
  }

  private void stepThroughGroup(double omega, Geometry.StepTotals totals) {
    int end = Math.min(coupling.rows, groupEnd);
    for (int row = groupStart; row < end; row++) {
      coupling.multiplyUnscaled(row, groupStart, end, padded, width, field, 0);
      kernels.addScaled(1, outside[0], (row - groupStart) * width, field, 0, width);
      kernels.scale(coupling.scale, field, 0, width);
      stepper.relax(field, 0, padded, row, 1, omega, totals);
    }
  }

  private void multiplyOutside(int task) {
    double[][] panels = coupling.matrix.panels;
    int first = panels.length * task / coupling.tasks * Triangle.PANEL_ROWS;
    int last = panels.length * (task + 1) / coupling.tasks * Triangle.PANEL_ROWS;
    double[] out = outside[task];
    Arrays.fill(out, 0);
    int step = DenseCoupling.cachedColumns(width);
    for (int column = first; column < Math.min(last, groupStart); column += step) {
      int end = Math.min(column + step, Math.min(last, groupStart));
      for (int row = groupStart; row < groupEnd; row += Triangle.PANEL_ROWS) {
        double[] panel = panels[row / Triangle.PANEL_ROWS];
        kernels.addPanel(panel, column, end, padded, width, out, (row - groupStart) * width);
      }
    }
    for (int row = Math.max(first, groupEnd); row < last; row += Triangle.PANEL_ROWS) {
      double[] panel = panels[row / Triangle.PANEL_ROWS];
      kernels.addTransposedPanel(panel, groupStart, groupEnd, padded, row * width, width, out, 0);
    }
  }
}
