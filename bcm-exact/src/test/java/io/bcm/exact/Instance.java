package io.bcm.exact;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.problems.BinaryProblem;
import io.bcm.problems.Communities;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * A problem beside its objective and its rules in exact arithmetic, which use nothing of BCM.
 *
 * @param value the objective, signed for maximizing
 * @param mirrored whether an assignment and its opposite are one
 * @param hasStep whether all weights are whole numbers or short decimals
 */
public record Instance(
    BinaryProblem problem,
    Function<boolean[], BigDecimal> value,
    Predicate<boolean[]> feasible,
    boolean mirrored,
    boolean hasStep) {
  /** Returns all distinct feasible assignments. */
  public List<boolean[]> assignments() {
    int size = problem.names().size();
    List<boolean[]> all = new ArrayList<>();
    for (int bits = 0; bits < 1 << size; bits += mirrored ? 2 : 1) {
      boolean[] values = new boolean[size];
      for (int k = 0; k < size; k++) {
        values[k] = ((bits >> k) & 1) == 1;
      }
      if (feasible.test(values)) {
        all.add(values);
      }
    }
    return all;
  }

  /** Returns their values, the best first. */
  public List<BigDecimal> ranked() {
    return assignments().stream().map(value).sorted(Comparator.reverseOrder()).toList();
  }

  /** Asserts that assignments are feasible, and as good as the best of the ranked values. */
  public void assertAreBest(List<boolean[]> found, List<BigDecimal> ranked, int wanted) {
    assertThat(found).hasSize(Math.min(wanted, ranked.size())).allMatch(feasible);
    for (int k = 0; k < found.size(); k++) {
      double allowed =
          hasStep
              ? 0
              : 1e-6 * Math.abs(ranked.get(0).doubleValue())
                  + 1e-6 * Math.abs(ranked.get(k).doubleValue());
      assertThat(ranked.get(k).subtract(value.apply(found.get(k))).doubleValue())
          .isLessThanOrEqualTo(allowed);
    }
  }

  /**
   * Asserts that no ranked value passes a bound on the objective, but for the last digits of a
   * double.
   */
  public void assertIsBound(double bound, List<BigDecimal> ranked) {
    if (!ranked.isEmpty()) {
      double best = ranked.get(0).doubleValue();
      double digits = 4 * Math.ulp(problem instanceof Communities ? 1 : best);
      assertThat(problem.relaxation().sense().sign() * bound).isGreaterThanOrEqualTo(best - digits);
    }
  }
}
