package io.bcm.problems.internal.model;

import io.bcm.api.internal.Csr;
import java.util.List;

/**
 * Linear constraints on 0/1 variables, by row and by variable, for sums that are kept up to date.
 */
public final class LinearSystem {
  /**
   * A running sum of coefficients that are not whole drifts by up to this many times their
   * rounding.
   */
  private static final double DRIFT = 1e3;

  public final int variables;
  public final List<LinearRow> rows;
  public final Csr byRow;
  public final Csr byVariable;

  /** The rows' ends, widened by that drift. */
  public final double[] lower;

  public final double[] upper;

  public LinearSystem(int variables, List<LinearRow> rows) {
    this.variables = variables;
    this.rows = rows;
    int[] start = new int[rows.size() + 1];
    for (int k = 0; k < rows.size(); k++) {
      start[k + 1] = Math.addExact(start[k], rows.get(k).variables.length);
    }
    Csr unsorted = new Csr(start, new int[start[rows.size()]], new double[start[rows.size()]]);
    lower = new double[rows.size()];
    upper = new double[rows.size()];
    for (int k = 0; k < rows.size(); k++) {
      LinearRow row = rows.get(k);
      int length = row.variables.length;
      System.arraycopy(row.variables, 0, unsorted.column, start[k], length);
      System.arraycopy(row.coefficients, 0, unsorted.value, start[k], length);
      lower[k] = row.lower - DRIFT * row.tolerance;
      upper[k] = row.upper + DRIFT * row.tolerance;
    }
    byVariable = unsorted.transposed(variables);
    byRow = byVariable.transposed(rows.size());
  }

  /** Returns whether a row counts true variables, as all its coefficients are 1. */
  public boolean isCount(int row) {
    for (int k = byRow.start[row]; k < byRow.start[row + 1]; k++) {
      if (byRow.value[k] != 1) {
        return false;
      }
    }
    return true;
  }

  public int length(int row) {
    return byRow.start[row + 1] - byRow.start[row];
  }
}
