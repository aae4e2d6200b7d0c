package io.bcm.exact.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Removes spins that are best along the field of their neighbours, without losing the optimum:
 * those with at most three neighbours, and those with one coupling as heavy as all their others.
 */
final class Reduction {
  private static final int MOST_NEIGHBOURS = 3;

  /** What the removed spins add to every value. */
  double constant;

  /** The couplings that are left, among all spins. */
  final Csr rest;

  private final List<Map<Integer, Double>> rows = new ArrayList<>();
  private final Deque<Removed> removed = new ArrayDeque<>();

  private record Removed(int spin, Map<Integer, Double> couplings) {}

  Reduction(Csr couplings) {
    Set<Integer> waiting = new LinkedHashSet<>();
    for (int spin = 0; spin < couplings.rows(); spin++) {
      if (isRemovable(
          Arrays.copyOfRange(couplings.value, couplings.start[spin], couplings.start[spin + 1]))) {
        waiting.add(spin);
      }
    }
    rest = waiting.isEmpty() ? couplings : reduce(couplings, waiting);
  }

  private static boolean isRemovable(double[] row) {
    return row.length > 0
        && (row.length <= MOST_NEIGHBOURS
            || 2 * Arrays.stream(row).map(Math::abs).max().orElse(0)
                >= Sum.ofMagnitudes(row, 0, row.length));
  }

  private Csr reduce(Csr couplings, Set<Integer> waiting) {
    for (int spin = 0; spin < couplings.rows(); spin++) {
      rows.add(new HashMap<>());
      for (int k = couplings.start[spin]; k < couplings.start[spin + 1]; k++) {
        rows.get(spin).put(couplings.column[k], couplings.value[k]);
      }
    }
    while (!waiting.isEmpty()) {
      int spin = waiting.iterator().next();
      waiting.remove(spin);
      Map<Integer, Double> row = rows.get(spin);
      if (isRemovable(row.values().stream().mapToDouble(Double::doubleValue).toArray())) {
        remove(spin, row);
        waiting.addAll(row.keySet());
      }
    }
    Triplets left = new Triplets(rows.size());
    for (int spin = 0; spin < rows.size(); spin++) {
      for (Map.Entry<Integer, Double> entry : rows.get(spin).entrySet()) {
        if (entry.getKey() < spin) {
          left.addSymmetric(spin, entry.getKey(), entry.getValue());
        }
      }
    }
    rows.clear();
    return left.toMatrix().sparse;
  }

  /**
   * At its best the spin adds twice the magnitude of its field, which is a constant plus couplings.
   */
  private void remove(int spin, Map<Integer, Double> row) {
    removed.push(new Removed(spin, row));
    rows.set(spin, Map.of());
    List<Map.Entry<Integer, Double>> entries = new ArrayList<>(row.entrySet());
    entries.sort(Comparator.comparingDouble(entry -> -Math.abs(entry.getValue())));
    double[] values = entries.stream().mapToDouble(Map.Entry::getValue).toArray();
    int[] others = entries.stream().mapToInt(Map.Entry::getKey).toArray();
    for (int other : others) {
      rows.get(other).remove(spin);
    }
    if (values.length == MOST_NEIGHBOURS
        && Math.abs(values[0]) < Math.abs(values[1]) + Math.abs(values[2])) {
      double magnitudes = Sum.ofMagnitudes(values, 0, 3);
      constant += magnitudes;
      for (int k = 0; k < 3; k++) {
        couple(
            others[k],
            others[(k + 1) % 3],
            Math.signum(values[k])
                * Math.signum(values[(k + 1) % 3])
                * (magnitudes / 2 - Math.abs(values[(k + 2) % 3])));
      }
    } else {
      constant += 2 * Math.abs(values[0]);
      for (int k = 1; k < values.length; k++) {
        couple(others[0], others[k], Math.signum(values[0]) * values[k]);
      }
    }
  }

  private void couple(int one, int other, double value) {
    double sum = rows.get(one).getOrDefault(other, 0.0) + value;
    if (sum == 0) {
      rows.get(one).remove(other);
      rows.get(other).remove(one);
    } else {
      rows.get(one).put(other, sum);
      rows.get(other).put(one, sum);
    }
  }

  /** Sets the removed spins at their best. */
  void complete(boolean[] spins) {
    for (Removed step : removed) {
      double field = 0;
      for (Map.Entry<Integer, Double> entry : step.couplings.entrySet()) {
        field += spins[entry.getKey()] ? entry.getValue() : -entry.getValue();
      }
      spins[step.spin] = field > 0;
    }
  }
}
