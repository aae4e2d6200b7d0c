package io.bcm.manifold.internal.sweep;

import io.bcm.manifold.internal.geometry.Geometry;
import java.util.function.IntUnaryOperator;

/** An epoch of block steps in any order, each on a field computed afresh. */
final class SingleSteps implements Coupling.Sweep {
  private final Coupling coupling;
  private final Geometry.Stepper stepper;
  private final IntUnaryOperator blockOfStep;
  private final int blockSize;
  private final int width;
  private final double[][] moments;
  private final double[] field;

  SingleSteps(Coupling coupling, Geometry geometry, IntUnaryOperator blockOfStep) {
    this.coupling = coupling;
    this.blockOfStep = blockOfStep;
    stepper = geometry.newStepper();
    blockSize = geometry.blockSize;
    width = geometry.width;
    moments = coupling.lowRank.newMoments(width);
    field = new double[blockSize * width];
  }

  @Override
  public void run(double[] x, double omega, Geometry.StepTotals totals) {
    totals.clear();
    // Measuring the moments each epoch clears their drift.
    coupling.lowRank.measure(x, width, moments);
    for (int step = 0; step < coupling.rows / blockSize; step++) {
      step(x, blockOfStep.applyAsInt(step) * blockSize, omega, totals);
    }
  }

  private void step(double[] x, int firstRow, double omega, Geometry.StepTotals totals) {
    coupling.multiplyRows(firstRow, firstRow + blockSize, x, width, field, 0);
    coupling.lowRank.addFields(firstRow, firstRow + blockSize, x, width, moments, field, 0);
    coupling.lowRank.account(firstRow, -1, x, width, moments);
    stepper.relax(field, 0, x, firstRow, blockSize, omega, totals);
    coupling.lowRank.account(firstRow, 1, x, width, moments);
  }
}
