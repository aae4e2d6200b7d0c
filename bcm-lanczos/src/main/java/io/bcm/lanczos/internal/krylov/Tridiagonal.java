package io.bcm.lanczos.internal.krylov;

import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/** The matrix T of a Lanczos run, with the β that leads out of it. Every query costs O(k). */
public final class Tridiagonal {
  private static final int BISECTIONS = 60;

  private double[] alpha = new double[64];
  private double[] beta = new double[64];
  private int size;
  private double normBound;

  public void add(double diagonal, double offDiagonal) {
    if (size == alpha.length) {
      alpha = Arrays.copyOf(alpha, 2 * size);
      beta = Arrays.copyOf(beta, 2 * size);
    }
    normBound = Math.max(normBound, Math.abs(diagonal) + offDiagonal + lastBeta());
    alpha[size] = diagonal;
    beta[size++] = offDiagonal;
  }

  public int size() {
    return size;
  }

  public double lastBeta() {
    return size == 0 ? 0 : beta[size - 1];
  }

  double normBound() {
    return normBound;
  }

  /** Returns whether every Ritz value is above a point. */
  public boolean isAbove(double point) {
    double pivot = alpha[0] - point;
    for (int k = 1; k < size && pivot > 0; k++) {
      pivot = alpha[k] - point - beta[k - 1] * (beta[k - 1] / pivot);
    }
    return pivot > 0;
  }

  /** Returns a point just below the lowest Ritz value. */
  public double lowest() {
    double low = -1.001 * normBound - Double.MIN_NORMAL;
    double high = alpha[0];
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (isAbove(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns the unit eigenvector of the lowest Ritz value, by inverse iteration. */
  public double[] lowestVector() {
    double[] vector = new double[size];
    vector[0] = 1;
    if (normBound > 0) {
      double point = lowest() - 1e-14 * normBound;
      for (int round = 0; round < 3; round++) {
        Kernels.plain().scale(normBound, vector, 0, size);
        solve(point, vector);
        Kernels.plain().scale(1 / Recurrence.norm(vector), vector, 0, size);
      }
    }
    return vector;
  }

  /**
   * Bounds the length of the unit start's component in the eigenspace of any eigenvalue λ ≤ point.
   *
   * <p>The computed vectors satisfy ZQ = QT + βq e_kᵀ + F, orthogonal or not. Projecting onto that
   * eigenspace, the start's component is at most β|g_k| + error · ‖g‖₁ with g = (T − λ)⁻¹e₁, and
   * below the Ritz values every |g_j| grows with λ.
   *
   * @param error a bound on the norm of each column of F
   */
  public double hiddenComponent(double point, double error) {
    if (!isAbove(point)) {
      return Double.POSITIVE_INFINITY;
    }
    double[] g = new double[size];
    g[0] = 1;
    solve(point, g);
    double oneNorm = 0;
    for (double entry : g) {
      oneNorm += Math.abs(entry);
    }
    return lastBeta() * Math.abs(g[size - 1]) + error * oneNorm;
  }

  /** Solves with T − point, which must be positive definite. */
  private void solve(double point, double[] x) {
    double[] pivots = new double[size];
    pivots[0] = alpha[0] - point;
    for (int k = 1; k < size; k++) {
      double ratio = beta[k - 1] / pivots[k - 1];
      pivots[k] = alpha[k] - point - beta[k - 1] * ratio;
      x[k] -= ratio * x[k - 1];
    }
    x[size - 1] /= pivots[size - 1];
    for (int k = size - 2; k >= 0; k--) {
      x[k] = (x[k] - beta[k] * x[k + 1]) / pivots[k];
    }
  }
}
