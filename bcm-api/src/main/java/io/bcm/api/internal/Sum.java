package io.bcm.api.internal;

/** Neumaier's compensated sum, whose error does not grow with the number of terms. */
public final class Sum {
  private double sum;
  private double compensation;

  public static double of(double[] terms) {
    Sum total = new Sum();
    for (double term : terms) {
      total.add(term);
    }
    return total.value();
  }

  public void add(double term) {
    double next = sum + term;
    compensation += error(sum, term, next);
    sum = next;
  }

  /** Returns what rounding took from the sum of two numbers. */
  static double error(double a, double b, double sum) {
    return Math.abs(a) >= Math.abs(b) ? (a - sum) + b : (b - sum) + a;
  }

  public double value() {
    return sum + compensation;
  }
}
