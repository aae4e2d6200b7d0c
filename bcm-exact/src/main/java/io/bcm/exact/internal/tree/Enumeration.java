package io.bcm.exact.internal.tree;

import io.bcm.api.internal.Sum;
import io.bcm.exact.internal.model.Limit;
import io.bcm.exact.internal.model.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * Visits all spins of a tiny problem that are within its limits and reach a cut-off, up to their
 * mirror image.
 */
final class Enumeration {
  private final Subproblem problem;
  private final DoubleSupplier cutOff;
  private final Consumer<boolean[]> visitor;
  private final boolean[] spins;

  /**
   * For each number of spins left, their fields from those that are set. Each level has its own, so
   * no error adds up.
   */
  private final double[][] fields;

  /** For each number of spins left, the most that they can add among themselves. */
  private final double[] mostWithin;

  /** For each spin the limits that it is in, and their sums once it is set. */
  private final List<List<Entry>> entries = new ArrayList<>();

  private final double[][] sums;

  /** The sum must be within reach, and follows on that of an earlier spin. */
  private record Entry(int limit, double value, double reach, int before) {}

  Enumeration(Subproblem problem, DoubleSupplier cutOff, Consumer<boolean[]> visitor) {
    this.problem = problem;
    this.cutOff = cutOff;
    this.visitor = visitor;
    int size = problem.size;
    spins = new boolean[size];
    fields = new double[size + 1][size];
    mostWithin = new double[size + 1];
    sums = new double[size + 1][problem.limits.size()];
    for (int spin = 0; spin < size; spin++) {
      mostWithin[spin + 1] = mostWithin[spin] + 2 * Sum.ofMagnitudes(problem.cost[spin], 0, spin);
      entries.add(new ArrayList<>());
    }
    for (int limit = 0; limit < problem.limits.size(); limit++) {
      enter(limit, problem.limits.get(limit));
    }
  }

  private void enter(int index, Limit limit) {
    for (int k = 0; k < limit.spins.length; k++) {
      double reach = limit.width;
      int before = problem.size;
      for (int other = 0; other < limit.spins.length; other++) {
        reach += limit.spins[other] < limit.spins[k] ? Math.abs(limit.entries[other]) : 0;
        before =
            limit.spins[other] > limit.spins[k] ? Math.min(before, limit.spins[other]) : before;
      }
      entries.get(limit.spins[k]).add(new Entry(index, limit.entries[k], reach, before));
    }
  }

  void run() {
    set(problem.size - 1, 1, problem.constant);
  }

  /** Spins are set from the last to the first. */
  private void set(int spin, int sign, double before) {
    List<Entry> inLimits = entries.get(spin);
    for (int k = 0; k < inLimits.size(); k++) {
      Entry entry = inLimits.get(k);
      sums[spin][entry.limit] = sums[entry.before][entry.limit] + sign * entry.value;
      if (Math.abs(sums[spin][entry.limit]) > entry.reach) {
        return;
      }
    }
    spins[spin] = sign > 0;
    double value = before + 2 * sign * fields[spin + 1][spin];
    double most = value + mostWithin[spin];
    for (int other = 0; other < spin; other++) {
      fields[spin][other] = fields[spin + 1][other] + sign * problem.cost[spin][other];
      most += 2 * Math.abs(fields[spin][other]);
    }
    if (most < cutOff.getAsDouble()) {
      return;
    }
    if (spin == 0) {
      visitor.accept(spins);
    } else {
      int likely = fields[spin][spin - 1] < 0 ? -1 : 1;
      set(spin - 1, likely, value);
      set(spin - 1, -likely, value);
    }
  }
}
