package io.bcm.core.internal.coordinate;

import io.bcm.api.SelectionRule;
import io.bcm.api.internal.Sum;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.geometry.StepTotals;
import io.bcm.manifold.internal.sweep.Coupling;

/**
 * An epoch for rules that need scores. As in Algorithm 1 it keeps every field and updates those
 * that a step changes; they drift, so each epoch computes them afresh.
 */
public final class PaperBcm implements Coupling.Sweep {
  private final Iterate iterate;
  private final Coupling coupling;
  private final SelectionRule.Selector selector;
  private final Geometry.Stepper stepper;
  private final double leastSquare;
  private final int blockSize;
  private final int width;
  private final double[] fields;
  private final double[] change;
  private final double[] rowValues;
  private final double[] scores = new double[2];
  private final double[] gradientSquares;
  private double gradientSquare;

  /** An epoch ends early once ‖grad f‖² is at most {@code leastSquare}, unless that is negative. */
  public PaperBcm(Iterate iterate, SelectionRule.Selector selector, double leastSquare) {
    this.iterate = iterate;
    this.selector = selector;
    this.leastSquare = leastSquare;
    coupling = iterate.piece().coupling;
    stepper = iterate.geometry().newStepper();
    blockSize = iterate.geometry().blockSize;
    width = iterate.geometry().width;
    fields = new double[iterate.factor().length];
    change = new double[blockSize * width];
    rowValues = new double[coupling.rows];
    gradientSquares = new double[coupling.rows / blockSize];
  }

  @Override
  public void run(double[] x, double omega, StepTotals totals) {
    totals.clear();
    iterate.multiply(x, fields);
    int blocks = gradientSquares.length;
    for (int block = 0; block < blocks; block++) {
      rescore(block, x);
    }
    gradientSquare = Sum.of(gradientSquares);
    for (int step = 0; step < blocks && (leastSquare < 0 || gradientSquare > leastSquare); step++) {
      step(Rules.next(selector, blocks), x, omega, totals);
    }
  }

  private void step(int block, double[] x, double omega, StepTotals totals) {
    int first = block * blockSize;
    System.arraycopy(x, first * width, change, 0, change.length);
    stepper.relax(fields, first * width, x, first, blockSize, omega, totals);
    for (int k = 0; k < change.length; k++) {
      change[k] = x[first * width + k] - change[k];
    }
    for (int row = first; row < first + blockSize; row++) {
      coupling.values(row, rowValues);
      for (int k = 0; k < coupling.lengthOfRow(row); k++) {
        coupling.kernels.addScaled(
            rowValues[k],
            change,
            (row - first) * width,
            fields,
            coupling.column(row, k) * width,
            width);
      }
    }
    for (int row = first; row < first + blockSize; row++) {
      int last = block;
      for (int k = 0; k < coupling.lengthOfRow(row); k++) {
        int other = coupling.column(row, k) / blockSize;
        if (other != last) {
          rescore(other, x);
          last = other;
        }
      }
    }
    rescore(block, x);
  }

  private void rescore(int block, double[] x) {
    stepper.score(fields, block * blockSize * width, x, block * blockSize, scores);
    selector.update(block, scores[0], scores[1]);
    // 4(‖g‖² − ⟨σ, g⟩²), written with the gain.
    double square = scores[1] * (4 * scores[0] - scores[1]);
    gradientSquare += square - gradientSquares[block];
    gradientSquares[block] = square;
  }
}
