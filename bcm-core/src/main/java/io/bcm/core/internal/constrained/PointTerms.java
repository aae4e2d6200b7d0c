package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Diagonal;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds small stand-ins for the slack's terms μ c cᵀ of the constraints σᵀc = 0, whose huge μ would
 * drown the rest in rounding. For any v, μ c cᵀ ⪰ c vᵀ + v cᵀ − v vᵀ/μ. The v here turn a slack S
 * into P S P + κ (I − P), where P projects away from every c. That is semidefinite if S is so
 * wherever the constraints hold.
 */
final class PointTerms {
  /** The most entries of all v together, and the most multiplications in finding them. */
  private static final double MOST_ENTRIES = 2e7;

  private static final double MOST_WORK = 2e9;

  /** Added to the Gram matrix's diagonal, as a share of it, since constraints may be redundant. */
  private static final double RIDGE = 1e-10;

  final List<Ball> points = new ArrayList<>();
  private final Diagonal diagonal;
  private final int rows;
  private final int count;

  /** The c, each times a power of two that makes its length about 1. */
  private final double[][] vectors;

  private final double[] factors;

  /** C (CᵀTC)⁻¹ row by row, for the typical diagonal T. */
  private final double[] dualBasis;

  PointTerms(List<StoredConstraint> constraints, Diagonal diagonal) {
    this.diagonal = diagonal;
    rows = diagonal.roots.length;
    for (int k = 0; k < constraints.size(); k++) {
      Optional<Ball> ball = Ball.of(k, constraints.get(k));
      if (ball.isPresent() && ball.get().isPoint(diagonal)) {
        points.add(ball.get());
      }
    }
    double entries = (double) rows * points.size();
    if (entries > MOST_ENTRIES || entries * points.size() > MOST_WORK) {
      points.clear();
    }
    count = points.size();
    vectors = new double[count][];
    factors = new double[count];
    for (int k = 0; k < count; k++) {
      normalize(k);
    }
    dualBasis = dualBasis();
  }

  private int[] indices(int k) {
    return points.get(k).square().indices;
  }

  private void normalize(int k) {
    vectors[k] = points.get(k).square().entries.clone();
    double length = 0;
    for (int at = 0; at < vectors[k].length; at++) {
      length = Math.hypot(length, vectors[k][at] * diagonal.roots[indices(k)[at]]);
    }
    factors[k] = Math.scalb(1.0, -Math.getExponent(length));
    Kernels.plain().scale(factors[k], vectors[k], 0, vectors[k].length);
  }

  private double[] dualBasis() {
    double[] basis = new double[rows * count];
    for (int k = 0; k < count; k++) {
      for (int at = 0; at < vectors[k].length; at++) {
        basis[indices(k)[at] * count + k] = vectors[k][at];
      }
    }
    double[][] gram = new double[count][count];
    for (int k = 0; k < count; k++) {
      for (int at = 0; at < vectors[k].length; at++) {
        int row = indices(k)[at];
        Kernels.plain()
            .addScaled(
                vectors[k][at] * diagonal.typical[row], basis, row * count, gram[k], 0, count);
      }
      gram[k][k] *= 1 + RIDGE;
    }
    SmallCholesky factor = new SmallCholesky(gram);
    for (int row = 0; row < rows; row++) {
      factor.solve(basis, row * count);
    }
    return basis;
  }

  /** Returns the v for the slack Diag(y) − matrix, which lacks these constraints' terms. */
  double[][] partners(StoredMatrix matrix, double[] y) {
    double[] scaled = dualBasis.clone();
    double kappa = 0;
    for (int row = 0; row < rows; row++) {
      Kernels.plain().scale(diagonal.typical[row], scaled, row * count, (row + 1) * count);
      kappa += Math.abs(y[row] - matrix.diagonal[row]) * diagonal.typical[row] / rows;
    }
    double[] image = matrix.multiply(scaled, count);
    double[][] within = new double[count][count];
    for (int row = 0; row < rows; row++) {
      Kernels.plain().combine(-1, image, y[row], scaled, 0, scaled, row * count, (row + 1) * count);
      for (int k = 0; k < count; k++) {
        Kernels.plain().addScaled(scaled[row * count + k], image, row * count, within[k], 0, count);
      }
    }
    Kernels.plain().combine(-1, image, kappa / 2, dualBasis);
    for (int k = 0; k < count; k++) {
      for (int at = 0; at < vectors[k].length; at++) {
        Kernels.plain()
            .addScaled(vectors[k][at] / 2, within[k], 0, image, indices(k)[at] * count, count);
      }
    }
    double[][] partners = new double[count][rows];
    for (int k = 0; k < image.length; k++) {
      partners[k % count][k / count] = image[k];
    }
    return partners;
  }

  /** Returns the multiplier with which v vᵀ/μ costs the bound a given amount. */
  double multiplierFor(int k, double[] v, double loss) {
    double norm = MatrixSum.weightedNorm(v, diagonal.roots);
    return norm * (norm / loss) * factors[k] * factors[k] / points.get(k).square().weight;
  }

  /**
   * Adds the small term that stands in for a constraint's huge one, and adds a diagonal that
   * dominates v vᵀ/μ to the margin.
   */
  void addStandIn(int k, double[] v, double multiplier, MatrixSum sum, double[] margin) {
    double mu = multiplier * points.get(k).square().weight / factors[k] / factors[k];
    if (!(mu > 0)) {
      return;
    }
    sum.subtractProduct(indices(k), vectors[k], v);
    double share =
        MatrixSum.weightedNorm(v, diagonal.roots) / mu * (1 + (rows + 8) * Math.ulp(1.0));
    for (int row = 0; row < rows; row++) {
      margin[row] += share * Math.abs(v[row]) / diagonal.roots[row];
    }
  }
}
