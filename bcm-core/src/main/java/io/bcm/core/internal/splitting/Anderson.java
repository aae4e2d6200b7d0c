package io.bcm.core.internal.splitting;

import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;

/**
 * Anderson acceleration of an iteration w ← w + F(w): the next point is the mixture of the last few
 * plain ones whose residuals F cancel best (Walker and Ni, 2011).
 */
final class Anderson {
  /** The points that are mixed. More did no better on dense or on sparse problems. */
  static final int POINTS = 4;

  /** The penalty on the mixture's weights, as a share of the squared residual. */
  private static final double DAMPING = 1e-3;

  /** A mixture whose residual is this many times that of the point before is taken back. */
  private static final double MOST_GROWTH = 2;

  private final Kernels kernels = Kernels.best();

  private final double[][] residuals;
  private final double[][] plainPoints;
  private final double[][] products = new double[POINTS][POINTS];
  private int newest;
  private int known;

  Anderson(int length) {

    residuals = new double[POINTS][length];
    plainPoints = new double[POINTS][length];
  }

  /** Returns the array into which the next residual must be written. */
  double[] nextResidual() {
    return residuals[(newest + 1) % POINTS];
  }

  /** Returns an array that may be overwritten until the next step. */
  double[] scratch() {
    return plainPoints[(newest + 1) % POINTS];
  }

  /** Returns the norm of the last residual that was kept. */
  double residualNorm() {
    return Math.sqrt(products[newest][newest]);
  }

  /** Forgets the points so far, as the iteration has changed. */
  void restart() {
    known = 0;
  }

  /** Moves a point on, once its residual has been written. */
  void step(double[] point) {
    double[] residual = nextResidual();
    double square = kernels.dot(residual, residual);
    if (known > 1 && !(Math.sqrt(square) <= MOST_GROWTH * residualNorm())) {
      System.arraycopy(plainPoints[newest], 0, point, 0, point.length);
      restart();
      return;
    }
    newest = (newest + 1) % POINTS;
    known = Math.min(POINTS, known + 1);
    products[newest][newest] = square;
    for (int age = 1; age < known; age++) {
      products[newest][slot(age)] = kernels.dot(residual, residuals[slot(age)]);
      products[slot(age)][newest] = products[newest][slot(age)];
    }
    kernels.combine(1, point, 1, residual);
    System.arraycopy(point, 0, plainPoints[newest], 0, point.length);
    if (known > 1 && square > 0) {
      mix(point, residual);
    }
  }

  private void mix(double[] point, double[] residual) {
    double[] weights = weights();
    double[] plain = plainPoints[newest];
    Arrays.fill(point, 0);
    for (int age = 1; age < known; age++) {
      double weight = weights[age - 1];
      kernels.combine(1, point, weight, plainPoints[slot(age)], -weight, plain, 0, point.length);
    }
    // Mixing seeks any fixed point. One that lies back against the step is a saddle, or worse.
    boolean onward = kernels.dot(point, residual) >= 0;
    kernels.combine(onward ? 1 : 0, point, 1, plain);
  }

  /** Minimizes ‖F + Σ γ_k (F_k − F)‖² plus the damping, by elimination. */
  private double[] weights() {
    int size = known - 1;
    double[] ofNewest = products[newest];
    double[][] system = new double[size][size + 1];
    for (int row = 0; row < size; row++) {
      int one = slot(row + 1);
      for (int column = 0; column < size; column++) {
        int other = slot(column + 1);
        system[row][column] =
            products[one][other] - ofNewest[one] - ofNewest[other] + ofNewest[newest];
      }
      system[row][row] += DAMPING * ofNewest[newest];
      system[row][size] = ofNewest[newest] - ofNewest[one];
    }
    for (int pivot = 0; pivot < size; pivot++) {
      Kernels.plain().scale(1 / system[pivot][pivot], system[pivot], 0, size + 1);
      for (int row = 0; row < size; row++) {
        if (row != pivot) {
          Kernels.plain()
              .addScaled(-system[row][pivot], system[pivot], 0, system[row], 0, size + 1);
        }
      }
    }
    double[] weights = new double[size];
    for (int row = 0; row < size; row++) {
      weights[row] = system[row][size];
    }
    return weights;
  }

  private int slot(int age) {
    return (newest - age + POINTS) % POINTS;
  }
}
