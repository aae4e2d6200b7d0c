package io.bcm.problems.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Clauses that hold unless they contradict each other.
 *
 * @param clauses as {@link ClauseTerms} takes them
 * @param empty how many more have no literal, and so never hold
 */
public record HardClauses(Pairs clauses, int empty) {
  public static HardClauses none() {
    return new HardClauses(new Pairs(), 0);
  }

  public int violations(boolean[] assignment) {
    int violated = empty;
    for (int clause = 0; clause < clauses.size(); clause++) {
      violated += TwoSat.holds(clauses, clause, assignment) ? 0 : 1;
    }
    return violated;
  }

  /** Returns whether no assignment satisfies them all. */
  public boolean contradict(int variables) {
    boolean[] any = new boolean[variables];
    return empty > 0 || (violations(any) > 0 && repair(any).isEmpty());
  }

  /** Returns an assignment near one that breaks some clauses, if there is any that breaks none. */
  public Optional<boolean[]> repair(boolean[] assignment) {
    return violations(assignment) == empty ? Optional.empty() : TwoSat.satisfy(clauses, assignment);
  }

  List<LinearRow> asRows() {
    List<LinearRow> rows = new ArrayList<>();
    for (int clause = 0; clause < clauses.size(); clause++) {
      int[] literals =
          IntStream.of(clauses.first(clause), clauses.second(clause)).distinct().toArray();
      rows.add(
          LinearRow.of(
              Arrays.stream(literals).map(literal -> Math.abs(literal) - 1).toArray(),
              Arrays.stream(literals).mapToDouble(Integer::signum).toArray(),
              1.0 - Arrays.stream(literals).filter(literal -> literal < 0).count(),
              Double.POSITIVE_INFINITY));
    }
    if (empty > 0) {
      rows.add(LinearRow.of(new int[0], new double[0], 1, 1));
    }
    return rows;
  }
}
