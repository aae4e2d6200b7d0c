package io.bcm.problems.internal.labels;

import java.util.Arrays;

/** The variables' present labels, with what each label would add beside those of the others. */
final class Fields {
  final int[] labels;
  final double[] ofLabels;
  double energy;
  private final LabelModel model;

  Fields(LabelModel model, int[] start) {
    this.model = model;
    labels = new int[model.variables];
    Arrays.fill(labels, model.none);
    ofLabels = model.weights.clone();
    for (int variable = 0; variable < labels.length; variable++) {
      if (start[variable] != model.none) {
        relabel(variable, start[variable]);
      }
    }
  }

  double gain(int variable, int label) {
    return ofLabels[label] - ofLabels[labels[variable]];
  }

  void relabel(int variable, int label) {
    energy += gain(variable, label);
    model.pairs.replace(labels[variable], label, ofLabels);
    labels[variable] = label;
  }
}
