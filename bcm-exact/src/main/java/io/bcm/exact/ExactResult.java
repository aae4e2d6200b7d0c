package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.NoAssignmentException;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The best assignment that branch and bound found, and a true bound, whatever ended it. Immutable.
 *
 * @since 1.1.0
 */
public final class ExactResult {
  private final Termination termination;
  private final @Nullable BinarySolution solution;

  /** Present if there is no solution. */
  private final @Nullable NoAssignmentException none;

  private final long nodes;
  private final double tolerance;

  ExactResult(
      Termination termination,
      @Nullable BinarySolution solution,
      @Nullable NoAssignmentException none,
      long nodes,
      double tolerance) {
    this.termination = termination;
    this.solution = solution;
    this.none = none;
    this.nodes = nodes;
    this.tolerance = tolerance;
  }

  private NoAssignmentException none() {
    return Objects.requireNonNull(none);
  }

  /**
   * Returns why it ended: {@code CERTIFIED} or {@code INFEASIBLE} with a proof, and otherwise
   * {@code TIME_LIMIT}, {@code CANCELLED} or {@code MEMORY_LIMIT}. The last also stands for a
   * problem that is too large to begin. {@code STALLED} says that the range of the weights prevents
   * a proof: rounding hides which of very many assignments is the best.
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
   * Returns the best assignment.
   *
   * @throws NoAssignmentException if none was found that satisfies the constraints
   * @since 1.2.0
   */
  public BinarySolution solutionOrThrow() {
    return solution().orElseThrow(this::none);
  }

  /**
   * Returns a bound that no feasible assignment passes. It is never weaker than the relaxation's.
   */
  public double bound() {
    return solution == null ? none().objectiveBound() : solution.objectiveBound();
  }

  /**
   * Returns by how much an assignment may beat one that is called optimal. It is 0 where the
   * objective moves in steps, as with whole weights, and otherwise at most 1e-7 of the objective or
   * of its least term.
   */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the nodes that were searched, with those before a checkpoint. */
  public long nodes() {
    return nodes;
  }

  /** Returns the result of the plain relaxation. */
  public SdpResult relaxation() {
    return solution == null ? none().relaxation().orElseThrow() : solution.relaxation();
  }

  @Override
  public String toString() {
    return "ExactResult["
        + termination
        + ", objective "
        + (solution == null ? Double.NaN : solution.objective())
        + ", bound "
        + bound()
        + ", "
        + nodes()
        + " nodes]";
  }
}
