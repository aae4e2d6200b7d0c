package io.bcm.manifold.internal;

/** Block steps one at a time, in any order, each on a field computed afresh. */
public final class SingleSteps {
  private final Coupling coupling;
  private final Geometry.Stepper stepper;
  private final int blockSize;
  private final int width;
  private final double[][] moments;
  private final double[] field;

  public SingleSteps(Coupling coupling, Geometry geometry) {
    this.coupling = coupling;
    stepper = geometry.newStepper();
    blockSize = geometry.blockSize;
    width = geometry.width;
    moments = coupling.lowRank.newMoments(width);
    field = new double[blockSize * width];
  }

  /** Starts an epoch; this also clears the drift of the low-rank moments. */
  public void begin(double[] x) {
    coupling.lowRank.measure(x, width, moments);
  }

  public void step(double[] x, int firstRow, double omega, Tally tally) {
    coupling.multiplyRows(firstRow, firstRow + blockSize, x, width, field, 0);
    coupling.lowRank.addFields(firstRow, firstRow + blockSize, x, width, moments, field, 0);
    coupling.lowRank.account(firstRow, -1, x, width, moments);
    stepper.relax(field, 0, x, firstRow, blockSize, omega, tally);
    coupling.lowRank.account(firstRow, 1, x, width, moments);
  }
}
