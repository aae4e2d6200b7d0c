package io.bcm.problems.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.LinearSystem;

/** Values for some 0/1 variables, with all that the rows force. Decisions can be taken back. */
public final class Propagator {
  public static final int NO_CONFLICT = -1;

  private static final byte OPEN = 0;
  private static final byte FALSE = 1;
  private static final byte TRUE = 2;

  private final LinearSystem system;
  private final byte[] values;

  /** The least and the greatest sum that each row can still have. */
  private final double[] least;

  private final double[] most;
  private final double[] largestCoefficient;
  private final int[] openVariables;

  /** The variables that have a value, in the order in which they got it. */
  private final int[] trail;

  private int assigned;

  /** The rows that may force something, each at most once. */
  private final int[] waiting;

  private final boolean[] isWaiting;
  private int waitingRows;
  private long work;

  /** Starts without any value; {@link #propagate} gives those that the rows force by themselves. */
  public Propagator(LinearSystem system) {
    this.system = system;
    int rows = system.rows.size();
    values = new byte[system.variables];
    trail = new int[system.variables];
    least = new double[rows];
    most = new double[rows];
    largestCoefficient = new double[rows];
    openVariables = new int[rows];
    waiting = new int[rows];
    isWaiting = new boolean[rows];
    for (int row = 0; row < rows; row++) {
      for (double coefficient : system.rows.get(row).coefficients) {
        least[row] += Math.min(0, coefficient);
        most[row] += Math.max(0, coefficient);
        largestCoefficient[row] = Math.max(largestCoefficient[row], Math.abs(coefficient));
      }
      openVariables[row] = system.length(row);
      enqueue(row);
    }
  }

  public boolean isOpen(int variable) {
    return values[variable] == OPEN;
  }

  public boolean isTrue(int variable) {
    return values[variable] == TRUE;
  }

  public int openVariables(int row) {
    return openVariables[row];
  }

  /** Returns whether a row's lower end needs one of its open variables. */
  public boolean isShort(int row) {
    return least[row] < system.lower[row];
  }

  /** Returns how many variables have a value, which is a mark to go back to. */
  public int assigned() {
    return assigned;
  }

  /** Returns the variable that got its value after so many others. */
  public int assignedAt(int mark) {
    return trail[mark];
  }

  /** Returns the coefficients that were read so far. */
  public long work() {
    return work;
  }

  /** Gives an open variable a value. */
  public void assign(int variable, boolean value) {
    values[variable] = value ? TRUE : FALSE;
    trail[assigned++] = variable;
    Csr rows = system.byVariable;
    for (int k = rows.start[variable]; k < rows.start[variable + 1]; k++) {
      int row = rows.column[k];
      double room;
      if (value == (rows.value[k] > 0)) {
        least[row] += Math.abs(rows.value[k]);
        room = system.upper[row] - least[row];
      } else {
        most[row] -= Math.abs(rows.value[k]);
        room = most[row] - system.lower[row];
      }
      openVariables[row]--;
      if (room < largestCoefficient[row]) {
        enqueue(row);
      }
    }
    work += 1 + rows.start[variable + 1] - rows.start[variable];
  }

  private void enqueue(int row) {
    if (!isWaiting[row]) {
      isWaiting[row] = true;
      waiting[waitingRows++] = row;
    }
  }

  /**
   * Assigns what the rows force. Returns a row that can no longer be kept, or {@link #NO_CONFLICT}.
   * After a conflict, another call goes on with the other rows.
   */
  public int propagate() {
    while (waitingRows > 0) {
      int row = waiting[--waitingRows];
      isWaiting[row] = false;
      if (least[row] > system.upper[row] || most[row] < system.lower[row]) {
        return row;
      }
      force(row);
    }
    return NO_CONFLICT;
  }

  private void force(int row) {
    Csr terms = system.byRow;
    for (int k = terms.start[row];
        k < terms.start[row + 1] && openVariables[row] > 0;
        k++, work++) {
      if (isOpen(terms.column[k])) {
        double size = Math.abs(terms.value[k]);
        if (least[row] + size > system.upper[row]) {
          assign(terms.column[k], terms.value[k] < 0);
        } else if (most[row] - size < system.lower[row]) {
          assign(terms.column[k], terms.value[k] > 0);
        }
      }
    }
  }

  /** Takes back the values that were given since a mark, at which nothing was left to propagate. */
  public void undoTo(int mark) {
    Csr rows = system.byVariable;
    while (assigned > mark) {
      int variable = trail[--assigned];
      for (int k = rows.start[variable]; k < rows.start[variable + 1]; k++) {
        boolean raised = isTrue(variable) == (rows.value[k] > 0);
        least[rows.column[k]] -= raised ? Math.abs(rows.value[k]) : 0;
        most[rows.column[k]] += raised ? 0 : Math.abs(rows.value[k]);
        openVariables[rows.column[k]]++;
      }
      values[variable] = OPEN;
    }
    while (waitingRows > 0) {
      isWaiting[waiting[--waitingRows]] = false;
    }
  }
}
