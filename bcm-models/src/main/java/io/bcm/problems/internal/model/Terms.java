package io.bcm.problems.internal.model;

import java.util.Optional;

/**
 * An objective in the user's own numbers: a constant, plus terms that each look at one or two
 * variables. A relaxation adds these numbers up, and so may lose small ones beside large ones.
 */
public interface Terms {
  /** Sets of the four pairs of values, with the bit 2 · first + second for each pair. */
  int BOTH_TRUE = 0b1000;

  int UNEQUAL = 0b0110;

  /** Returns the set that holds one pair of values. */
  static int only(boolean first, boolean second) {
    return 1 << ((first ? 2 : 0) + (second ? 1 : 0));
  }

  /** Receives terms. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Takes a term that is worth {@code inside} while its variables' values are one of some pairs,
     * and otherwise {@code outside}. A term of one variable names it twice.
     */
    void term(int first, int second, int pairs, double inside, double outside);
  }

  /** Returns the objective, rounded about once. */
  double objective(boolean[] assignment);

  double constant();

  void forEach(Visitor visitor);

  /** Returns whether there is one term for each variable, which is inside if that is true. */
  default boolean isLinear() {
    return false;
  }

  /** Returns the tables that these terms were made from, if they are a graphical model's energy. */
  default Optional<Tables> tables() {
    return Optional.empty();
  }

  /** Returns whether every term has its better value, judged without rounding. */
  default boolean isPerfect(boolean[] assignment, int sign) {
    boolean[] perfect = {true};
    forEach(
        (first, second, pairs, inside, outside) -> {
          boolean isInside = (pairs & only(assignment[first], assignment[second])) != 0;
          perfect[0] &=
              isInside ? sign * inside >= sign * outside : sign * outside >= sign * inside;
        });
    return perfect[0];
  }

  /** Returns what the terms show by themselves, when sign · objective is maximized. */
  default Span span(int sign) {
    return Span.of(this, sign);
  }
}
