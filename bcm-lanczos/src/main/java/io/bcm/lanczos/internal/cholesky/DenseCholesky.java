package io.bcm.lanczos.internal.cholesky;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * The factorization of a small dense matrix as UUᵀ, with U upper triangular, and what it proves.
 */
public final class DenseCholesky {
  /** The matrix's lower triangle, which the caller fills. Row k then becomes column k of U. */
  public final double[][] rows;

  private final Workers workers = new Workers(1);

  public DenseCholesky(int order) {
    rows = new double[order][];
    Arrays.setAll(rows, row -> new double[row + 1]);
  }

  /** Factors in place. Returns false if a pivot is not positive, or if it must stop. */
  public boolean factor(BooleanSupplier mustStop) {
    for (int end = rows.length; end > 0; end -= Front.PANEL) {
      if (mustStop.getAsBoolean()
          || Front.eliminatePanel(rows, Math.max(0, end - Front.PANEL), end, 0, workers) < 0) {
        return false;
      }
    }
    return true;
  }

  /**
   * Bounds the sum of the magnitudes of UUᵀ − matrix, as {@link Cholesky#backwardError} explains.
   */
  public double backwardError() {
    double sum = 0;
    for (double[] column : rows) {
      sum += Math.pow(Sum.ofMagnitudes(column, 0, column.length), 2);
    }
    return (rows.length + 8) * Math.ulp(1.0) * sum + Double.MIN_NORMAL;
  }

  /**
   * Returns a true lower bound on ‖Uᵀs‖² over the s of ±1 entries with bᵀs = ±reach. For any q,
   * that product is qᵀUᵀs + (b − Uq)ᵀs. It overwrites b.
   */
  public double leastSquare(double[] b, double reach) {
    double square = 0;
    double magnitudes = Sum.ofMagnitudes(b, 0, b.length);
    for (int pivot = rows.length - 1; pivot >= 0; pivot--) {
      double q = b[pivot] / rows[pivot][pivot];
      square += q * q;
      magnitudes += Math.abs(q) * Sum.ofMagnitudes(rows[pivot], 0, pivot + 1);
      Kernels.plain().addScaled(-q, rows[pivot], 0, b, 0, pivot + 1);
    }
    double rounding = (rows.length + 8) * Math.ulp(1.0);
    double left = reach - Sum.ofMagnitudes(b, 0, b.length) * (1 + rounding) - rounding * magnitudes;
    // Squares near the underflow have lost the digits that this margin counts on.
    return left > 0 && square > Math.sqrt(Double.MIN_NORMAL)
        ? left * left / square * (1 - 2 * rounding)
        : 0;
  }
}
