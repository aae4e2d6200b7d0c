package io.bcm.problems.internal.program;

import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearSystem;
import io.bcm.problems.internal.presolve.Propagator;
import io.bcm.problems.internal.search.Heights;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a feasible assignment by deciding one variable after another, with all that the rows
 * force. A decision that fails is turned round. Rows that need one of their variables come first:
 * the one with the fewest left, for the conflicts that it has had. The weights of those conflicts
 * outlast the restarts.
 */
final class Dive {
  /** The conflicts before the first restart, and their growth from each to the next. */
  private static final double FIRST_CONFLICTS = 20;

  private static final double CONFLICTS_GROWTH = 1.1;

  /** A restart blurs the heights by this share of their usual size. */
  private static final double BLUR = 0.3;

  /** The most rows that are compared for one decision, which keeps a dive's time linear. */
  private static final int COMPARED_ROWS = 256;

  /** Sorting a variable takes as long as reading so many coefficients. */
  private static final long SORTING_WORK = 20;

  private final LinearSystem system;
  private final Propagator propagator;
  private final double[] heights;

  /** The rows that are met by any one of their variables. */
  private final int[] covers;

  private final double[] weights;
  private final Deque<Decision> decisions = new ArrayDeque<>();

  /** The variables, the surest first. */
  private int[] order = {};

  /**
   * The covers before the first of these are met, and the variables before the second have values.
   */
  private int nextCover;

  private int nextInOrder;
  private long comparisons;

  /** Whether every decision has failed both ways, so that restarts are of no use. */
  private boolean isRefuted;

  private record Decision(int variable, boolean value, int mark, int nextCover, int nextInOrder) {}

  /** Takes over heights, whose signs suggest values. */
  Dive(LinearSystem system, double[] heights) {
    this.system = system;
    this.heights = heights;
    propagator = new Propagator(system);
    covers =
        IntStream.range(0, system.rows.size())
            .filter(row -> system.lower[row] == 1 && system.isCount(row))
            .toArray();
    weights = new double[system.rows.size()];
    Arrays.fill(weights, 1);
  }

  /**
   * Returns feasible values, unless the work does not suffice. Then they break some rows.
   *
   * @param mostWork in coefficients that are read
   */
  boolean[] run(double mostWork, BooleanSupplier mustStop, RandomGenerator random) {
    isRefuted = propagator.propagate() != Propagator.NO_CONFLICT;
    int root = propagator.assigned();
    double size = Sum.ofMagnitudes(heights, 0, heights.length) / heights.length;
    for (double conflicts = FIRST_CONFLICTS; ; conflicts *= CONFLICTS_GROWTH) {
      restart();
      if (isRefuted || propagator.work() + comparisons > mostWork || mustStop.getAsBoolean()) {
        descendRegardless();
        return values();
      } else if (descend((int) conflicts)) {
        return values();
      }
      propagator.undoTo(root);
      for (int variable = 0; variable < heights.length; variable++) {
        heights[variable] =
            Math.sqrt(1 - BLUR * BLUR) * heights[variable] + BLUR * size * random.nextGaussian();
      }
    }
  }

  private void restart() {
    order = Heights.descending(Arrays.stream(heights).map(Math::abs).toArray());
    comparisons += SORTING_WORK * order.length;
    decisions.clear();
    nextCover = 0;
    nextInOrder = 0;
  }

  /** Returns whether every variable has got a value within so many conflicts. */
  private boolean descend(int mostConflicts) {
    int conflicts = 0;
    for (Decision next = decide(); next != null; next = decide()) {
      decisions.push(next);
      propagator.assign(next.variable, next.value);
      for (int row = propagator.propagate();
          row != Propagator.NO_CONFLICT;
          row = propagator.propagate()) {
        weights[row]++;
        isRefuted = decisions.isEmpty();
        if (++conflicts > mostConflicts || isRefuted) {
          return false;
        }
        turnRound(decisions.pop());
      }
    }
    return true;
  }

  private void turnRound(Decision failed) {
    propagator.undoTo(failed.mark);
    nextCover = failed.nextCover;
    nextInOrder = failed.nextInOrder;
    propagator.assign(failed.variable, !failed.value);
  }

  private void descendRegardless() {
    for (Decision next = decide(); next != null; next = decide()) {
      propagator.assign(next.variable, next.value);
      while (propagator.propagate() != Propagator.NO_CONFLICT) {
        comparisons++;
      }
    }
  }

  /** Returns null once every variable has a value. */
  private @Nullable Decision decide() {
    int row = tightestCover();
    while (row < 0 && nextInOrder < order.length && !propagator.isOpen(order[nextInOrder])) {
      nextInOrder++;
    }
    if (nextInOrder == order.length) {
      return null;
    }
    int variable = row < 0 ? order[nextInOrder] : highestOpen(row);
    return new Decision(
        variable, row >= 0 || heights[variable] > 0, propagator.assigned(), nextCover, nextInOrder);
  }

  private boolean needsOne(int row) {
    return propagator.isShort(row) && propagator.openVariables(row) > 0;
  }

  private int tightestCover() {
    while (nextCover < covers.length && !needsOne(covers[nextCover])) {
      nextCover++;
    }
    int tightest = -1;
    for (int k = nextCover;
        k < Math.min(covers.length, nextCover + COMPARED_ROWS);
        k++, comparisons++) {
      int row = covers[k];
      if (needsOne(row)
          && (tightest < 0
              || propagator.openVariables(row) * weights[tightest]
                  < propagator.openVariables(tightest) * weights[row])) {
        tightest = row;
      }
    }
    return tightest;
  }

  private int highestOpen(int row) {
    int highest = -1;
    for (int variable : system.rows.get(row).variables) {
      highest =
          propagator.isOpen(variable) && (highest < 0 || heights[variable] > heights[highest])
              ? variable
              : highest;
    }
    return highest;
  }

  private boolean[] values() {
    boolean[] values = new boolean[system.variables];
    for (int variable = 0; variable < values.length; variable++) {
      values[variable] = propagator.isTrue(variable);
    }
    return values;
  }
}
