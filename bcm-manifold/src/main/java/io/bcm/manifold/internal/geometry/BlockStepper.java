package io.bcm.manifold.internal.geometry;

/** The steps of any geometry, from nothing but its {@link BlockManifold#maximizeBlock}. */
final class BlockStepper implements Geometry.Stepper {
  /** A loss below this share of a field's norm is rounding. */
  private static final double ROUNDING = 1e-14;

  /** That method, perhaps with scratch space for one thread. */
  @FunctionalInterface
  interface Step {
    void maximizeBlock(int index, double[] field, double[] block);
  }

  private final Geometry geometry;
  private final Step step;
  private final int length;
  private final double[] aim;
  private final double[] best;
  private final double[] beyond;

  BlockStepper(Geometry geometry, Step step) {
    this.geometry = geometry;
    this.step = step;
    length = geometry.blockSize * geometry.width;
    aim = new double[length];
    best = new double[length];
    beyond = new double[length];
  }

  @Override
  public void relax(
      double[] field,
      int offset,
      double[] x,
      int firstRow,
      int count,
      double omega,
      Geometry.StepTotals totals) {
    for (int row = 0; row < count; row += geometry.blockSize) {
      relaxBlock(
          field,
          offset + row * geometry.width,
          x,
          (firstRow + row) * geometry.width,
          omega,
          totals);
    }
  }

  private void relaxBlock(
      double[] field, int offset, double[] x, int at, double omega, Geometry.StepTotals totals) {
    double before = Geometry.dot(field, offset, x, at, length);
    double after = maximize(field, offset, x, at);
    double norm = Math.abs(after);
    double[] next = best;
    if (omega != 1 && norm > 0) {
      for (int k = 0; k < length; k++) {
        aim[k] = omega * best[k] + (1 - omega) * x[at + k];
        beyond[k] = best[k];
      }
      step.maximizeBlock(at / length, aim, beyond);
      double relaxed = Geometry.dot(field, offset, beyond, 0, length);
      // Unlike on a sphere, going beyond the maximizer can descend.
      if (relaxed >= before - ROUNDING * norm) {
        next = beyond;
        after = relaxed;
      }
    }
    double change = 0;
    for (int k = 0; k < length; k++) {
      change += (next[k] - x[at + k]) * (next[k] - x[at + k]);
      x[at + k] = next[k];
    }
    totals.gain += 2 * (after - before);
    totals.movement += change * norm / geometry.blockSize;
    totals.fieldNorm += norm;
  }

  /** Leaves the maximizer in {@code best}, and returns its product with the field. */
  private double maximize(double[] field, int offset, double[] x, int at) {
    System.arraycopy(field, offset, aim, 0, length);
    System.arraycopy(x, at, best, 0, length);
    step.maximizeBlock(at / length, aim, best);
    return Geometry.dot(field, offset, best, 0, length);
  }

  @Override
  public void multipliers(
      double[] field, int offset, double[] x, int firstRow, int count, double[] multipliers) {
    for (int row = 0; row < count; row += geometry.blockSize) {
      geometry.symmetricProduct(
          field,
          offset + row * geometry.width,
          x,
          (firstRow + row) * geometry.width,
          multipliers,
          (firstRow + row) * geometry.blockSize);
    }
  }

  @Override
  public void score(double[] field, int offset, double[] x, int firstRow, double[] scores) {
    int at = firstRow * geometry.width;
    double most = maximize(field, offset, x, at);
    double gain = 0;
    for (int k = 0; k < length; k++) {
      gain += field[offset + k] * (best[k] - x[at + k]);
    }
    scores[0] = Math.abs(most);
    scores[1] = Math.max(0, 2 * gain);
  }
}
