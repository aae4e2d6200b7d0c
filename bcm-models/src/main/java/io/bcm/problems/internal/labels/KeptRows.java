package io.bcm.problems.internal.labels;

import io.bcm.problems.internal.model.LinearSystem;
import java.util.function.IntPredicate;

/**
 * Recognizes the rows that moves can keep. All their coefficients are 1 or −1, and they are of two
 * kinds. A <i>conflict</i> limits a count of optional labels from above, so giving labels up always
 * restores it. In a <i>network</i>, no label is in more than two rows, so a broken row is restored
 * by passing the fault along a path. That covers the columns of an assignment, "choose k" and
 * flows.
 */
final class KeptRows {
  private final LinearSystem system;
  private final IntPredicate isOptional;

  KeptRows(LinearSystem system, IntPredicate isOptional) {
    this.system = system;
    this.isOptional = isOptional;
  }

  boolean[] toArray() {
    int rows = system.rows.size();
    boolean[] kept = new boolean[rows];
    int[] unitRowsOfLabel = new int[system.variables];
    for (int row = 0; row < rows; row++) {
      kept[row] = isConflict(row);
      if (isUnit(row)) {
        for (int label : system.rows.get(row).variables) {
          unitRowsOfLabel[label]++;
        }
      }
    }
    for (int row = 0; row < rows; row++) {
      kept[row] |=
          isUnit(row)
              && allLabels(
                  row, label -> unitRowsOfLabel[label] <= (isOptional.test(label) ? 2 : 1));
    }
    return kept;
  }

  private boolean isUnit(int row) {
    for (double coefficient : system.rows.get(row).coefficients) {
      if (Math.abs(coefficient) != 1) {
        return false;
      }
    }
    return true;
  }

  private boolean isConflict(int row) {
    return system.isCount(row) && system.lower[row] <= 0 && allLabels(row, isOptional);
  }

  /** A stream for each of a million short rows would take seconds. */
  private boolean allLabels(int row, IntPredicate test) {
    for (int label : system.rows.get(row).variables) {
      if (!test.test(label)) {
        return false;
      }
    }
    return true;
  }
}
