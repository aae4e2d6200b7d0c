package io.bcm.problems.internal.program;

import io.bcm.problems.internal.model.LinearSystem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds rows that share no variable, and each allow at most one of theirs to be true. Such a
 * <i>group</i> is one variable with several labels.
 */
final class Groups {
  /** A shorter row of "at most one" is a conflict, and saves a search no move. */
  private static final int LEAST_OPTIONAL_LENGTH = 3;

  /** The groups' rows. */
  final List<Integer> rows = new ArrayList<>();

  private final LinearSystem system;
  private final boolean[] isGrouped;

  Groups(LinearSystem system) {
    this.system = system;
    isGrouped = new boolean[system.variables];
    takeDisjoint(row -> allowsOne(row) && system.lower[row] == 1);
    takeDisjoint(
        row ->
            allowsOne(row)
                && system.lower[row] <= 0
                && system.length(row) >= LEAST_OPTIONAL_LENGTH);
  }

  boolean isGrouped(int variable) {
    return isGrouped[variable];
  }

  private boolean allowsOne(int row) {
    return system.upper[row] == 1 && system.isCount(row);
  }

  /**
   * Rows are tried breadth first, through shared variables. So if they cross to form an assignment,
   * all of one side are taken, in whatever order they came and whichever pairs are missing.
   */
  private void takeDisjoint(IntPredicate qualifies) {
    boolean[] waits = new boolean[system.rows.size()];
    for (int row = 0; row < waits.length; row++) {
      waits[row] = qualifies.test(row);
    }
    Deque<Integer> queue = new ArrayDeque<>();
    boolean[] isPassed = new boolean[system.variables];
    for (int root = 0; root < waits.length; root++) {
      enqueue(root, waits, queue);
      while (!queue.isEmpty()) {
        int row = queue.remove();
        takeIfDisjoint(row);
        for (int variable : system.rows.get(row).variables) {
          for (int k = system.byVariable.start[variable];
              !isPassed[variable] && k < system.byVariable.start[variable + 1];
              k++) {
            enqueue(system.byVariable.column[k], waits, queue);
          }
          isPassed[variable] = true;
        }
      }
    }
  }

  private static void enqueue(int row, boolean[] waits, Deque<Integer> queue) {
    if (waits[row]) {
      waits[row] = false;
      queue.add(row);
    }
  }

  private void takeIfDisjoint(int row) {
    int[] variables = system.rows.get(row).variables;
    if (Arrays.stream(variables).noneMatch(this::isGrouped)) {
      rows.add(row);
      Arrays.stream(variables).forEach(variable -> isGrouped[variable] = true);
    }
  }
}
