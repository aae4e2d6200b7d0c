package io.bcm.problems.internal.spins;

import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.Rows;
import java.util.List;

/**
 * The function sign · sᵀAs of a vector s of ±1 spins, without A's diagonal. A search maximizes it.
 */
final class Landscape {
  /** A longer row gets no more time, or the sweeps of a dense matrix would be few and long. */
  private static final int MOST_COUNTED_ENTRIES = 200;

  final Rows rows;
  final List<RankOne> terms;
  final int sign;
  final int size;

  /** The Euclidean norm of each row's stored entries: the size of its field among random spins. */
  final double[] rowNorms;

  Landscape(Rows rows, List<RankOne> terms, int sign) {
    this.rows = rows;
    this.terms = terms;
    this.sign = sign;
    size = rows.size();
    rowNorms = new double[size];
    for (int row = 0; row < size; row++) {
      rowNorms[row] = rowNorm(row);
    }
  }

  private double rowNorm(int row) {
    double[] values = rows.values(row);
    double unit = Sum.ofMagnitudes(values, rows.begin(row), rows.end(row));
    double square = 0;
    for (int k = rows.begin(row); unit > 0 && k < rows.end(row); k++) {
      square += (values[k] / unit) * (values[k] / unit);
    }
    return unit * Math.sqrt(square);
  }

  double largestEntry(int row) {
    double[] values = rows.values(row);
    double largest = 0;
    for (int k = rows.begin(row); k < rows.end(row); k++) {
      largest = Math.max(largest, Math.abs(values[k]));
    }
    return largest;
  }

  /** Returns the entries of some rows, by which their moves are given time. */
  long countedEntries(int[] someRows) {
    long sum = 0;
    for (int row : someRows) {
      sum += Math.min(MOST_COUNTED_ENTRIES, entries(row));
    }
    return sum;
  }

  int entries(int row) {
    return rows.end(row) - rows.begin(row);
  }

  /** Returns the local optimum that single flips reach. */
  Candidate polished(boolean[] start) {
    Spins spins = new Spins(this, start);
    spins.polish();
    return spins.candidate();
  }
}
