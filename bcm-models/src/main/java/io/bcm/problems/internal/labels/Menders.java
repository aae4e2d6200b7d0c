package io.bcm.problems.internal.labels;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.model.LinearSystem;
import java.util.Arrays;

/**
 * For each row, its labels in two parts: those whose change would lower the row's sum, and after
 * them those whose change would raise it. A label changes by being taken or given up.
 */
final class Menders {
  /** Holds each row's labels where the rows' own array does. */
  final int[] labels;

  private final Csr byRow;
  private final Csr byLabel;

  /** Where each row's second part begins. */
  private final int[] middle;

  /** The entry of byLabel that is at each place, and the inverse of that. */
  private final int[] entryAt;

  private final int[] placeOf;

  /** Starts with no label taken. */
  Menders(LinearSystem system) {
    byRow = system.byRow;
    byLabel = system.byVariable;
    labels = new int[byRow.entries()];
    entryAt = new int[labels.length];
    placeOf = new int[labels.length];
    middle = Arrays.copyOf(byRow.start, byRow.rows());
    int[] back = Arrays.copyOfRange(byRow.start, 1, byRow.rows() + 1);
    for (int label = 0; label < byLabel.rows(); label++) {
      for (int entry = byLabel.start[label]; entry < byLabel.start[label + 1]; entry++) {
        int row = byLabel.column[entry];
        put(label, entry, byLabel.value[entry] < 0 ? middle[row]++ : --back[row]);
      }
    }
  }

  private void put(int label, int entry, int place) {
    labels[place] = label;
    entryAt[place] = entry;
    placeOf[entry] = place;
  }

  int begin(int row, boolean lowering) {
    return lowering ? byRow.start[row] : middle[row];
  }

  int count(int row, boolean lowering) {
    return lowering ? middle[row] - byRow.start[row] : byRow.start[row + 1] - middle[row];
  }

  /** Moves a label that has changed to the other part of its rows. */
  void change(int label) {
    for (int entry = byLabel.start[label]; entry < byLabel.start[label + 1]; entry++) {
      int row = byLabel.column[entry];
      int place = placeOf[entry];
      int border = place < middle[row] ? --middle[row] : middle[row]++;
      put(labels[border], entryAt[border], place);
      put(label, entry, border);
    }
  }
}
