package io.bcm.problems.internal.presolve;

import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Span;
import io.bcm.problems.internal.model.Terms;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * Takes the weight off terms that a known assignment rules out, such as the cost of 1e12 that marks
 * a forbidden pair. The <i>room</i> is how far that assignment is below the ceiling. A term that
 * loses more than the room must have its better value in every assignment that is as good. So a
 * loss of twice the room forbids just as much, and no longer drowns the other terms in rounding.
 */
public final class Capping {
  /** A new model pays once it makes the greatest loss this many times smaller. */
  private static final double LEAST_SHRINKING = 8;

  private Capping() {}

  /**
   * Returns a cap that is far below a model's greatest loss, if there is one.
   *
   * @param whole the user's own terms
   * @param toBeat the value below which assignments are of no use, or −∞
   */
  public static OptionalDouble capFor(Span whole, double toBeat, BinaryModel current) {
    double room =
        Math.max(whole.leastLoss(), whole.ceiling() - toBeat + 4 * Math.ulp(whole.ceiling()));
    // A multiple of the step keeps the step.
    double unit = whole.step().exists() ? whole.step().size() : 1;
    double cap = Math.scalb(unit, Math.getExponent(room / unit) + 2);
    return Double.isFinite(room) && LEAST_SHRINKING * cap <= current.span.greatestLoss()
        ? OptionalDouble.of(cap)
        : OptionalDouble.empty();
  }

  /** Returns the variables that a capped model's terms of one variable rule out a value of. */
  public static Map<Integer, Boolean> fixedVariables(BinaryModel capped) {
    Map<Integer, Boolean> fixed = new TreeMap<>();
    capped.terms.forEach(
        (first, second, pairs, inside, outside) -> {
          if (first == second && Math.abs(inside - outside) >= capped.cap) {
            boolean insideIsBetter = capped.sign * inside > capped.sign * outside;
            fixed.put(first, insideIsBetter == ((pairs & Terms.BOTH_TRUE) != 0));
          }
        });
    return fixed;
  }
}
