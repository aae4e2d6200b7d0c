package io.bcm.problems;

import io.bcm.api.SdpResult;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.pipeline.Outcome;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An assignment, its exact objective, and a bound on how good any assignment can be. Immutable. */
public final class BinarySolution {
  private final List<String> names;
  private final boolean[] values;
  private final double objective;
  private final double objectiveBound;
  private final Optional<String> boundNote;
  private final boolean provenOptimal;
  private final double optimalFailureProbability;
  private final int violatedHardClauses;
  private final SdpResult relaxation;
  private final List<BinarySolution> runnersUp;

  BinarySolution(
      BinaryProblem problem, boolean[] values, Outcome<?> outcome, List<BinarySolution> runnersUp) {
    this.values = values;
    this.runnersUp = runnersUp;
    names = problem.names();
    objective = problem.objective(values);
    objectiveBound = outcome.bound();
    boundNote = outcome.boundNote();
    provenOptimal = outcome.isOptimal() && objective == outcome.objective();
    optimalFailureProbability = provenOptimal ? outcome.optimalFailureProbability() : 0;
    violatedHardClauses = problem.hardClauses().violations(values);
    relaxation = outcome.relaxed();
  }

  /** Returns each variable's value by name, in the problem's order: a side, a truth, 1 or +1. */
  public Map<String, Boolean> assignment() {
    return Names.mapOf(names, variable -> values[variable]);
  }

  /** Returns a copy of the values, in the order of {@link BinaryProblem#names}. */
  public boolean[] values() {
    return values.clone();
  }

  /** Returns the objective of the assignment. */
  public double objective() {
    return objective;
  }

  /**
   * Returns the best bound that any stage of the solve has shown, which no feasible assignment
   * passes. It is never weaker than {@link #bound}. It is rounded to the objective's step, unless
   * that bound is closer or a double is too coarse for the step.
   *
   * @since 1.2.0
   */
  public double objectiveBound() {
    return objectiveBound;
  }

  /**
   * Returns why {@link #objectiveBound} is weaker than usual for such a problem, if it is. The
   * words are for people, and may change.
   *
   * @since 1.2.0
   */
  public Optional<String> boundNote() {
    return boundNote;
  }

  /** Returns the relaxation's bound, which no feasible assignment passes. */
  public double bound() {
    // The relaxation's entries are rounded sums of the data, so an optimum may pass its bound in
    // the last digit.
    int sign = relaxation.sense().sign();
    return violatedHardClauses == 0 && sign * objective > sign * relaxation.bound()
        ? objective
        : relaxation.bound();
  }

  /**
   * Returns whether the bound leaves no room for a better objective, given the steps it moves in.
   * On a large problem that bound may be a randomized one: see {@link #optimalFailureProbability}.
   */
  public boolean isProvenOptimal() {
    return provenOptimal;
  }

  /**
   * Returns the chance that {@link #isProvenOptimal} is wrongly true. It is 0 unless that rests on
   * a randomized bound for which no proof was affordable.
   *
   * @since 1.1.0
   */
  public double optimalFailureProbability() {
    return optimalFailureProbability;
  }

  /** Returns how many hard clauses are violated; more than 0 only if they contradict each other. */
  public int violatedHardClauses() {
    return violatedHardClauses;
  }

  /** Returns the result that was rounded, with a proof of its bound if one was added. */
  public SdpResult relaxation() {
    return relaxation;
  }

  /**
   * Returns the next best distinct assignments that were found, in order, if {@link
   * SearchOptions#withSolutions} asked for more than one.
   *
   * @since 1.1.0
   */
  public List<BinarySolution> runnersUp() {
    return runnersUp;
  }

  @Override
  public String toString() {
    return "BinarySolution[objective "
        + objective
        + ", bound "
        + objectiveBound
        + (provenOptimal ? ", optimal]" : "]");
  }
}
