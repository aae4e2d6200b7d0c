package io.bcm.core.internal.check;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolverOptions;
import io.bcm.core.internal.run.Solvers;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The contract of a selection rule. */
public final class RuleCheck {
  /** Uniform draws leave out one of seven blocks for this many epochs with a chance below 1e-40. */
  private static final int EPOCHS = 100;

  private static final int ORDER = 9;
  private static final int MOST_SOLVING_EPOCHS = 20_000;

  private final SelectionRule rule;

  public RuleCheck(SelectionRule rule) {
    this.rule = rule;
  }

  public void run() {
    for (int blocks : new int[] {1, 2, 7}) {
      int[] chosen = choices(blocks);
      expect(
          Arrays.equals(chosen, choices(blocks)),
          "equal seeds must give equal choices, and selectors must share no state");
      expect(
          Arrays.stream(chosen).distinct().count() == blocks,
          "every block that can gain must be chosen in the end");
    }
    CostMatrix.Builder cycle = CostMatrix.builder(ORDER);
    for (int row = 0; row < ORDER; row++) {
      cycle.addSymmetric(row, (row + 1) % ORDER, -1);
    }
    SolverOptions options =
        SolverOptions.defaults().withRule(rule).withMaxEpochs(MOST_SOLVING_EPOCHS);
    expect(
        new Solvers.Coordinate()
            .create(options)
            .solve(SdpProblem.maximize(cycle.build()))
            .isCertified(),
        "bcm must certify a cycle with it");
  }

  /** A block gains nothing just after its step, and more the longer it waits. */
  private int[] choices(int blocks) {
    SelectionRule.Selector selector = rule.start(blocks, new SplittableRandom(1));
    int[] waited = new int[blocks];
    int[] chosen = new int[EPOCHS * blocks];
    for (int step = 0; step < chosen.length; step++) {
      for (int block = 0; block < blocks && rule.needsScores(); block++) {
        selector.update(block, 1, 1 - 1.0 / ++waited[block]);
      }
      chosen[step] = selector.next();
      expect(
          chosen[step] >= 0 && chosen[step] < blocks,
          "it chose block " + chosen[step] + " of " + blocks);
      waited[chosen[step]] = 0;
    }
    return chosen;
  }

  private void expect(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("the rule '" + rule.name() + "': " + what);
    }
  }
}
