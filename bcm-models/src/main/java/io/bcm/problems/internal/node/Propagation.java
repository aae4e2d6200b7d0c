package io.bcm.problems.internal.node;

import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Rows;
import java.util.Optional;

/** Finds the ties that a node's constraints force, or that lose no optimum. */
public final class Propagation {
  private Propagation() {}

  /** A problem, and the ties that made it from a whole one. */
  public record Narrowed(Partition partition, Subproblem problem) {}

  /**
   * Applies ties and all that follow from them. Returns nothing if no spins are within the
   * constraints.
   */
  public static Optional<Narrowed> close(Subproblem whole, Partition given, boolean onlyOptimum) {
    Partition partition = given;
    while (true) {
      Subproblem problem = whole.tied(partition);
      Optional<Ties> ties = of(problem, onlyOptimum);
      if (ties.isEmpty()) {
        return Optional.empty();
      } else if (ties.get().count() == 0) {
        return Optional.of(new Narrowed(partition, problem));
      }
      partition = partition.then(ties.get().toPartition());
    }
  }

  /** Returns the ties, or nothing if no spins are within the constraints. */
  private static Optional<Ties> of(Subproblem problem, boolean onlyOptimum) {
    Ties ties = new Ties(problem.size);
    for (LinearRow constraint : problem.constraints) {
      if (!force(constraint, ties) || ties.isContradictory()) {
        return Optional.empty();
      }
    }
    for (int row = 0;
        onlyOptimum && problem.constraints.isEmpty() && row < problem.size && ties.count() == 0;
        row++) {
      followDominant(problem.cost[row], row, ties);
    }
    return Optional.of(ties);
  }

  /**
   * A spin must oppose the heaviest one if the rest cannot make up for both. Returns false if the
   * constraint cannot be kept.
   */
  private static boolean force(LinearRow constraint, Ties ties) {
    double[] entries = constraint.coefficients;
    double magnitudes = constraint.magnitudes();
    if (entries.length == 0 || magnitudes <= constraint.upper) {
      return constraint.upper >= 0;
    }
    int heaviest = heaviest(entries);
    double excess = 2 * Math.abs(entries[heaviest]) - magnitudes - constraint.upper;
    for (int k = 0; k < entries.length; k++) {
      if (k != heaviest && excess + 2 * Math.abs(entries[k]) > 0) {
        ties.add(
            constraint.variables[k],
            constraint.variables[heaviest],
            (entries[k] > 0) == (entries[heaviest] > 0) ? -1 : 1);
      }
    }
    return excess <= 0 && (constraint.upper > 0 || halves(entries, magnitudes));
  }

  /** A width of 0 has whole entries, some of which must add up to half of all. */
  private static boolean halves(double[] entries, double magnitudes) {
    double unit = 0;
    for (double entry : entries) {
      unit = Rows.commonUnit(unit, entry);
    }
    return unit < 1 || magnitudes % (2 * unit) == 0;
  }

  private static void followDominant(double[] couplings, int row, Ties ties) {
    int heaviest = heaviest(couplings);
    if (couplings.length > 1
        && 2 * Math.abs(couplings[heaviest]) >= Sum.ofMagnitudes(couplings, 0, couplings.length)) {
      ties.add(
          row,
          heaviest == row ? (row + 1) % couplings.length : heaviest,
          couplings[heaviest] < 0 ? -1 : 1);
    }
  }

  private static int heaviest(double[] values) {
    int heaviest = 0;
    for (int k = 1; k < values.length; k++) {
      heaviest = Math.abs(values[k]) > Math.abs(values[heaviest]) ? k : heaviest;
    }
    return heaviest;
  }
}
