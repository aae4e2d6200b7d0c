package io.bcm.problems.internal.model;

/**
 * Terms of which none loses more than a cap. That changes only the objectives of assignments in
 * which a heavier term has its worse value, and makes none of them worse.
 *
 * @param sign 1 if the objective is maximized, and else −1
 */
record CappedTerms(Terms whole, int sign, double cap) implements Terms {
  /** Returns the objective without the cap, by which assignments are ranked. */
  @Override
  public double objective(boolean[] assignment) {
    return whole.objective(assignment);
  }

  @Override
  public double constant() {
    ExactSum constant = new ExactSum();
    constant.add(whole.constant());
    whole.forEach(
        (first, second, pairs, inside, outside) ->
            constant.add(
                Math.abs(inside - outside) > cap
                    ? sign * Math.max(sign * inside, sign * outside)
                    : 0));
    return constant.value();
  }

  /** A capped term's better value moves into the constant, where it cannot swallow the cap. */
  @Override
  public void forEach(Visitor visitor) {
    whole.forEach(
        (first, second, pairs, inside, outside) -> {
          if (Math.abs(inside - outside) <= cap) {
            visitor.term(first, second, pairs, inside, outside);
          } else if (sign * inside > sign * outside) {
            visitor.term(first, second, pairs, 0, -sign * cap);
          } else {
            visitor.term(first, second, pairs, -sign * cap, 0);
          }
        });
  }
}
