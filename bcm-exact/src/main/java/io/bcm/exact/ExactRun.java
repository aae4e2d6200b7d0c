package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.tree.Search;
import io.bcm.exact.internal.tree.Settings;
import io.bcm.exact.internal.tree.State;
import io.bcm.exact.internal.tree.TreeFormat;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryAccess;
import io.bcm.problems.internal.pipeline.Trust;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One exact solve: the first assignments, the search with its limits and checkpoints, and the way
 * back to the problem's units.
 */
final class ExactRun {
  /** The bytes that the model and its presolve take for each entry of the cost. */
  private static final double BYTES_PER_ENTRY = 100;

  private final long began = System.nanoTime();
  private final BinaryProblem problem;
  private final BinaryAccess access;
  private final SdpResult relaxed;
  private final SearchOptions options;
  private final @Nullable Consumer<ExactProgress> listener;
  private final ExactSolver.@Nullable Saving saving;
  private final int sign;

  ExactRun(
      BinaryProblem problem,
      SdpResult relaxed,
      SearchOptions options,
      @Nullable Consumer<ExactProgress> listener,
      ExactSolver.@Nullable Saving saving) {
    this.problem = problem;
    this.relaxed = Trust.checked(problem.relaxation(), relaxed, options.threads());
    this.options = options;
    this.listener = listener;
    this.saving = saving;
    access = BinaryAccess.of(problem);
    sign = problem.relaxation().sense().sign();
  }

  ExactResult run(Settings settings) throws IOException {
    BinarySolution first;
    try {
      first = problem.round(relaxed, options);
    } catch (NoAssignmentException none) {
      boolean proved = none.isInfeasible() && relaxed.certificate().failureProbability() == 0;
      return proved ? unsearched(Termination.INFEASIBLE, null) : search(null, settings);
    }
    if (first.violatedHardClauses() > 0) {
      return unsearched(Termination.INFEASIBLE, null);
    }
    boolean proved =
        first.isProvenOptimal()
            && first.optimalFailureProbability() == 0
            && options.solutions() == 1;
    return proved ? unsearched(Termination.CERTIFIED, first) : search(first, settings);
  }

  private ExactResult unsearched(Termination termination, @Nullable BinarySolution solution) {
    double objective = solution == null ? Double.NaN : solution.objective();
    double bound = termination == Termination.CERTIFIED ? objective : relaxed.bound();
    BinarySolution claimed =
        solution == null ? null : solutionOf(assignmentsOf(solution), termination);
    return new ExactResult(
        termination,
        claimed,
        solution == null ? relaxed : solution.relaxation(),
        new ExactProgress(objective, bound, 0, 0, elapsed()),
        0);
  }

  private static List<boolean[]> assignmentsOf(BinarySolution solution) {
    return Stream.concat(Stream.of(solution), solution.runnersUp().stream())
        .map(BinarySolution::values)
        .toList();
  }

  private BinarySolution solutionOf(List<boolean[]> assignments, Termination termination) {
    return (BinarySolution)
        access.solutionOf(assignments, termination == Termination.CERTIFIED, relaxed);
  }

  private ExactResult search(@Nullable BinarySolution first, Settings settings) throws IOException {
    if (saving == null && !mayGoOn()) {
      return unsearched(reasonToStop(), first);
    }
    StoredMatrix cost = (StoredMatrix) problem.relaxation().cost();
    boolean full = cost.dense != null || !cost.lowRank.isEmpty();
    if ((full && cost.size() > Search.LARGEST_FRAGMENT)
        || BYTES_PER_ENTRY * (full ? Math.pow(cost.size(), 2) : cost.sparse.entries())
            > settings.bytes()) {
      return unsearched(Termination.MEMORY_LIMIT, first);
    }
    SpinModel model = new SpinModel(problem);
    Search search = Search.of(model, settings, access::admits).orElse(null);
    if (search == null) {
      return unsearched(Termination.MEMORY_LIMIT, first);
    }
    if (first != null) {
      assignmentsOf(first).forEach(assignment -> search.offer(access.spinsOf(assignment)));
    }
    TreeFile file =
        saving == null
            ? null
            : new TreeFile(
                saving,
                problem.relaxation(),
                relaxed,
                new TreeFormat(search, model, options.solutions()));
    TreeFormat.Resumed start =
        (file == null ? Optional.<TreeFormat.Resumed>empty() : file.read())
            .orElseGet(() -> new TreeFormat.Resumed(search.roots(), 0));
    State last = search.run(start.open(), start.done(), state -> watch(state, model, file));
    if (file != null) {
      file.save(last);
    }
    ExactProgress end = progressOf(last, model);
    if (listener != null) {
      listener.accept(end);
    }
    Termination termination = terminationOf(last, search);
    List<boolean[]> found = last.known().stream().map(access::assignmentOf).toList();
    return new ExactResult(
        termination,
        found.isEmpty() ? null : solutionOf(found, termination),
        relaxed,
        end,
        model.tolerance / Math.abs(model.scale));
  }

  private Termination terminationOf(State last, Search search) {
    if (last.open().isEmpty()) {
      return last.known().isEmpty() ? Termination.INFEASIBLE : Termination.CERTIFIED;
    }
    return search.ranOutOfMemory() ? Termination.MEMORY_LIMIT : reasonToStop();
  }

  private static Termination reasonToStop() {
    return Thread.currentThread().isInterrupted() ? Termination.CANCELLED : Termination.TIME_LIMIT;
  }

  private boolean watch(Supplier<State> state, SpinModel model, @Nullable TreeFile file) {
    if (listener != null) {
      listener.accept(progressOf(state.get(), model));
    }
    if (file != null && file.isDue()) {
      file.save(state.get());
    }
    return mayGoOn();
  }

  private boolean mayGoOn() {
    return !Thread.currentThread().isInterrupted()
        && options.timeLimit().map(limit -> elapsed().compareTo(limit) < 0).orElse(true);
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - began);
  }

  /**
   * The bound is measured from the best assignment's own objective, in whole steps if there are
   * any.
   */
  private ExactProgress progressOf(State state, SpinModel model) {
    double objective =
        state.known().stream()
            .limit(1)
            .mapToDouble(spins -> problem.objective(access.assignmentOf(spins)))
            .findAny()
            .orElse(Double.NaN);
    double bound;
    if (state.known().isEmpty()) {
      bound =
          state.open().isEmpty()
              ? relaxed.bound()
              : model.offset
                  + (state.bound() + model.rounding) / model.scale
                  + sign * 4 * Math.ulp(model.offset);
    } else {
      // The plain bound and the objective are in the problem's units, where a large constant may
      // round them.
      double plain = (relaxed.bound() - objective + sign * 4 * Math.ulp(objective)) * model.scale;
      double room =
          Math.min(state.bound() - state.value(), Math.max(0, plain)) + 2 * model.rounding;
      bound =
          objective
              + (model.step > 0
                      ? Math.floor(room / model.step) * model.step
                      : room + model.tolerance)
                  / model.scale;
    }
    return new ExactProgress(
        objective,
        sign * Math.min(sign * bound, sign * relaxed.bound()),
        state.done(),
        state.open().size(),
        elapsed());
  }
}
