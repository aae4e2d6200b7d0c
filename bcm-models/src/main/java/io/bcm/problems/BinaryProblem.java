package io.bcm.problems;

import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.HardClauses;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Terms;
import io.bcm.problems.internal.pipeline.BinaryPipeline;
import io.bcm.problems.internal.pipeline.Outcome;
import io.bcm.problems.internal.pipeline.RelaxationStage;
import io.bcm.problems.internal.pipeline.Solve;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem over two-valued variables that is a quadratic form in ±1 spins. It is solved by its
 * relaxation, random hyperplanes (Goemans and Williamson, 1995) and simulated annealing. Immutable.
 */
public abstract sealed class BinaryProblem permits MaxCut, Bisection, Communities, Qubo, Max2Sat {
  private final List<String> names;

  BinaryProblem(List<String> names) {
    this.names = names;
  }

  /** Returns the variables' names, in the order of assignments. */
  public final List<String> names() {
    return names;
  }

  /**
   * Returns the relaxation, in the units of the objective. Its first rows stand for the variables;
   * a problem with linear terms has one more, which stands for true.
   */
  public abstract SdpProblem relaxation();

  /** Returns the objective of an assignment, from the problem's own data. */
  public final double objective(boolean[] assignment) {
    BinaryModel.requireOneValueEach(assignment, names.size());
    return terms().objective(assignment);
  }

  /**
   * Returns whether an assignment satisfies the problem's linear constraints.
   *
   * @since 1.1.0
   */
  public final boolean isFeasible(boolean[] assignment) {
    BinaryModel.requireOneValueEach(assignment, names.size());
    return LinearRow.allHold(rows(), assignment);
  }

  /** Solves with the default solver and search; see {@link #solve(Solver, SearchOptions)}. */
  public final BinarySolution solve() {
    return solve(Bcm.solver(SolverOptions.defaults()), SearchOptions.defaults());
  }

  /**
   * Searches briefly, solves the relaxation with the given solver, and rounds it. The search's time
   * limit and an interrupt end all of that early, with the best assignment so far. A time limit of
   * the solver's own ends only the relaxation.
   *
   * @throws NoAssignmentException if none is found that satisfies the linear constraints
   */
  public final BinarySolution solve(Solver solver, SearchOptions search) {
    Deadline deadline = Deadline.after(search.timeLimit());
    Log.debug(
        "%s of %d variables and %d constraints starts with %s",
        getClass().getSimpleName(), names.size(), rows().size(), search);
    return Memory.orRefuse(
        "a solve of " + names.size() + " variables",
        () -> solutionOf(BinaryPipeline.solve(new Solve(model(), search, deadline), solver)));
  }

  /**
   * Rounds a result of {@link #relaxation}, certified or not. One that BCM did not make for this
   * very problem is {@linkplain Bcm#check checked} first. An interrupt ends the search early. If a
   * randomized bound shows the assignment optimal, a proof of that bound is tried, and the solution
   * then holds the result with that proof.
   *
   * @throws NoAssignmentException if none is found that satisfies the linear constraints
   */
  public final BinarySolution round(SdpResult result, SearchOptions search) {
    return solve(RelaxationStage.answeringWith(result, relaxation()), search);
  }

  final BinaryModel model() {
    return new BinaryModel(names.size(), relaxation(), terms(), rows(), hardClauses());
  }

  private BinarySolution solutionOf(Outcome<boolean[]> outcome) {
    if (outcome.assignments().isEmpty()) {
      throw new NoAssignmentException(outcome);
    }
    List<BinarySolution> runnersUp = new ArrayList<>();
    for (boolean[] other : outcome.assignments().subList(1, outcome.assignments().size())) {
      runnersUp.add(new BinarySolution(this, other, outcome, List.of()));
    }
    return new BinarySolution(this, outcome.assignments().get(0), outcome, List.copyOf(runnersUp));
  }

  abstract Terms terms();

  /** Returns the linear constraints as the stages of a solve see them. */
  List<LinearRow> rows() {
    return List.of();
  }

  HardClauses hardClauses() {
    return HardClauses.none();
  }
}
