package io.bcm.problems.internal.model;

import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triplets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An energy as tables over the labels of one or two variables. An infinite entry forbids its
 * labels. Labels are numbered through all variables. The arrays are for reading only.
 */
public final class Tables {
  /**
   * The energies of two variables' labels, of which the second's run fastest. The first variable is
   * the lower.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Pair(int first, int second, double[] energies) {}

  /** Each variable's first label, and at the end the number of labels. */
  public final int[] firstLabel;

  public final double[] ofLabels;
  public final List<Pair> pairs;
  public final double offset;

  public Tables(int[] firstLabel, double[] ofLabels, List<Pair> pairs, double offset) {
    this.firstLabel = firstLabel;
    this.ofLabels = ofLabels;
    this.pairs = pairs;
    this.offset = offset;
  }

  public int variables() {
    return firstLabel.length - 1;
  }

  public int labelsOf(int variable) {
    return firstLabel[variable + 1] - firstLabel[variable];
  }

  /** Takes each variable's label, counted from its own first. */
  public double energyOf(int[] labels) {
    double[] terms =
        DoubleStream.concat(
                IntStream.range(0, labels.length)
                    .mapToDouble(variable -> ofLabels[firstLabel[variable] + labels[variable]]),
                pairs.stream()
                    .mapToDouble(
                        pair ->
                            pair.energies[
                                labels[pair.first] * labelsOf(pair.second) + labels[pair.second]]))
            .toArray();
    ExactSum energy = new ExactSum();
    energy.add(offset);
    for (double term : terms) {
      if (term == Double.POSITIVE_INFINITY) {
        return term;
      }
      energy.add(term);
    }
    return energy.value();
  }

  /** Returns the finite energies as a QUBO's matrix, with a 0/1 variable for each label. */
  public StoredMatrix toMatrix() {
    Triplets terms = new Triplets(ofLabels.length);
    for (int label = 0; label < ofLabels.length; label++) {
      terms.addSymmetric(label, label, Double.isFinite(ofLabels[label]) ? ofLabels[label] : 0);
    }
    for (Pair pair : pairs) {
      int width = labelsOf(pair.second);
      for (int cell = 0; cell < pair.energies.length; cell++) {
        if (pair.energies[cell] != 0 && Double.isFinite(pair.energies[cell])) {
          terms.addSymmetric(
              firstLabel[pair.first] + cell / width,
              firstLabel[pair.second] + cell % width,
              pair.energies[cell] / 2);
        }
      }
    }
    return terms.toMatrix();
  }

  /** Returns the rows on those variables: one label each, and none that is forbidden. */
  public List<StatedRow> toRows() {
    List<StatedRow> rows = new ArrayList<>();
    for (int variable = 0; variable < variables(); variable++) {
      rows.add(
          sumOf(IntStream.range(firstLabel[variable], firstLabel[variable + 1]).toArray(), 1, 1));
    }
    IntStream.range(0, ofLabels.length)
        .filter(label -> ofLabels[label] == Double.POSITIVE_INFINITY)
        .forEach(label -> rows.add(sumOf(new int[] {label}, 0, 0)));
    for (Pair pair : pairs) {
      int width = labelsOf(pair.second);
      for (int label = 0; label < labelsOf(pair.first); label++) {
        int from = label * width;
        // A label and all that it forbids are one clique, since those exclude each other anyway.
        int[] clique =
            IntStream.concat(
                    IntStream.of(firstLabel[pair.first] + label),
                    IntStream.range(0, width)
                        .filter(other -> pair.energies[from + other] == Double.POSITIVE_INFINITY)
                        .map(other -> firstLabel[pair.second] + other))
                .toArray();
        if (clique.length > 1) {
          rows.add(sumOf(clique, 0, 1));
        }
      }
    }
    return rows;
  }

  private static StatedRow sumOf(int[] labels, double lower, double upper) {
    return new StatedRow(
        "", labels, Arrays.stream(labels).mapToDouble(label -> 1).toArray(), lower, upper, false);
  }
}
