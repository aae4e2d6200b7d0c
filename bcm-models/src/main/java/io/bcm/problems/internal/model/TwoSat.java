package io.bcm.problems.internal.model;

import java.util.Optional;

/** Satisfies clauses of two literals by unit propagation (Even, Itai and Shamir, 1976). */
public final class TwoSat {
  /** The literals that each literal implies, as linked lists. */
  private final int[] head;

  private final int[] next;
  private final int[] implied;
  private final byte[] value;
  private final int[] trail;

  private TwoSat(Pairs clauses, int variables) {
    head = new int[2 * variables + 1];
    next = new int[2 * clauses.size() + 1];
    implied = new int[next.length];
    value = new byte[variables + 1];
    trail = new int[variables];
    for (int clause = 0; clause < clauses.size(); clause++) {
      link(2 * clause + 1, -clauses.first(clause), clauses.second(clause));
      link(2 * clause + 2, -clauses.second(clause), clauses.first(clause));
    }
  }

  public static boolean holds(Pairs clauses, int clause, boolean[] assignment) {
    int a = clauses.first(clause);
    int b = clauses.second(clause);
    return assignment[Math.abs(a) - 1] == (a > 0) || assignment[Math.abs(b) - 1] == (b > 0);
  }

  /**
   * Returns a satisfying assignment that follows the preferred one where it can, if there is any.
   */
  public static Optional<boolean[]> satisfy(Pairs clauses, boolean[] preferred) {
    TwoSat formula = new TwoSat(clauses, preferred.length);
    boolean[] assignment = new boolean[preferred.length];
    for (int variable = 1; variable <= preferred.length; variable++) {
      int literal = preferred[variable - 1] ? variable : -variable;
      if (formula.value[variable] == 0 && !formula.assume(literal) && !formula.assume(-literal)) {
        return Optional.empty();
      }
      assignment[variable - 1] = formula.value[variable] > 0;
    }
    return Optional.of(assignment);
  }

  private void link(int edge, int from, int to) {
    implied[edge] = to;
    next[edge] = head[from + trail.length];
    head[from + trail.length] = edge;
  }

  /** Sets a literal with all that follows from it, or undoes that on a contradiction. */
  private boolean assume(int literal) {
    int size = set(literal, 0);
    for (int done = 0; done < size; done++) {
      for (int edge = head[trail[done] + trail.length]; edge != 0; edge = next[edge]) {
        int state = value[Math.abs(implied[edge])] * Integer.signum(implied[edge]);
        if (state == 0) {
          size = set(implied[edge], size);
        } else if (state < 0) {
          while (size > 0) {
            value[Math.abs(trail[--size])] = 0;
          }
          return false;
        }
      }
    }
    return true;
  }

  private int set(int literal, int size) {
    value[Math.abs(literal)] = (byte) Integer.signum(literal);
    trail[size] = literal;
    return size + 1;
  }
}
