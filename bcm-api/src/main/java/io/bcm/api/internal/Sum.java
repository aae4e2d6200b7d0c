package io.bcm.api.internal;

/** Neumaier's compensated sum, whose error does not grow with the number of terms. */
public final class Sum {
  /** Compensating only every so many terms is nearly as fast as a plain sum. */
  private static final int PLAIN_TERMS = 8;

  /**
   * The relative error of {@link #ofMagnitudes}, counting twice the unit roundoff for each term.
   */
  public static final double MAGNITUDES_ERROR = PLAIN_TERMS * Math.ulp(1.0);

  private double sum;
  private double compensation;

  public static double of(double[] terms) {
    Sum total = new Sum();
    for (double term : terms) {
      total.add(term);
    }
    return total.value();
  }

  /** Sums |terms[k]| from..to, with an error of at most {@link #MAGNITUDES_ERROR} of the sum. */
  public static double ofMagnitudes(double[] terms, int from, int to) {
    double sum = 0;
    double lost = 0;
    for (int first = from; first < to; first += PLAIN_TERMS) {
      double part = 0;
      for (int k = first; k < Math.min(to, first + PLAIN_TERMS); k++) {
        part += Math.abs(terms[k]);
      }
      double next = sum + part;
      lost += error(sum, part, next);
      sum = next;
    }
    return sum + lost;
  }

  public void add(double term) {
    double next = sum + term;
    compensation += error(sum, term, next);
    sum = next;
  }

  /** Returns what rounding took from the sum of two numbers. */
  public static double error(double a, double b, double sum) {
    return Math.abs(a) >= Math.abs(b) ? (a - sum) + b : (b - sum) + a;
  }

  public double value() {
    return sum + compensation;
  }
}
