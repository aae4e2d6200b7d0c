package io.bcm.problems.internal.pipeline;

import io.bcm.api.SdpResult;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import java.util.List;
import java.util.Optional;

/**
 * What a solve holds when it ends, in the units of the objective.
 *
 * @param assignments the best first
 * @param objective the best one's, or NaN
 * @param infeasibility why there is no assignment, if that is shown
 * @param boundNote why the bound is weaker than usual, if it is
 */
public record Outcome(
    BinaryProblem problem,
    List<boolean[]> assignments,
    double objective,
    double bound,
    boolean isOptimal,
    double optimalFailureProbability,
    SdpResult relaxed,
    Optional<String> infeasibility,
    Optional<String> boundNote) {
  /** Returns the solution that users see, or throws if there is no assignment. */
  public BinarySolution solution() {
    return ProblemAccess.get().solutionOf(this);
  }

  /** Returns this outcome once a tree has shown that there is no assignment. */
  public Outcome asInfeasible() {
    String rules = assignments.isEmpty() ? "constraints" : "hard clauses";
    return new Outcome(
        problem,
        List.of(),
        objective,
        bound,
        false,
        0,
        relaxed,
        Optional.of("no assignment satisfies its " + rules),
        Optional.empty());
  }
}
