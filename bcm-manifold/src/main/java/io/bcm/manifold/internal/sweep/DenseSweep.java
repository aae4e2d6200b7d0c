package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Optional;

/**
 * Takes what a group of dense rows gets from all other rows as one matrix product, then steps
 * through the group. These are the steps of the plain cyclic order. While they are long, that
 * product is in single precision.
 */
final class DenseSweep implements Coupling.Sweep {
  /** Steps above this angle are a hundred times the error that single precision gives them. */
  private static final double LEAST_ROUGH_STEP = 2e-5;

  /** Below this order, compiling one more kernel takes longer than it saves. */
  private static final int LEAST_ROUGH_ROWS = 1500;

  private final DenseCoupling coupling;
  private final Kernels kernels;
  private final int width;
  private final Geometry.Stepper stepper;
  private final OuterFields exact;
  private final OuterFields rough;

  /** The factor, with rows of zeros up to whole panels. */
  private final double[] padded;

  /** For each task, what the group gets from that task's share of the other rows. */
  private final double[][] outside;

  private final double[] field;
  private final Workers.Job product;
  private OuterFields fields;
  private int groupStart;
  private int groupEnd;

  DenseSweep(DenseCoupling coupling, Geometry geometry) {
    this.coupling = coupling;
    kernels = coupling.kernels;
    width = geometry.width;
    stepper = geometry.newStepper();
    exact = new ExactOuterFields(coupling, width);
    Optional<Kernels.Single> single =
        coupling.rows < LEAST_ROUGH_ROWS ? Optional.empty() : kernels.single();
    rough = single.isPresent() ? new RoughOuterFields(coupling, single.get(), width) : exact;
    // A new sweep may meet a converged factor, as when it checks for a stall.
    fields = exact;
    padded = new double[coupling.paddedRows * width];
    outside = new double[coupling.tasks][Geometry.BATCH_ROWS * width];
    field = new double[width];
    product = new Workers.Job(coupling.tasks, (task, lane) -> multiplyOutside(task));
  }

  @Override
  public void run(double[] x, double omega, Geometry.StepTotals totals) {
    totals.clear();
    System.arraycopy(x, 0, padded, 0, x.length);
    fields.update(padded, 0, coupling.rows);
    for (groupStart = 0; groupStart < coupling.rows; groupStart = groupEnd) {
      groupEnd = Math.min(coupling.paddedRows, groupStart + Geometry.BATCH_ROWS);
      coupling.workers.run(product);
      for (int task = 1; task < outside.length; task++) {
        kernels.combine(1, outside[0], 1, outside[task]);
      }
      stepThroughGroup(omega, totals);
      fields.update(padded, groupStart, groupEnd);
    }
    System.arraycopy(padded, 0, x, 0, x.length);
    fields = totals.typicalStep() > LEAST_ROUGH_STEP ? rough : exact;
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
    int panels = coupling.matrix.panels.length;
    int first = panels * task / coupling.tasks * Triangle.PANEL_ROWS;
    int last = panels * (task + 1) / coupling.tasks * Triangle.PANEL_ROWS;
    fields.compute(groupStart, groupEnd, first, last, padded, outside[task], task);
  }
}
