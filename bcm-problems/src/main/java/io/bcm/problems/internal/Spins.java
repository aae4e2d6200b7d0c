package io.bcm.problems.internal;

import io.bcm.api.internal.StoredMatrix;
import java.util.Arrays;

/** A ±1 vector s with its fields, so that the gain of a flip for sign · sᵀAs costs O(1). */
final class Spins {
  private final Rows rows;
  private final int[] columns;
  private final double[][] vectors;
  private final double[] weights;
  private final double[] moments;
  private final int sign;
  private final double[] spin;
  private final double[] field;

  /** The objective without its constant, kept up to date. */
  double energy;

  Spins(StoredMatrix cost, Rows rows, int sign) {
    this.rows = rows;
    this.sign = sign;
    columns = rows.columns();
    vectors = new double[cost.lowRank.size()][];
    weights = new double[vectors.length];
    moments = new double[vectors.length];
    for (int term = 0; term < vectors.length; term++) {
      vectors[term] = cost.lowRank.get(term).vector;
      weights[term] = cost.lowRank.get(term).weight;
    }
    spin = new double[cost.size()];
    field = new double[cost.size()];
  }

  /** Takes new values, and computes everything afresh. */
  void load(boolean[] values) {
    Arrays.fill(moments, 0);
    for (int row = 0; row < spin.length; row++) {
      spin[row] = values[row] ? 1 : -1;
      for (int term = 0; term < vectors.length; term++) {
        moments[term] += vectors[term][row] * spin[row];
      }
    }
    energy = 0;
    for (int row = 0; row < spin.length; row++) {
      field[row] = fieldOf(row);
      energy -= gain(row) / 4;
    }
  }

  private double fieldOf(int row) {
    double[] values = rows.values(row);
    int end = rows.end(row);
    double sum = 0;
    for (int k = rows.begin(row); k < end; k++) {
      sum += values[k] * spin[columns[k]];
    }
    return sum;
  }

  void store(boolean[] values) {
    for (int row = 0; row < spin.length; row++) {
      values[row] = spin[row] > 0;
    }
  }

  double gain(int row) {
    double total = field[row];
    for (int term = 0; term < vectors.length; term++) {
      double entry = vectors[term][row];
      total += weights[term] * entry * (moments[term] - entry * spin[row]);
    }
    return -4 * sign * spin[row] * total;
  }

  private void flip(int row, double gain) {
    double change = -2 * spin[row];
    spin[row] = -spin[row];
    energy += gain;
    double[] values = rows.values(row);
    int end = rows.end(row);
    for (int k = rows.begin(row); k < end; k++) {
      field[columns[k]] += change * values[k];
    }
    for (int term = 0; term < vectors.length; term++) {
      moments[term] += change * vectors[term][row];
    }
  }

  /** Flips each of the rows from..to whose gain is above factor · thresholds[row + offset]. */
  void visit(int from, int to, double factor, double[] thresholds, int offset) {
    for (int row = from; row < to; row++) {
      double gain = gain(row);
      if (gain > factor * thresholds[row + offset]) {
        flip(row, gain);
      }
    }
  }

  /** Flips single spins until none gains more than rounding. */
  void polish(double[] rowNorms) {
    boolean improved = true;
    for (int round = 0; improved && round < 1000; round++) {
      double before = energy;
      visit(0, spin.length, 1e-12, rowNorms, 0);
      improved = energy > before;
    }
  }
}
