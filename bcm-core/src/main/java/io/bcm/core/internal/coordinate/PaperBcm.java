package io.bcm.core.internal.coordinate;

import io.bcm.api.SelectionRule;
import io.bcm.api.internal.Sum;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.sweep.Coupling;

/**
 * Algorithm 1 of Erdogdu, Ozdaglar, Parrilo and Vanli (2021), step by step. It keeps every field
 * g_i = Σ_j A_ij σ_j up to date, which the rules that score the rows need. {@link CoordinateAscent}
 * is its fast variant: that computes a field only when its row moves, and over-relaxes.
 */
public final class PaperBcm implements Coupling.Sweep {
  private final Iterate iterate;
  private final Coupling coupling;
  private final SelectionRule.Selector rule;
  private final Geometry.Stepper stepper;
  private final int blocks;
  private final int blockSize;
  private final int width;
  private final double[] fields;
  private final double[] change;
  private final double[] rowValues;
  private final double[] scores = new double[2];
  private final double[] gradientSquares;
  private double gradientSquare;

  public PaperBcm(Iterate iterate, SelectionRule.Selector rule) {
    this.iterate = iterate;
    this.rule = rule;
    coupling = iterate.piece().coupling;
    stepper = iterate.geometry().newStepper();
    blockSize = iterate.geometry().blockSize;
    blocks = coupling.rows / blockSize;
    width = iterate.geometry().width;
    fields = new double[iterate.factor().length];
    change = new double[blockSize * width];
    rowValues = new double[coupling.rows];
    gradientSquares = new double[blocks];
  }

  /** Runs an epoch of n steps. The fields drift, so each epoch begins as the algorithm does. */
  @Override
  public void run(double[] sigma, double omega, Geometry.StepTotals totals) {
    totals.clear();
    calculateFields(sigma);
    for (int k = 0; k < blocks; k++) {
      step(sigma, omega, totals);
    }
  }

  /** Calculates g_i for all i. */
  public void calculateFields(double[] sigma) {
    iterate.multiply(sigma, fields);
    for (int block = 0; block < blocks; block++) {
      rescore(block, sigma);
    }
    gradientSquare = Sum.of(gradientSquares);
  }

  /** The body of the algorithm's loop, which has ω = 1. */
  public void step(double[] sigma, double omega, Geometry.StepTotals totals) {
    // Choose block i by the selection rule.
    int block = Rules.next(rule, blocks);
    int first = block * blockSize;
    System.arraycopy(sigma, first * width, change, 0, change.length);
    // σ_i ← g_i / ‖g_i‖.
    stepper.relax(fields, first * width, sigma, first, blockSize, omega, totals);
    // g_j ← g_j − A_ji σ_i(old) + A_ji σ_i(new), for all j ≠ i.
    for (int k = 0; k < change.length; k++) {
      change[k] = sigma[first * width + k] - change[k];
    }
    for (int row = first; row < first + blockSize; row++) {
      addToNeighbours(row, (row - first) * width);
    }
    for (int row = first; row < first + blockSize; row++) {
      rescoreNeighbours(row, sigma);
    }
    rescore(block, sigma);
  }

  /** Returns ‖grad f‖² = 4 Σ (‖g_i‖² − ⟨σ_i, g_i⟩²). */
  public double squaredGradientNorm() {
    return gradientSquare;
  }

  private void addToNeighbours(int row, int changeOffset) {
    coupling.values(row, rowValues);
    for (int k = 0; k < coupling.lengthOfRow(row); k++) {
      coupling.kernels.addScaled(
          rowValues[k], change, changeOffset, fields, coupling.column(row, k) * width, width);
    }
  }

  private void rescoreNeighbours(int row, double[] sigma) {
    int last = row / blockSize;
    for (int k = 0; k < coupling.lengthOfRow(row); k++) {
      int other = coupling.column(row, k) / blockSize;
      if (other != last) {
        rescore(other, sigma);
        last = other;
      }
    }
  }

  private void rescore(int block, double[] sigma) {
    stepper.score(fields, block * blockSize * width, sigma, block * blockSize, scores);
    rule.update(block, scores[0], scores[1]);
    // 4(‖g‖² − ⟨σ, g⟩²), written with the gain.
    double square = scores[1] * (4 * scores[0] - scores[1]);
    gradientSquare += square - gradientSquares[block];
    gradientSquares[block] = square;
  }
}
