package io.bcm.problems.internal.pipeline;

import io.bcm.api.SdpResult;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * What a solve holds when it ends, in the units of the objective.
 *
 * @param <A> the kind of assignment
 * @param assignments the best first
 * @param objective the best one's, or NaN
 * @param infeasibility why there is no assignment, if that is shown
 * @param boundNote why the bound is weaker than usual, if it is
 */
public record Outcome<A>(
    List<A> assignments,
    double objective,
    double bound,
    boolean isOptimal,
    double optimalFailureProbability,
    SdpResult relaxed,
    Optional<String> infeasibility,
    Optional<String> boundNote) {
  /** Returns the best assignment, of which there must be one. */
  public A best() {
    return assignments.get(0);
  }

  /** Returns this outcome with the assignments in another form. */
  public <B> Outcome<B> map(Function<A, B> form) {
    return new Outcome<>(
        assignments.stream().map(form).toList(),
        objective,
        bound,
        isOptimal,
        optimalFailureProbability,
        relaxed,
        infeasibility,
        boundNote);
  }
}
