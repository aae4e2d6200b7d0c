package io.bcm.problems.internal.search;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.LinearRow;
import java.util.List;

/**
 * Linear constraints on spins that stand for 0/1 variables, by row and by variable. Any further
 * spin stands for true.
 */
final class LinearSystem {
  /**
   * A running sum of coefficients that are not whole drifts by up to this many times their
   * rounding.
   */
  private static final double DRIFT = 1e3;

  final int variables;
  final List<LinearRow> rows;
  final Csr byRow;
  final Csr byVariable;
  final double[] lower;
  final double[] upper;

  /** Each row's mean magnitude of a coefficient, in which its violation is counted. */
  final double[] units;

  LinearSystem(int variables, List<LinearRow> rows) {
    this.variables = variables;
    this.rows = rows;
    int[] start = new int[rows.size() + 1];
    for (int k = 0; k < rows.size(); k++) {
      start[k + 1] = Math.addExact(start[k], rows.get(k).variables.length);
    }
    byRow = new Csr(start, new int[start[rows.size()]], new double[start[rows.size()]]);
    lower = new double[rows.size()];
    upper = new double[rows.size()];
    units = new double[rows.size()];
    for (int k = 0; k < rows.size(); k++) {
      LinearRow row = rows.get(k);
      int length = row.variables.length;
      System.arraycopy(row.variables, 0, byRow.column, start[k], length);
      System.arraycopy(row.coefficients, 0, byRow.value, start[k], length);
      lower[k] = row.lower - DRIFT * row.tolerance;
      upper[k] = row.upper + DRIFT * row.tolerance;
      units[k] = row.magnitudes() / length;
    }
    byVariable = byRow.transposed(variables);
  }

  /** Returns the pairs of variables that share a row, counted once for each row. */
  double pairs() {
    double pairs = 0;
    for (LinearRow row : rows) {
      pairs += Math.pow(row.variables.length, 2) / 2;
    }
    return pairs;
  }
}
