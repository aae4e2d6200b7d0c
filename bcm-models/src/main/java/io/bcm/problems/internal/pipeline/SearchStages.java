package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.multilevel.BisectionSearch;
import io.bcm.problems.internal.presolve.Capping;
import io.bcm.problems.internal.program.ProgramSearch;
import io.bcm.problems.internal.search.AssignmentSearch;
import io.bcm.problems.internal.search.AssignmentSearch.Continuation;
import io.bcm.problems.internal.search.Referee;
import io.bcm.problems.internal.spins.FreeSearch;
import io.bcm.problems.internal.spins.Neighbourhood;
import java.lang.ref.SoftReference;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The stages that search, each on the model as the incumbent lets presolve {@linkplain Capping cap}
 * it.
 */
final class SearchStages implements Referee {
  private final Solve solve;
  private final Optional<boolean[]> start;
  private BinaryModel model;

  /** It may hold a copy of the cost, which must not take the heap from the relaxation. */
  private SoftReference<@Nullable AssignmentSearch> prepared = new SoftReference<>(null);

  private @Nullable Continuation continuation;

  SearchStages(Solve solve) {
    this.solve = solve;
    model = solve.model;
    Optional<boolean[]> given = solve.options.start();
    if (given.isPresent()) {
      BinaryModel.requireOneValueEach(given.get(), model.variables);
      given = Optional.of(model.spinsOf(given.get()));
      offer(given.get());
    }
    start = given;
  }

  @Override
  public void offer(boolean[] spins) {
    solve.incumbent.offer(spins);
  }

  @Override
  public boolean isSettled() {
    return solve.pollForEnd();
  }

  /** Returns whether the incumbent has ruled out terms, so that searching again will see more. */
  private boolean presolve() {
    OptionalDouble cap = Capping.capFor(solve.model.span, solve.incumbent.best(), model);
    if (cap.isEmpty() || solve.deadline.hasPassed() || solve.incumbent.isSettled()) {
      return false;
    }
    model = solve.model.cappedAt(cap.getAsDouble());
    prepared.clear();
    return true;
  }

  private AssignmentSearch search() {
    AssignmentSearch search = prepared.get();
    if (search == null) {
      search = newSearch();
      prepared = new SoftReference<>(search);
    }
    return search;
  }

  private AssignmentSearch newSearch() {
    if (model.bindingConstraints().isEmpty()) {
      return new FreeSearch(model, solve.options, this, solve.deadline);
    }
    return BisectionSearch.suits(model)
        ? new BisectionSearch(model, solve.options, this, solve.deadline)
        : new ProgramSearch(model, solve.options, this, solve.deadline);
  }

  /** Searches briefly, from a factor that is not solved yet or from none. */
  void glance(@Nullable Factor factor, Deadline end) {
    if (model.impossibleConstraint().isPresent()) {
      return;
    }
    do {
      search().glance(factor, end);
    } while (presolve());
  }

  /** Rounds a factor with a fixed amount of work, unless the answer is settled. */
  void round(Factor factor) {
    for (boolean isDue = !solve.incumbent.isSettled(); isDue; isDue = presolve()) {
      continuation = search().round(factor, start, solve.incumbent.bestSpins()).orElse(null);
    }
  }

  /** Searches on from the last rounding. */
  void searchUntil(Deadline end) {
    if (continuation != null && !end.hasPassed()) {
      continuation.searchUntil(end);
    }
  }

  void addRunnersUp(Factor factor) {
    Optional<boolean[]> best = solve.incumbent.bestSpins();
    if (solve.options.solutions() > 1 && best.isPresent()) {
      new Neighbourhood(solve.model, solve.options, solve.deadline)
          .around(best.get(), factor)
          .forEach(this::offer);
    }
  }

  SideSearch beside() {
    return new SideSearch(continuation, !model.constraints.isEmpty());
  }

  void forget() {
    prepared.clear();
    continuation = null;
  }
}
