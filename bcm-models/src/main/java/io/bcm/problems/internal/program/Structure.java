package io.bcm.problems.internal.program;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Require;
import io.bcm.problems.internal.labels.LabelModel;
import io.bcm.problems.internal.labels.PairWeights;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.LinearSystem;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.presolve.Propagator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A binary program as variables with labels. Each 0/1 variable is a label, unless the rows fix it.
 * Each {@linkplain Groups group} is a variable, and so is every 0/1 variable outside the groups.
 */
final class Structure {
  /** The program's own rows. */
  final LinearSystem system;

  final LabelModel labels;

  /** The spins of the fixed variables and of truth; all others are false. */
  private final boolean[] fixedSpins;

  /** Each label's 0/1 variable, and the inverse of that with −1 for a fixed one. */
  private final int[] sourceOf;

  private final int[] labelOf;
  private final int[] firstLabel;
  private final boolean[] optional;

  Structure(BinaryModel model) {
    system =
        new LinearSystem(
            model.variables, model.bindingConstraints().stream().map(LinearRow::positive).toList());
    Propagator root = new Propagator(system);
    if (root.propagate() != Propagator.NO_CONFLICT) {
      root.undoTo(0);
    }
    fixedSpins = new boolean[model.cost.size()];
    for (int spin = 0; spin < fixedSpins.length; spin++) {
      fixedSpins[spin] = spin >= model.variables || root.isTrue(spin);
    }
    int[] open = IntStream.range(0, model.variables).filter(root::isOpen).toArray();
    LinearSystem ofOpen = new LinearSystem(open.length, restricted(system.rows, open));
    Groups groups = new Groups(ofOpen);

    List<int[]> members = new ArrayList<>();
    groups.rows.forEach(row -> members.add(ofOpen.rows.get(row).variables));
    IntStream.range(0, open.length)
        .filter(variable -> !groups.isGrouped(variable))
        .forEach(variable -> members.add(new int[] {variable}));
    firstLabel = new int[members.size() + 1];
    optional = new boolean[members.size()];
    for (int variable = 0; variable < optional.length; variable++) {
      firstLabel[variable + 1] = firstLabel[variable] + members.get(variable).length;
      optional[variable] =
          variable >= groups.rows.size() || ofOpen.lower[groups.rows.get(variable)] < 1;
    }
    int[] order = members.stream().flatMapToInt(Arrays::stream).toArray();
    sourceOf = Arrays.stream(order).map(place -> open[place]).toArray();
    labelOf = placesOf(sourceOf);

    Set<Integer> grouping = new HashSet<>(groups.rows);
    int[] renamed = Csr.inverse(order);
    List<LinearRow> others =
        IntStream.range(0, ofOpen.rows.size())
            .filter(row -> !grouping.contains(row))
            .mapToObj(row -> ofOpen.rows.get(row).restricted(renamed, variable -> false))
            .toList();
    double[] weights = new double[sourceOf.length];
    labels =
        new LabelModel(
            firstLabel, optional, weights, new PairWeights(weigh(model, weights)), others);
  }

  private int[] placesOf(int[] someSpins) {
    int[] places = new int[fixedSpins.length];
    Arrays.fill(places, -1);
    for (int place = 0; place < someSpins.length; place++) {
      places[someSpins[place]] = place;
    }
    return places;
  }

  private List<LinearRow> restricted(List<LinearRow> rows, int[] open) {
    int[] places = placesOf(open);
    return rows.stream()
        .map(row -> row.restricted(places, variable -> fixedSpins[variable]).positive())
        .filter(row -> row.variables.length > 0 && !row.isRedundant())
        .toList();
  }

  /**
   * Writes the labels' weights and returns those of their pairs. With s = 2x − 1, an entry C_ij
   * adds 8 C_ij x_i x_j − 4 C_ij (x_i + x_j) and a constant.
   */
  private Csr weigh(BinaryModel model, double[] weights) {
    Rows cost = new Rows(model.cost);
    int count = sourceOf.length;
    int most = (int) Math.min(Require.MAX_ARRAY, cost.stored());
    Csr pairs = new Csr(new int[count + 2], new int[most], new double[most]);
    int slot = 0;
    for (int label = 0, variable = 0; label < count; label++) {
      variable += label == firstLabel[variable + 1] ? 1 : 0;
      double[] values = cost.values(sourceOf[label]);
      for (int k = cost.begin(sourceOf[label]); k < cost.end(sourceOf[label]); k++) {
        int spin = cost.columns()[k];
        int other = labelOf[spin];
        weights[label] += (fixedSpins[spin] ? 4 : -4) * model.sign * values[k];
        if (values[k] != 0
            && other >= 0
            && (other < firstLabel[variable] || other >= firstLabel[variable + 1])) {
          pairs.column[slot] = other;
          pairs.value[slot++] = 8 * model.sign * values[k];
        }
      }
      pairs.start[label + 1] = slot;
    }
    pairs.start[count + 1] = slot;
    return pairs.transposed(count + 1);
  }

  boolean hasLabels() {
    return sourceOf.length > 0;
  }

  /** Returns the labels nearest to values of the 0/1 variables, which need not keep the groups. */
  int[] labelsOf(boolean[] values) {
    int[] chosen = new int[optional.length];
    for (int variable = 0; variable < chosen.length; variable++) {
      chosen[variable] = optional[variable] ? sourceOf.length : firstLabel[variable];
      for (int label = firstLabel[variable]; label < firstLabel[variable + 1]; label++) {
        chosen[variable] = values[sourceOf[label]] ? label : chosen[variable];
      }
    }
    return chosen;
  }

  boolean[] spinsOf(int[] chosen) {
    boolean[] spins = fixedSpins.clone();
    for (int label : chosen) {
      if (label < sourceOf.length) {
        spins[sourceOf[label]] = true;
      }
    }
    return spins;
  }
}
