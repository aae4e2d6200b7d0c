package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem in which each variable takes one of several labels, which are numbered from 0.
 * Immutable.
 *
 * @since 1.2.0
 */
public abstract sealed class LabelProblem permits GraphParts, GraphicalModel {
  private final List<String> names;

  LabelProblem(List<String> names) {
    this.names = names;
  }

  /** Returns the variables' names, in the order of labels. */
  public final List<String> names() {
    return names;
  }

  /** Returns the plain relaxation, in the units of the objective. */
  public abstract SdpProblem relaxation();

  /** Returns the objective of a label for each variable, from the problem's own data. */
  public abstract double objective(int[] labels);

  /** Solves with the default solver and search; see {@link #solve(Solver, SearchOptions)}. */
  public final LabelSolution solve() {
    return solve(Bcm.solver(SolverOptions.defaults()), SearchOptions.defaults());
  }

  /**
   * Searches for good labels, and bounds the objective. The search's time limit and an interrupt
   * end that early, with the best labels so far.
   *
   * @throws NoAssignmentException if a graphical model forbids all labels that were found
   */
  public final LabelSolution solve(Solver solver, SearchOptions search) {
    return solveFrom(solver, search, null);
  }

  /**
   * Does the same, and returns labels that are no worse than the given ones, unless those are
   * forbidden.
   */
  public final LabelSolution solve(Solver solver, SearchOptions search, int[] start) {
    return solveFrom(solver, search, start);
  }

  abstract LabelSolution solveFrom(Solver solver, SearchOptions search, int @Nullable [] start);

  final void requireOneLabelEach(int[] labels) {
    Require.that(
        labels.length == names.size(),
        "there are " + labels.length + " labels for " + names.size() + " variables");
  }
}
