package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Memory;
import io.bcm.problems.SearchProgress.Stage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The pipeline of a problem with two-valued variables, which may go on to a proof. */
public final class BinaryPipeline extends Pipeline<boolean[]> {
  /** The bytes of a variable in each assignment that is kept, with its copies. */
  private static final double BYTES_PER_VALUE = 3;

  private final Solve solve;
  private final SearchStages search;
  private final Optional<ProductBound> products;
  private final @Nullable TreeStage tree;

  /**
   * Runs every stage, which includes a tree if the solver {@linkplain SolverWithTree brings one}.
   */
  public static Outcome<boolean[]> solve(Solve solve, Solver solver) {
    return solver instanceof SolverWithTree exact
        ? new BinaryPipeline(solve, exact.tree()).solve(exact.relaxing())
        : new BinaryPipeline(solve, null).solve(solver);
  }

  private BinaryPipeline(Solve solve, @Nullable TreeStage tree) {
    super(solve);
    this.solve = solve;
    this.tree = tree;
    int solutions = solve.options.solutions();
    Memory.require(BYTES_PER_VALUE * solutions * solve.model.variables, solutions + " assignments");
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
  void forgetSearch() {
    search.forget();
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
      String name = solve.model.constraints.get(impossible.getAsInt()).name;
      return Optional.of(
          "no assignment satisfies "
              + (name.isEmpty()
                  ? "constraint " + (impossible.getAsInt() + 1)
                  : "the constraint '" + name.replaceAll("\\p{Cntrl}", "?") + "'"));
    } else if (solve.incumbent.isShownInfeasible()) {
      return Optional.of(
          "no assignment satisfies its "
              + (solve.model.constraints.isEmpty() ? "hard clauses" : "constraints"));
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
  List<boolean[]> assignments() {
    List<boolean[]> assignments = new ArrayList<>();
    for (boolean[] spins : solve.incumbent.answers()) {
      assignments.add(solve.model.assignmentOf(spins));
    }
    return assignments;
  }
}
