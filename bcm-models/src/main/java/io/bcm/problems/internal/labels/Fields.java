package io.bcm.problems.internal.labels;

import io.bcm.problems.internal.search.Noise;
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

  /**
   * Offers each variable one other label, whatever the rows say. Returns the losing moves that were
   * made.
   */
  int sweep(int[] movable, double temperature, Noise noise, int firstPlace) {
    int losing = 0;
    int place = firstPlace;
    double leastLoss = LabelModel.ROUNDING * model.greatestChange;
    for (int variable : movable) {
      int own = labels[variable];
      int first = model.firstLabel[variable];
      int others = model.firstLabel[variable + 1] - first - (model.optional[variable] ? 0 : 1);
      int label = first + Noise.below(others, ++place);
      // The turn of the present label goes to the last one, or to giving it up.
      // A mask picks it, since a branch would be mispredicted half the time.
      int spare = model.optional[variable] ? model.none : first + others;
      label += (spare - label) & (((label ^ own) - 1) >> 31);
      double gain = ofLabels[label] - ofLabels[own];
      if (gain > -temperature * noise.at(place)) {
        relabel(variable, label);
        losing += gain < -leastLoss ? 1 : 0;
      }
    }
    return losing;
  }
}
