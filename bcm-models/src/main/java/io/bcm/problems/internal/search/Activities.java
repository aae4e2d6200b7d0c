package io.bcm.problems.internal.search;

import io.bcm.api.internal.Csr;

/** The sums of a linear system at an assignment, and a price for each row's violation. */
final class Activities {
  /** Keeps the sum of all prices finite. */
  static final double MOST_PRICE = 1e280;

  private final LinearSystem system;
  private final Csr byVariable;
  private final boolean[] values;
  private final double[] sums;
  private final double[] prices;
  private int violated;

  /** Starts with each row's violation at one price for a usual coefficient. */
  Activities(LinearSystem system, boolean[] spins, double price) {
    this.system = system;
    byVariable = system.byVariable;
    values = new boolean[system.variables];
    sums = new double[system.rows.size()];
    prices = new double[sums.length];
    for (int row = 0; row < sums.length; row++) {
      prices[row] = price / system.units[row];
      violated += excess(row, 0) > 0 ? 1 : 0;
    }
    for (int variable = 0; variable < values.length; variable++) {
      if (spins[variable]) {
        flip(variable);
      }
    }
  }

  private double excess(int row, double sum) {
    return sum > system.upper[row]
        ? sum - system.upper[row]
        : sum < system.lower[row] ? system.lower[row] - sum : 0;
  }

  boolean isFeasible() {
    return violated == 0;
  }

  /** Returns 1 if a flip sets the variable, and −1 if it clears it. */
  int direction(int variable) {
    return values[variable] ? -1 : 1;
  }

  /** Returns by how much a flip raises the price of all violations. */
  double costOfFlip(int variable) {
    int direction = direction(variable);
    double cost = 0;
    for (int k = byVariable.start[variable]; k < byVariable.start[variable + 1]; k++) {
      int row = byVariable.column[k];
      cost +=
          prices[row]
              * (excess(row, sums[row] + direction * byVariable.value[k]) - excess(row, sums[row]));
    }
    return cost;
  }

  void flip(int variable) {
    int direction = direction(variable);
    values[variable] = !values[variable];
    for (int k = byVariable.start[variable]; k < byVariable.start[variable + 1]; k++) {
      int row = byVariable.column[k];
      violated -= excess(row, sums[row]) > 0 ? 1 : 0;
      sums[row] += direction * byVariable.value[k];
      violated += excess(row, sums[row]) > 0 ? 1 : 0;
    }
  }

  /**
   * Raises the prices of the violated rows by a factor. If there are none, all prices fall, the
   * more slowly the more rows there are.
   */
  void adaptPrices(double factor) {
    double relief = Math.pow(factor, -1 / Math.sqrt(sums.length));
    for (int row = 0; row < sums.length; row++) {
      double price =
          prices[row] * (violated == 0 ? relief : excess(row, sums[row]) > 0 ? factor : 1);
      prices[row] = Math.max(Double.MIN_NORMAL, Math.min(MOST_PRICE, price));
    }
  }
}
