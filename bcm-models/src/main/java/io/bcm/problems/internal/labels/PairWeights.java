package io.bcm.problems.internal.labels;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Sum;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What two labels add to the energy when both are taken. The label after the last has no weights.
 */
public final class PairWeights {
  /** A table of all pairs is kept up to this order, at which it takes 32 MB. */
  private static final int MOST_TABULATED = 2000;

  /** Shorter rows are searched as fast as a table is read. */
  private static final int LEAST_TABULATED_ENTRIES = 8;

  /** Rows at least this full are added faster with their zeros. */
  private static final double FULL = 0.2;

  final Csr sparse;
  private final double @Nullable [][] table;
  private final boolean isFull;

  /** Takes symmetric and sorted rows, of which the last is empty. */
  public PairWeights(Csr sparse) {
    this.sparse = sparse;
    int size = sparse.rows();
    double cells = (double) size * size;
    boolean full = sparse.entries() > FULL * cells;
    boolean pays =
        full || (size <= MOST_TABULATED && sparse.entries() >= LEAST_TABULATED_ENTRIES * size);
    // The problem's data, its cost and these rows may take as much each.
    table = pays && Memory.fits(5 * Double.BYTES * cells) ? new double[size][size] : null;
    isFull = full && table != null;
    for (int label = 0; table != null && label < size; label++) {
      for (int k = sparse.start[label]; k < sparse.start[label + 1]; k++) {
        table[label][sparse.column[k]] = sparse.value[k];
      }
    }
  }

  int entries() {
    return sparse.entries();
  }

  double magnitudes(int label) {
    return Sum.ofMagnitudes(sparse.value, sparse.start[label], sparse.start[label + 1]);
  }

  /** Returns by how much a label weighs more beside one label than beside another. */
  double preference(int label, int one, int other) {
    return table != null
        ? table[label][one] - table[label][other]
        : searched(label, one) - searched(label, other);
  }

  private double searched(int one, int other) {
    int slot = Arrays.binarySearch(sparse.column, sparse.start[one], sparse.start[one + 1], other);
    return slot < 0 ? 0 : sparse.value[slot];
  }

  /** Subtracts one label's row from the fields, and adds another's. */
  void replace(int left, int taken, double[] fields) {
    if (table != null && isFull) {
      double[] out = table[left];
      double[] in = table[taken];
      for (int label = 0; label < fields.length; label++) {
        fields[label] += in[label] - out[label];
      }
      return;
    }
    for (int k = sparse.start[left]; k < sparse.start[left + 1]; k++) {
      fields[sparse.column[k]] -= sparse.value[k];
    }
    for (int k = sparse.start[taken]; k < sparse.start[taken + 1]; k++) {
      fields[sparse.column[k]] += sparse.value[k];
    }
  }
}
