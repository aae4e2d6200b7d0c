package io.bcm.problems.internal.model;

/**
 * The weight of the satisfied clauses.
 *
 * @param clauses pairs of literals, where k is variable k, counted from 1, and −k its negation
 * @param constant the weight of the clauses that are always true
 */
public record ClauseTerms(Pairs clauses, double constant) implements Terms {
  @Override
  public double objective(boolean[] assignment) {
    ExactSum satisfied = new ExactSum();
    satisfied.add(constant);
    for (int clause = 0; clause < clauses.size(); clause++) {
      satisfied.add(TwoSat.holds(clauses, clause, assignment) ? clauses.value(clause) : 0);
    }
    return satisfied.value();
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int clause = 0; clause < clauses.size(); clause++) {
      int first = clauses.first(clause);
      int second = clauses.second(clause);
      visitor.term(
          Math.abs(first) - 1,
          Math.abs(second) - 1,
          Terms.only(first < 0, second < 0),
          0,
          clauses.value(clause));
    }
  }
}
