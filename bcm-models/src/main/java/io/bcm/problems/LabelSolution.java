package io.bcm.problems;

import io.bcm.api.SdpResult;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.pipeline.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A label for each variable, their exact objective, and a bound on how good any labels can be.
 * Immutable.
 *
 * @since 1.2.0
 */
public final class LabelSolution {
  private final List<String> names;
  private final Outcome<int[]> outcome;
  private final List<LabelSolution> runnersUp;

  LabelSolution(List<String> names, Outcome<int[]> outcome, List<LabelSolution> runnersUp) {
    this.names = names;
    this.outcome = outcome;
    this.runnersUp = runnersUp;
  }

  /** Returns each variable's label by name, in the problem's order. */
  public Map<String, Integer> assignment() {
    return Names.mapOf(names, variable -> outcome.best()[variable]);
  }

  /**
   * Returns a copy of the labels, in the order of {@link LabelProblem#names}. A graph's parts are
   * numbered in the order of their first vertices.
   */
  public int[] labels() {
    return outcome.best().clone();
  }

  /** Returns the objective of the labels. */
  public double objective() {
    return outcome.objective();
  }

  /** Returns the best bound that any stage of the solve has shown, which no allowed labels pass. */
  public double objectiveBound() {
    return outcome.bound();
  }

  /**
   * Returns why that bound is weaker than usual for such a problem, if it is. The words are for
   * people, and may change.
   */
  public Optional<String> boundNote() {
    return outcome.boundNote();
  }

  /** Returns whether the bound leaves no room for a better objective. */
  public boolean isProvenOptimal() {
    return outcome.isOptimal();
  }

  /**
   * Returns the chance that {@link #isProvenOptimal} is wrongly true, which is 0 unless that rests
   * on a randomized bound.
   */
  public double optimalFailureProbability() {
    return outcome.optimalFailureProbability();
  }

  /** Returns the result of the plain relaxation. */
  public SdpResult relaxation() {
    return outcome.relaxed();
  }

  /**
   * Returns a graphical model's next best labels, in order, if {@link SearchOptions#withSolutions}
   * asked for more than one.
   */
  public List<LabelSolution> runnersUp() {
    return runnersUp;
  }

  @Override
  public String toString() {
    return "LabelSolution[objective "
        + objective()
        + ", bound "
        + objectiveBound()
        + (isProvenOptimal() ? ", optimal]" : "]");
  }
}
