package io.bcm.problems;

import io.bcm.api.SdpResult;
import io.bcm.problems.internal.pipeline.Outcome;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * No assignment that satisfies a problem's constraints was found. The relaxation's bound is true
 * all the same.
 *
 * @since 1.1.0
 */
public final class NoAssignmentException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Absent after serialization. */
  private final transient @Nullable SdpResult relaxation;

  /** Whether there is none. */
  private final boolean infeasible;

  /** The best bound that was shown. */
  private final double objectiveBound;

  NoAssignmentException(Outcome<?> outcome) {
    super(
        outcome
            .infeasibility()
            .map(why -> "the problem is infeasible: " + why)
            .orElse("no assignment was found that satisfies the constraints"));
    infeasible = outcome.infeasibility().isPresent();
    relaxation = outcome.relaxed();
    objectiveBound = outcome.bound();
  }

  /**
   * Takes the best assignment of a solve, whose objective reaches a limit that it had to stay
   * below.
   */
  NoAssignmentException(BinarySolution best, double limit) {
    super(
        (best.objectiveBound() >= limit
                ? "the problem is infeasible: no assignment has"
                : "no assignment was found that has")
            + " an energy below the forbidden one");
    infeasible = best.objectiveBound() >= limit;
    relaxation = best.relaxation();
    objectiveBound = best.objectiveBound();
  }

  /**
   * Returns a bound that no feasible assignment passes; see {@link BinarySolution#objectiveBound}.
   *
   * @since 1.2.0
   */
  public double objectiveBound() {
    return objectiveBound;
  }

  /** Returns whether it is shown that there is none. Otherwise a longer search may find one. */
  public boolean isInfeasible() {
    return infeasible;
  }

  /** Returns the result that was to be rounded, unless this exception has been serialized. */
  public Optional<SdpResult> relaxation() {
    return Optional.ofNullable(relaxation);
  }
}
