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
    compensation += Math.abs(sum) >= Math.abs(term) ? (sum - next) + term : (term - next) + sum;
    sum = next;
  }

  public double value() {
    return sum + compensation;
  }
}
