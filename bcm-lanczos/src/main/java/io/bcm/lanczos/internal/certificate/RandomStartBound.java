package io.bcm.lanczos.internal.certificate;

import io.bcm.lanczos.internal.krylov.Tridiagonal;

/**
 * A lower bound on the smallest eigenvalue from a Lanczos run, false with a stated probability.
 *
 * <p>The run acts on 2m Gaussian columns at once, so the start's squared component along the lowest
 * eigenvector is χ² with 2m degrees of freedom, and P(χ² &lt; c) ≤ (c/2)ᵐ/m!. If the run shows that
 * any eigenvalue below a point would have a smaller component than that, there is none. This is the
 * argument behind Theorem 8 of Erdogdu et al. (2021), applied to the polynomial that Lanczos built
 * and not to the worst case (van Dorsselaer, Hochstenbach and van der Vorst, 2000). One event
 * decides it for every step and every point.
 */
public final class RandomStartBound {
  /** The chance that any bound of one solve is false. */
  public static final double FAILURE_PROBABILITY = 1e-6;

  /** Covers the rounding of the norms and of the tridiagonal solve. */
  private static final double ROUNDING_MARGIN = 0.99;

  /** The least shift is sought to this share of itself, in at most a bisection for each bit. */
  private static final double PRECISION = 1e-3;

  private static final int MOST_BISECTIONS = 60;

  /** Beyond a row's sum: forming an entry, scaling, and the three terms of a Lanczos step. */
  private static final int FURTHER_ROUNDINGS = 32;

  private final Tridiagonal tridiagonal;
  private final double leastComponent;
  private final double error;

  /**
   * Watches a run of one of several certifiers that share the chance of failure equally.
   *
   * @param run the run's number within its solve, from 1; the runs' chances sum to the whole
   * @param error a bound on the rounding error of one step on a unit vector
   */
  public RandomStartBound(
      Tridiagonal tridiagonal, int columns, double startNorm, long run, int sharers, double error) {
    this.tridiagonal = tridiagonal;
    this.error = error;
    double chance = FAILURE_PROBABILITY / (sharers * run * (run + 1.0));
    int pairs = columns / 2;
    double factorial = 1;
    for (int k = 2; k <= pairs; k++) {
      factorial *= k;
    }
    leastComponent =
        Math.sqrt(2 * Math.pow(factorial * chance, 1.0 / pairs)) / startNorm * ROUNDING_MARGIN;
  }

  /** Returns whether the run so far shows that the operator plus the shift is positive definite. */
  public boolean shows(double shift) {
    return tridiagonal.hiddenComponent(-shift, error) < leastComponent;
  }

  /** Returns whether rounding alone rules this shift out, however long the run. */
  public boolean isBelowRounding(double shift) {
    return tridiagonal.isAbove(-shift)
        && tridiagonal.hiddenComponent(-shift, error) - tridiagonal.hiddenComponent(-shift, 0)
            >= leastComponent;
  }

  /** Returns about the least shift that is shown, or infinity if {@code most} is not. */
  public double leastShift(double most) {
    if (!shows(most)) {
      return Double.POSITIVE_INFINITY;
    }
    double low = -tridiagonal.lowest();
    double high = most;
    for (int k = 0; k < MOST_BISECTIONS && high - low > PRECISION * Math.abs(high); k++) {
      double middle = (low + high) / 2;
      if (shows(middle)) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return high;
  }

  /** Bounds the rounding error of a slack's entries plus that of a step on a unit vector. */
  public static double errorOfStep(int longestSum, double normBound) {
    return (longestSum + FURTHER_ROUNDINGS) * Math.ulp(1.0) * normBound;
  }
}
