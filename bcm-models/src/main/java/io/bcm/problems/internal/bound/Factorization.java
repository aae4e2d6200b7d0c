package io.bcm.problems.internal.bound;

import io.bcm.lanczos.internal.cholesky.DenseCholesky;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;

/** A true bound from a diagonal D: if D − A = UUᵀ, then sᵀAs = trace D − ‖Uᵀs‖² for all spins. */
final class Factorization {
  private DenseCholesky factor = new DenseCholesky(0);

  /**
   * Returns the bound that leaves out ‖Uᵀs‖², or ∞ if the factorization fails. The cost is
   * finished.
   */
  double attempt(DualCost cost, IntToDoubleFunction diagonal, BooleanSupplier mustStop) {
    int size = cost.size;
    factor = factor.rows.length == size ? factor : new DenseCholesky(size);
    double trace = cost.constant;
    double magnitudes = Math.abs(cost.constant);
    for (int row = 0; row < size; row++) {
      double[] target = factor.rows[row];
      for (int column = 0; column < row; column++) {
        target[column] = -cost.matrix[row * size + column];
      }
      target[row] = diagonal.applyAsDouble(row);
      trace += target[row];
      magnitudes += Math.abs(target[row]);
    }
    double bound =
        factor.factor(mustStop)
            ? trace
                + (cost.error() + factor.backwardError() + (size + 8) * Math.ulp(1.0) * magnitudes)
            : Double.NaN;
    return Double.isNaN(bound) ? Double.POSITIVE_INFINITY : bound;
  }

  /**
   * Follows a success. Returns a true lower bound on ‖Uᵀs‖² over the spins for which a · s_one + b
   * · s_other is at least the reach in magnitude.
   */
  double leastSquare(int one, double a, int other, double b, double reach) {
    double[] vector = new double[factor.rows.length];
    vector[one] += a;
    vector[other] += b;
    return factor.leastSquare(vector, reach);
  }
}
