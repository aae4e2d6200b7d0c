package io.bcm.problems.internal.spins;

import io.bcm.api.internal.RankOne;
import io.bcm.problems.internal.model.Rows;

/** A point of a landscape with its fields, so that the gain of a flip costs O(1). */
final class Spins {
  /** A gain below this share of a row's norm is rounding. */
  static final double ROUNDING = 1e-12;

  /** Ends a descent that rounding errors keep going. */
  private static final int MOST_POLISHING_SWEEPS = 1000;

  final Landscape landscape;
  private final Rows rows;
  private final int[] columns;
  private final RankOne[] terms;

  /** The inner product of the spins with each term's vector. */
  private final double[] moments;

  private final double[] spin;

  /** The stored entries times the spins, times −4 · sign: a spin times its field is its gain. */
  private final double[] field;

  private final double toGain;

  double energy;

  Spins(Landscape landscape, boolean[] values) {
    this.landscape = landscape;
    rows = landscape.rows;
    columns = rows.columns();
    terms = landscape.terms.toArray(new RankOne[0]);
    moments = new double[terms.length];
    spin = new double[landscape.size];
    field = new double[landscape.size];
    toGain = -4 * landscape.sign;
    for (int row = 0; row < spin.length; row++) {
      spin[row] = values[row] ? 1 : -1;
      addToFields(row, spin[row]);
    }
    for (int row = 0; row < spin.length; row++) {
      energy -= gain(row) / 4;
    }
  }

  Candidate candidate() {
    boolean[] values = new boolean[spin.length];
    for (int row = 0; row < spin.length; row++) {
      values[row] = spin[row] > 0;
    }
    return new Candidate(values, energy);
  }

  double gain(int row) {
    double total = field[row];
    for (int term = 0; term < terms.length; term++) {
      double entry = terms[term].vector[row];
      total += toGain * terms[term].weight * entry * (moments[term] - entry * spin[row]);
    }
    return spin[row] * total;
  }

  /**
   * Flips a spin with the first of its entries from..to with which the pair gains more than factor
   * · thresholds[entry + offset]. Rank-one terms count as if the two were not coupled by them.
   */
  void visitPairs(int row, int from, int to, double factor, double[] thresholds, int offset) {
    double[] values = rows.values(row);
    double own = gain(row);
    double ofEntry = -2 * toGain * spin[row];
    for (int k = from; k < to; k++) {
      int other = columns[k];
      if (own + gain(other) + ofEntry * values[k] * spin[other] > factor * thresholds[k + offset]
          && other != row) {
        flip(row);
        flip(other);
        return;
      }
    }
  }

  void flip(int row) {
    energy += gain(row);
    spin[row] = -spin[row];
    addToFields(row, 2 * spin[row]);
  }

  private void addToFields(int row, double change) {
    double[] values = rows.values(row);
    double factor = toGain * change;
    if (rows.isDense()) {
      // Without the columns in between, the JIT vectorizes this.
      for (int column = 0; column < field.length; column++) {
        field[column] += factor * values[column];
      }
    } else {
      int end = rows.end(row);
      for (int k = rows.begin(row); k < end; k++) {
        field[columns[k]] += factor * values[k];
      }
    }
    for (int term = 0; term < terms.length; term++) {
      moments[term] += change * terms[term].vector[row];
    }
  }

  /** Flips each of the rows from..to whose gain is above factor · thresholds[row + offset]. */
  void visit(int from, int to, double factor, double[] thresholds, int offset) {
    for (int row = from; row < to; row++) {
      if (gain(row) > factor * thresholds[row + offset]) {
        flip(row);
      }
    }
  }

  /** Flips single spins until none gains more than rounding. */
  void polish() {
    double before = Double.NEGATIVE_INFINITY;
    for (int sweep = 0; energy > before && sweep < MOST_POLISHING_SWEEPS; sweep++) {
      before = energy;
      visit(0, spin.length, ROUNDING, landscape.rowNorms, 0);
    }
  }

  /**
   * Returns the spin that gains most, of those that do not rest at a time or else pass a record.
   * There may be no rank-one term.
   */
  int bestFlip(long[] restsUntil, long time, double record) {
    int best = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < spin.length; row++) {
      double gain = spin[row] * field[row];
      if (gain > most
          && (restsUntil[row] <= time || gain > record + ROUNDING * landscape.rowNorms[row])) {
        most = gain;
        best = row;
      }
    }
    return best;
  }
}
