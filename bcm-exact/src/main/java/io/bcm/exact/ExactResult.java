package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.problems.BinarySolution;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best assignment that branch and bound found, and a true bound, whatever ended it. Immutable.
 */
public final class ExactResult {
  private final Termination termination;
  private final @Nullable BinarySolution solution;
  private final SdpResult relaxation;
  private final ExactProgress last;
  private final double tolerance;

  ExactResult(
      Termination termination,
      @Nullable BinarySolution solution,
      SdpResult relaxation,
      ExactProgress last,
      double tolerance) {
    this.termination = termination;
    this.solution = solution;
    this.relaxation = relaxation;
    this.last = last;
    this.tolerance = tolerance;
  }

  /**
   * Returns why it ended: {@code CERTIFIED} or {@code INFEASIBLE} with a proof, and otherwise
   * {@code TIME_LIMIT}, {@code CANCELLED} or {@code MEMORY_LIMIT}. The last also stands for a
   * problem that is too large to begin.
   */
  public Termination termination() {
    return termination;
  }

  /** Returns whether the solution is proved optimal, and its runners-up the next best. */
  public boolean isOptimal() {
    return termination == Termination.CERTIFIED;
  }

  /** Returns the best assignment, unless none was found that satisfies the constraints. */
  public Optional<BinarySolution> solution() {
    return Optional.ofNullable(solution);
  }

  /**
   * Returns a bound that no feasible assignment passes. It is never weaker than the relaxation's.
   */
  public double bound() {
    return last.bound();
  }

  /**
   * Returns by how much an assignment may beat one that is called optimal. It is 0 where the
   * objective moves in steps, as with whole weights.
   */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the nodes that were searched, with those before a checkpoint. */
  public long nodes() {
    return last.nodes();
  }

  /** Returns the result of the plain relaxation. */
  public SdpResult relaxation() {
    return relaxation;
  }

  @Override
  public String toString() {
    return "ExactResult["
        + termination
        + ", objective "
        + last.objective()
        + ", bound "
        + bound()
        + ", "
        + nodes()
        + " nodes]";
  }
}
