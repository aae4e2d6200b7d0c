package io.bcm.problems.internal.labels;

import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.LinearSystem;
import java.util.Arrays;
import java.util.List;

/**
 * Variables that each take one of their labels. The energy, which is maximized, adds up the weights
 * of the labels that are taken and of their pairs. Rows limit sums over those labels.
 *
 * <p>Labels are numbered through all variables. An <i>optional</i> variable may also take {@link
 * #none}, which has no weight and is in no row. So a 0/1 variable is an optional one with one
 * label.
 */
public final class LabelModel {
  /** A gain below this share of the greatest change is rounding. */
  static final double ROUNDING = 1e-13;

  final int variables;

  /** The number of labels, which is also the index that stands for no label. */
  final int none;

  /** Each variable's first label, and at the end the number of labels. */
  final int[] firstLabel;

  final boolean[] optional;
  final int[] variableOf;
  final double[] weights;
  final PairWeights pairs;

  /** Its variables are the labels, and {@link #none}. */
  final LinearSystem system;

  /** The rows that a chain of moves can usually restore, so that no move needs to break them. */
  final boolean[] kept;

  /** More than any one variable can change the energy by. */
  final double greatestChange;

  /** Keeps the arrays. Two labels of one variable must have no weight between them. */
  public LabelModel(
      int[] firstLabel,
      boolean[] optional,
      double[] weights,
      PairWeights pairs,
      List<LinearRow> rows) {
    this.firstLabel = firstLabel;
    this.optional = optional;
    this.pairs = pairs;
    variables = optional.length;
    none = firstLabel[variables];
    this.weights = Arrays.copyOf(weights, none + 1);
    variableOf = new int[none];
    for (int variable = 0; variable < variables; variable++) {
      Arrays.fill(variableOf, firstLabel[variable], firstLabel[variable + 1], variable);
    }
    system = new LinearSystem(none + 1, rows);
    kept = new KeptRows(system, label -> optional[variableOf[label]]).toArray();
    double greatest = 0;
    for (int label = 0; label < none; label++) {
      greatest = Math.max(greatest, Math.abs(weights[label]) + pairs.magnitudes(label));
    }
    greatestChange = greatest > 0 ? 2 * greatest : 1;
  }

  /** Returns a variable's label in a row, or −1. */
  int labelIn(int variable, int row) {
    int[] labels = system.byRow.column;
    int from = system.byRow.start[row];
    int to = system.byRow.start[row + 1];
    // In a full assignment, every variable has one label in every row.
    int slot = from + variable;
    if (slot >= to || variableOf[labels[slot]] != variable) {
      slot = Arrays.binarySearch(labels, from, to, firstLabel[variable]);
      slot = slot < 0 ? ~slot : slot;
    }
    return slot < to && variableOf[labels[slot]] == variable ? labels[slot] : -1;
  }

  /** Returns labels with their energy. */
  public Labeling scored(int[] labels) {
    return new Labeling(labels, new Fields(this, labels).energy);
  }

  /** Returns whether there are no rows, so that each variable can move alone. */
  boolean isFree() {
    return system.rows.isEmpty();
  }
}
