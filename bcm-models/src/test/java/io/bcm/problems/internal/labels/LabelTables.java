package io.bcm.problems.internal.labels;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.model.LinearRow;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The weights of variables with equally many labels, in plain tables that are summed afresh. */
final class LabelTables {
  /** A test fills the lower triangle. */
  final double[][] pairs;

  private final int labels;
  private final double[] weights;

  LabelTables(int labels, double[] weights) {
    this.labels = labels;
    this.weights = weights;
    pairs = new double[weights.length][weights.length];
  }

  LabelModel model(boolean optional, List<LinearRow> rows) {
    CostMatrix.Builder matrix = CostMatrix.builder(weights.length + 1);
    for (int one = 0; one < weights.length; one++) {
      for (int other = 0; other < one; other++) {
        if (pairs[one][other] != 0) {
          matrix.addSymmetric(one, other, pairs[one][other]);
        }
      }
    }
    boolean[] optionals = new boolean[weights.length / labels];
    Arrays.fill(optionals, optional);
    return new LabelModel(
        IntStream.rangeClosed(0, optionals.length).map(variable -> variable * labels).toArray(),
        optionals,
        weights,
        new PairWeights(((StoredMatrix) matrix.build()).sparse),
        rows);
  }

  double energyOf(int... taken) {
    int none = weights.length;
    double energy = 0;
    for (int one : taken) {
      for (int other : taken) {
        energy +=
            one == none || other == none ? 0 : one == other ? weights[one] : pairs[one][other];
      }
    }
    return energy;
  }
}
