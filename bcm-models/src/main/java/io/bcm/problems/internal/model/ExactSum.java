package io.bcm.problems.internal.model;

import io.bcm.api.internal.Sum;
import java.math.BigDecimal;
import java.util.Arrays;

/**
 * A sum that is rounded once, however much cancels. It is kept as parts whose bits do not overlap
 * (Shewchuk, "Adaptive precision floating-point arithmetic", 1997), and usually there are one or
 * two.
 */
final class ExactSum {
  /** In ascending magnitude. */
  private double[] parts = new double[4];

  private int count;

  void add(double term) {
    double carried = term;
    int kept = 0;
    for (int k = 0; k < count; k++) {
      double sum = carried + parts[k];
      double lost = Sum.error(carried, parts[k], sum);
      if (lost != 0 && Double.isFinite(sum)) {
        parts[kept++] = lost;
      }
      carried = sum;
    }
    if (kept == parts.length) {
      parts = Arrays.copyOf(parts, 2 * kept);
    }
    parts[kept] = carried;
    count = kept + 1;
  }

  double value() {
    if (count <= 2) {
      return count == 2 ? parts[0] + parts[1] : parts[0];
    }
    BigDecimal sum = BigDecimal.ZERO;
    for (int k = 0; k < count; k++) {
      sum = sum.add(new BigDecimal(parts[k]));
    }
    return sum.doubleValue();
  }
}
