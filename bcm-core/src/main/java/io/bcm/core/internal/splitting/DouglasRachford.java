package io.bcm.core.internal.splitting;

import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Arrays;

/**
 * Douglas–Rachford splitting between the manifold and a quadratic ⟨σ, Zσ⟩, where Z is the slack of
 * fixed multipliers and β a diagonal of penalties. It works on rows that are scaled by the roots of
 * their weights:
 *
 * <pre>
 * τ ← the factor nearest to w;   σ ← (Z + β)⁻¹ β(2τ − w);   w ← w + σ − τ
 * </pre>
 *
 * At a fixed point σ = τ is stationary, and β(w − τ) is what the multipliers lack.
 */
final class DouglasRachford {
  /** The arrays of the factor's size that this holds. */
  static final int COPIES = 2 + 2 * Anderson.POINTS;

  /** The passes over such an array in one iteration, beside the solve and the nearest factor. */
  static final int PASSES = 16;

  private final Kernels kernels = Kernels.best();
  private final Piece piece;
  private final Geometry geometry;
  private final Anderson anderson;
  private final double[] roots;
  private final double[] ones;
  private final double[] rowWeights;
  private final double[] point;
  private final double[] nearest;

  DouglasRachford(Iterate iterate) {
    piece = iterate.piece();
    geometry = iterate.geometry();
    nearest = iterate.factor().clone();
    point = new double[nearest.length];
    anderson = new Anderson(point.length);
    roots = new double[piece.rows];
    ones = new double[piece.rows];
    Arrays.fill(ones, 1);
    rowWeights = new double[2 * piece.rows];
    for (int row = 0; row < roots.length; row++) {
      roots[row] = Math.sqrt(piece.weights[row]);
    }
    blend(1, 0, ones, point);
  }

  void iterate(Certifier.Inverse inverse, double[] penalties) {
    findNearest();
    double[] residual = anderson.nextResidual();
    System.arraycopy(point, 0, residual, 0, point.length);
    blend(2, -1, penalties, residual);
    inverse.solve(residual, geometry.width, anderson.scratch());
    blend(-1, 1, ones, residual);
    anderson.step(point);
  }

  /** Returns the root mean square of the rows of σ − τ, by their weights. */
  double disagreement() {
    return anderson.residualNorm() / Math.sqrt(piece.totalWeight);
  }

  /** Returns τ, which is feasible, as of the last {@link #improve}. */
  double[] factor() {
    return nearest;
  }

  /** Returns the multipliers with what they lack added, and starts again from τ. */
  double[] improve(double[] multipliers, double[] penalties) {
    findNearest();
    blend(-1, 1, ones, point);
    double[] improved = new double[multipliers.length];
    Geometry.Stepper stepper = geometry.newStepper();
    for (int first = 0; first < piece.rows; first += geometry.batchRows()) {
      int count = Math.min(geometry.batchRows(), piece.rows - first);
      stepper.multipliers(point, first * geometry.width, nearest, first, count, improved);
    }
    for (int k = 0; k < improved.length; k++) {
      improved[k] =
          multipliers[k]
              + penalties[k / piece.blockSize] * roots[k / piece.blockSize] * improved[k];
    }
    blend(1, 0, ones, point);
    anderson.restart();
    return improved;
  }

  private void findNearest() {
    System.arraycopy(point, 0, nearest, 0, point.length);
    geometry.normalize(nearest);
  }

  /**
   * Sets a matrix to a multiple of the scaled τ plus one of itself, times a number for each row.
   */
  private void blend(double ofNearest, double ofItself, double[] ofRows, double[] matrix) {
    for (int row = 0; row < roots.length; row++) {
      rowWeights[2 * row] = ofRows[row] * ofNearest * roots[row];
      rowWeights[2 * row + 1] = ofRows[row] * ofItself;
    }
    kernels.blendRows(nearest, 0, matrix, 0, piece.rows, geometry.width, rowWeights);
  }
}
