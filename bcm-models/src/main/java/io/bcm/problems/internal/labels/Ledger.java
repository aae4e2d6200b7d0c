package io.bcm.problems.internal.labels;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.LinearRow;
import java.util.Arrays;

/**
 * The rows' sums, and a price for missing each of their ends. A move is first <i>pending</i>, and
 * is then committed or dropped.
 */
final class Ledger {
  /** Keeps the sum of all prices finite. */
  private static final double MOST_PRICE = 1e280;

  /**
   * A kept row's price, in the model's greatest changes, which no short chain of moves outweighs.
   */
  private static final double KEEPING_PRICE = 8;

  final Menders menders;

  /** By how much the pending move raises the price of all violations. */
  double pendingCost;

  /** What it takes off the price of those rows that it improves. */
  double pendingRelief;

  private final LabelModel model;
  private final Csr byLabel;
  private final double[] lower;
  private final double[] upper;
  private final double[] committed;
  private final double[] sums;
  private final double[] priceBelow;
  private final double[] priceAbove;

  /** The rows whose sums the pending move has touched. */
  private final int[] touched;

  private final boolean[] isTouched;
  private int touchedRows;
  private int violated;

  private double debt;

  Ledger(LabelModel model, Fields fields) {
    this.model = model;
    byLabel = model.system.byVariable;
    lower = model.system.lower;
    upper = model.system.upper;
    menders = new Menders(model.system);
    committed = new double[lower.length];
    sums = new double[lower.length];
    touched = new int[lower.length];
    isTouched = new boolean[lower.length];
    priceBelow = new double[lower.length];
    Arrays.setAll(priceBelow, row -> model.kept[row] ? leastPrice(row) : firstPrice(row, fields));
    priceAbove = priceBelow.clone();
    for (int label : fields.labels) {
      shift(label, 1);
      menders.change(label);
    }
    commit();
    reckon();
  }

  private double leastPrice(int row) {
    return model.kept[row] ? KEEPING_PRICE * model.greatestChange : Double.MIN_NORMAL;
  }

  /** Returns what the row's labels are worth for each unit of their coefficients. */
  private double firstPrice(int row, Fields fields) {
    LinearRow terms = model.system.rows.get(row);
    double worth = 0;
    for (int label : terms.variables) {
      int variable = model.variableOf[label];
      worth +=
          Math.abs(
              fields.labels[variable] == label && model.optional[variable]
                  ? fields.ofLabels[label]
                  : fields.gain(variable, label));
    }
    return (worth > 0 ? worth : model.greatestChange) / terms.magnitudes();
  }

  private double penalty(int row, double sum) {
    return sum > upper[row]
        ? priceAbove[row] * (sum - upper[row])
        : sum < lower[row] ? priceBelow[row] * (lower[row] - sum) : 0;
  }

  private boolean violates(int row, double sum) {
    return sum > upper[row] || sum < lower[row];
  }

  boolean isFeasible() {
    return violated == 0;
  }

  int touchedRows() {
    return touchedRows;
  }

  int rowsOf(int label) {
    return byLabel.start[label + 1] - byLabel.start[label];
  }

  boolean isAbove(int row) {
    return sums[row] > upper[row];
  }

  /** Returns the price of all violations, without the pending move. */
  double debt() {
    return debt;
  }

  /** Adds a label, times 1 or −1, to the pending move. */
  void shift(int label, int direction) {
    for (int k = byLabel.start[label]; k < byLabel.start[label + 1]; k++) {
      int row = byLabel.column[k];
      sums[row] += direction * byLabel.value[k];
      if (!isTouched[row]) {
        isTouched[row] = true;
        touched[touchedRows++] = row;
      }
    }
  }

  /**
   * Prices the pending move. Of the rows that it harms, returns the one with the most harm for each
   * label that could mend it, or −1.
   */
  int review() {
    pendingCost = 0;
    pendingRelief = 0;
    int worst = -1;
    double worstHarm = 0;
    int worstMenders = 1;
    for (int k = 0; k < touchedRows; k++) {
      int row = touched[k];
      double harm = penalty(row, sums[row]) - penalty(row, committed[row]);
      pendingCost += harm;
      if (harm > 0) {
        int count = menders.count(row, isAbove(row));
        if (harm * worstMenders > worstHarm * count) {
          worst = row;
          worstHarm = harm;
          worstMenders = count;
        }
      } else {
        pendingRelief -= harm;
      }
    }
    return worst;
  }

  /** Returns what giving up one label for another would add to the pending cost. */
  double costOf(int left, int taken) {
    double cost = 0;
    int out = byLabel.start[left];
    int in = byLabel.start[taken];
    int outEnd = byLabel.start[left + 1];
    int inEnd = byLabel.start[taken + 1];
    while (out < outEnd || in < inEnd) {
      int outRow = out < outEnd ? byLabel.column[out] : Integer.MAX_VALUE;
      int inRow = in < inEnd ? byLabel.column[in] : Integer.MAX_VALUE;
      int row = Math.min(outRow, inRow);
      double change =
          (inRow == row ? byLabel.value[in++] : 0) - (outRow == row ? byLabel.value[out++] : 0);
      cost += penalty(row, sums[row] + change) - penalty(row, sums[row]);
    }
    return cost;
  }

  void drop() {
    while (touchedRows > 0) {
      int row = touched[--touchedRows];
      sums[row] = committed[row];
      isTouched[row] = false;
    }
  }

  void commit() {
    while (touchedRows > 0) {
      int row = touched[--touchedRows];
      violated += (violates(row, sums[row]) ? 1 : 0) - (violates(row, committed[row]) ? 1 : 0);
      committed[row] = sums[row];
      isTouched[row] = false;
    }
    debt = violated == 0 ? 0 : debt + pendingCost;
  }

  private void reckon() {
    debt = 0;
    violated = 0;
    for (int row = 0; row < sums.length; row++) {
      debt += penalty(row, sums[row]);
      violated += violates(row, sums[row]) ? 1 : 0;
    }
  }

  /**
   * Raises the prices of the ends that are missed by a factor. If there are none, all prices fall,
   * the more slowly the more rows there are.
   */
  void adaptPrices(double factor) {
    double relief = violated == 0 ? Math.pow(factor, -1 / Math.sqrt(sums.length)) : 1;
    for (int row = 0; row < sums.length; row++) {
      priceBelow[row] = adapted(row, priceBelow[row] * (sums[row] < lower[row] ? factor : relief));
      priceAbove[row] = adapted(row, priceAbove[row] * (sums[row] > upper[row] ? factor : relief));
    }
    reckon();
  }

  private double adapted(int row, double price) {
    return Math.max(leastPrice(row), Math.min(MOST_PRICE, price));
  }
}
