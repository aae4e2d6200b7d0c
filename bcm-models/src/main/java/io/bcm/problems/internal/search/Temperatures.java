package io.bcm.problems.internal.search;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * The range of an annealing run. At temperature T a move that loses L is taken with a chance of
 * exp(−L/T).
 */
public record Temperatures(double hot, double cold) {
  /** Each halves the logarithm of the range in which a temperature is sought. */
  private static final int BISECTIONS = 20;

  /**
   * Returns the temperatures at which given shares of some moves are taken.
   *
   * @param losses positive, and at least one
   */
  public static Temperatures taking(double hotShare, double coldShare, double[] losses) {
    return new Temperatures(taking(hotShare, losses), taking(coldShare, losses));
  }

  /** Returns the temperature at which a share of those moves is taken. */
  public static double taking(double share, double[] losses) {
    DoubleSummaryStatistics range = Arrays.stream(losses).summaryStatistics();
    double low = range.getMin() / -Math.log(share);
    double high = range.getMax() / -Math.log(share);
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = Math.sqrt(low) * Math.sqrt(high);
      double taken = 0;
      for (double loss : losses) {
        taken += Math.exp(-loss / middle);
      }
      if (taken > share * losses.length) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return Math.max(Double.MIN_NORMAL, high);
  }

  /** Returns the temperature at a share of the way from hot down to cold. */
  public double at(double wayDown) {
    return hot * Math.pow(cold / hot, wayDown);
  }
}
