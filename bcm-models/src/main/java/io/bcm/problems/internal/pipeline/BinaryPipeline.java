package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.SearchProgress.Stage;
import io.bcm.problems.internal.model.RowScaling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The pipeline of a problem with two-valued variables, which may go on to a proof. */
public final class BinaryPipeline extends Pipeline<Outcome> {
  /** The bytes of a variable in each assignment that is kept, with its copies. */
  private static final double BYTES_PER_VALUE = 3;

  private final BinaryProblem problem;
  private final Solve solve;
  private final SearchStages search;
  private final Optional<ProductBound> products;
  private final @Nullable TreeStage tree;

  /** Starts the clock. With a tree, the solve goes on to a proof. */
  public BinaryPipeline(BinaryProblem problem, SearchOptions options, @Nullable TreeStage tree) {
    this(problem, new Solve(problem, options), tree);
  }

  private BinaryPipeline(BinaryProblem problem, Solve solve, @Nullable TreeStage tree) {
    super(solve);
    this.problem = problem;
    this.solve = solve;
    this.tree = tree;
    int solutions = solve.options.solutions();
    Memory.require(BYTES_PER_VALUE * solutions * solve.model.variables, solutions + " assignments");
    Log.debug(
        "%s of %d variables and %d constraints starts with %s%s",
        problem.getClass().getSimpleName(),
        solve.model.variables,
        solve.model.constraints.size(),
        solve.options,
        tree == null ? "" : ", to a proof");
    search = new SearchStages(solve);
    products = ProductBound.of(solve, tree != null);
    if (tree != null) {
      tree.resume(solve);
    }
  }

  @Override
  void glance(@Nullable Factor factor, Deadline end) {
    search.glance(factor, end);
  }

  @Override
  Optional<Factor> cheapBound(Deadline end) {
    return LinearStage.run(solve, end);
  }

  @Override
  boolean hasWeakRelaxation() {
    return solve.model.terms.tables().isPresent();
  }

  @Override
  void round(Factor factor) {
    search.round(factor);
  }

  @Override
  Optional<TighterBound> tighter() {
    return products.map(stage -> stage);
  }

  @Override
  void searchUntil(Deadline end, Factor factor) {
    search.searchUntil(end);
    search.addRunnersUp(factor);
  }

  @Override
  boolean hasTree() {
    return tree != null;
  }

  @Override
  boolean treeTakesOn() {
    return tree != null && tree.takesOn(solve.model);
  }

  @Override
  void branch(SdpResult relaxed) {
    if (tree != null) {
      solve.reporter.begin(Stage.TREE);
      tree.run(solve, relaxed, products.flatMap(ProductBound::reached), search.beside());
    }
  }

  @Override
  Optional<String> infeasibility(SdpResult relaxed) {
    OptionalInt impossible = solve.model.impossibleConstraint();
    if (impossible.isPresent()) {
      List<RowScaling> stated = ProblemAccess.get().statedRowsOf(problem);
      String name = stated.isEmpty() ? "" : stated.get(impossible.getAsInt()).name;
      return Optional.of(
          "no assignment satisfies "
              + (name.isEmpty()
                  ? "constraint " + (impossible.getAsInt() + 1)
                  : "the constraint '" + name.replaceAll("\\p{Cntrl}", "?") + "'"));
    }
    return relaxed.termination() == Termination.INFEASIBLE && !solve.incumbent.hasAssignment()
        ? Optional.of(
            "its constraints contradict each other"
                + (relaxed.certificate().failureProbability() == 0
                    ? ""
                    : ", by a randomized bound"))
        : Optional.empty();
  }

  @Override
  Outcome outcome(SdpResult relaxed, Optional<String> boundNote) {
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
        boundNote);
  }
}
