package io.bcm.problems.internal.pipeline;

import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.SearchProgress.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The stages of every solve for an assignment, in their order. An instance is used once. */
public final class Pipeline {
  /** The bytes of a variable in each assignment that is kept, with its copies. */
  private static final double BYTES_PER_VALUE = 3;

  private final Solvable problem;
  private final Solve solve;
  private final SearchStages search;
  private final TighterBound tighter;
  private final @Nullable TreeStage tree;

  /** Starts the clock. With a tree, the solve goes on to a proof. */
  public Pipeline(Solvable problem, SearchOptions options, @Nullable TreeStage tree) {
    this.problem = problem;
    this.tree = tree;
    solve = new Solve(problem, options);
    Memory.require(
        BYTES_PER_VALUE * options.solutions() * solve.model.variables,
        options.solutions() + " assignments");
    Log.debug(
        "%s of %d variables and %d constraints starts with %s%s",
        problem.getClass().getSimpleName(),
        solve.model.variables,
        solve.model.constraints.size(),
        options,
        tree == null ? "" : ", to a proof");
    search = new SearchStages(solve);
    tighter = new TighterBound(solve, tree != null);
    if (tree != null) {
      tree.resume(solve);
    }
  }

  /** Runs every stage. */
  public Outcome solve(Solver solver) {
    firstSearch();
    return finish(relax(solver));
  }

  /** Runs every stage but the relaxation, whose result is given. */
  public Outcome solveFrom(SdpResult given) {
    SdpResult relaxed =
        RelaxationStage.checked(solve.model.relaxation, given, solve.options.threads());
    firstSearch();
    return finish(relaxed);
  }

  private Outcome finish(SdpResult relaxed) {
    solve.incumbent.bound(relaxed.certificate());
    round(relaxed);
    Optional<TighterBound.Reached> tightened = tightenBound(relaxed);
    searchOn(relaxed);
    SdpResult proved = proveBound(relaxed);
    branch(proved, tightened);
    solve.reporter.report();
    Outcome outcome = outcome(proved);
    Log.debug(
        "%s ends with the objective %s and the bound %s%s, after %.3f s",
        problem.getClass().getSimpleName(),
        outcome.objective(),
        outcome.bound(),
        outcome.isOptimal() ? ", optimal" : "",
        solve.deadline.elapsedNanos() / 1e9);
    return outcome;
  }

  private void firstSearch() {
    solve.reporter.begin(Stage.FIRST_SEARCH);
    search.glance(null, TimeShares.ofEarlyStage(solve.deadline));
    LinearStage.run(solve, TimeShares.ofEarlyStage(solve.deadline))
        .filter(factor -> !solve.deadline.hasPassed())
        .ifPresent(search::round);
  }

  private SdpResult relax(Solver solver) {
    solve.reporter.begin(Stage.RELAXATION);
    TimeShares shares =
        TimeShares.of(solve, tighter.isPlanned(), tree != null && tree.takesOn(solve.model));
    return new RelaxationStage(
            solve, search, shares, tree != null || tighter.isPlanned(), tighter::keepTo)
        .run(solver);
  }

  private boolean hasNothingToRound(SdpResult relaxed) {
    boolean nothingNew =
        solve.deadline.hasPassed()
            && relaxed.effort().epochs() == 0
            && solve.incumbent.hasAssignment();
    return nothingNew || infeasibility(relaxed).isPresent();
  }

  private void round(SdpResult relaxed) {
    if (!hasNothingToRound(relaxed)) {
      solve.reporter.begin(Stage.SEARCH);
      search.round(relaxed.factor());
    }
  }

  private Optional<TighterBound.Reached> tightenBound(SdpResult relaxed) {
    Deadline end = TimeShares.ofTighterBound(solve);
    if (!tighter.isPlanned()
        || solve.incumbent.isSettled()
        || end.hasPassed()
        || infeasibility(relaxed).isPresent()) {
      return Optional.empty();
    }
    solve.reporter.begin(Stage.TIGHTER_BOUND);
    Optional<TighterBound.Reached> reached = tighter.run(end);
    if (reached.isPresent() && !solve.incumbent.isSettled() && !solve.deadline.hasPassed()) {
      solve.reporter.begin(Stage.SEARCH);
      search.round(reached.get().factor());
    }
    return reached;
  }

  private void searchOn(SdpResult relaxed) {
    if (!hasNothingToRound(relaxed)) {
      boolean hasSpareTime =
          tree == null
              && solve.deadline.isTimed()
              && relaxed.termination() == Termination.TIME_LIMIT;
      search.searchUntil(TimeShares.ofSearch(solve, hasSpareTime));
      search.addRunnersUp(relaxed.factor());
    }
  }

  /** An assignment that only a randomized bound shows optimal is worth a proof of that bound. */
  private SdpResult proveBound(SdpResult relaxed) {
    if (!solve.incumbent.isSettled() || solve.incumbent.isProved()) {
      return relaxed;
    }
    SdpResult proved = Proofs.tryFor(solve.model.relaxation, relaxed, solve.deadline);
    solve.incumbent.bound(proved.certificate());
    return solve.incumbent.isProved() ? proved : relaxed;
  }

  private void branch(SdpResult relaxed, Optional<TighterBound.Reached> tightened) {
    if (tree != null) {
      solve.reporter.begin(Stage.TREE);
      tree.run(solve, relaxed, tightened, search.beside());
    }
  }

  private Optional<String> infeasibility(SdpResult relaxed) {
    OptionalInt impossible = solve.model.impossibleConstraint();
    if (impossible.isPresent()) {
      return Optional.of("no assignment satisfies constraint " + (impossible.getAsInt() + 1));
    }
    return relaxed.termination() == Termination.INFEASIBLE && !solve.incumbent.hasAssignment()
        ? Optional.of("its constraints contradict each other")
        : Optional.empty();
  }

  private Outcome outcome(SdpResult relaxed) {
    Incumbent incumbent = solve.incumbent;
    List<boolean[]> assignments = new ArrayList<>();
    for (boolean[] spins : incumbent.answers()) {
      assignments.add(solve.model.assignmentOf(spins));
    }
    return new Outcome(
        problem,
        assignments,
        incumbent.objective(),
        incumbent.objectiveBound(),
        incumbent.isSettled(),
        incumbent.optimalFailureProbability(),
        relaxed,
        infeasibility(relaxed),
        incumbent.isSettled() ? Optional.empty() : tighter.whySkipped());
  }
}
