package io.bcm.exact.internal.tree;

import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.node.Subproblem;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * Visits all spins of a tiny problem that are within its constraints and reach a cut-off, up to
 * their mirror image.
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

  /** For each spin the constraints that it is in, and their sums once it is set. */
  private final List<List<Entry>> entries = new ArrayList<>();

  private final double[][] sums;

  /** The sum must be within reach, and follows on that of an earlier spin. */
  private record Entry(int constraint, double value, double reach, int before) {}

  Enumeration(Subproblem problem, DoubleSupplier cutOff, Consumer<boolean[]> visitor) {
    this.problem = problem;
    this.cutOff = cutOff;
    this.visitor = visitor;
    int size = problem.size;
    spins = new boolean[size];
    fields = new double[size + 1][size];
    mostWithin = new double[size + 1];
    sums = new double[size + 1][problem.constraints.size()];
    for (int spin = 0; spin < size; spin++) {
      mostWithin[spin + 1] = mostWithin[spin] + 2 * Sum.ofMagnitudes(problem.cost[spin], 0, spin);
      entries.add(new ArrayList<>());
    }
    for (int constraint = 0; constraint < problem.constraints.size(); constraint++) {
      enter(constraint, problem.constraints.get(constraint));
    }
  }

  private void enter(int index, LinearRow constraint) {
    for (int k = 0; k < constraint.variables.length; k++) {
      double reach = constraint.upper;
      int before = problem.size;
      for (int other = 0; other < constraint.variables.length; other++) {
        reach +=
            constraint.variables[other] < constraint.variables[k]
                ? Math.abs(constraint.coefficients[other])
                : 0;
        before =
            constraint.variables[other] > constraint.variables[k]
                ? Math.min(before, constraint.variables[other])
                : before;
      }
      entries
          .get(constraint.variables[k])
          .add(new Entry(index, constraint.coefficients[k], reach, before));
    }
  }

  void run() {
    set(problem.size - 1, 1, problem.constant);
  }

  /** Spins are set from the last to the first. */
  private void set(int spin, int sign, double before) {
    List<Entry> inConstraints = entries.get(spin);
    for (int k = 0; k < inConstraints.size(); k++) {
      Entry entry = inConstraints.get(k);
      sums[spin][entry.constraint] = sums[entry.before][entry.constraint] + sign * entry.value;
      if (Math.abs(sums[spin][entry.constraint]) > entry.reach) {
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
