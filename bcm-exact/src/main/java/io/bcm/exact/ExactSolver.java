package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Description;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolver;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.pipeline.RelaxationStage;
import io.bcm.problems.internal.pipeline.SolverWithTree;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Proves an assignment optimal, by branch and bound on the relaxation tightened with triangle,
 * pentagonal and heptagonal inequalities. A node is pruned only by a Cholesky factorization with
 * its rounding errors bounded. The time grows exponentially with the number of variables.
 * Immutable.
 *
 * <p>{@link SearchOptions} give the threads, the seed, the time limit, a start and the number of
 * solutions. A time limit or an interrupt does not throw: the result has the best assignment and a
 * true bound.
 *
 * @since 1.1.0
 */
public final class ExactSolver {
  /** The rest of the heap is left to the problem and to garbage. */
  private static final double HEAP_SHARE = 0.7;

  private final long memoryLimit;
  private final @Nullable Consumer<ExactProgress> listener;
  private final @Nullable Saving saving;
  private final @Nullable SolverOptions relaxing;
  private final @Nullable Solver solver;
  private final @Nullable SearchOptions search;

  /** Where and how often the tree is saved. */
  record Saving(Path file, Duration interval, Consumer<IOException> onFailure) {}

  private ExactSolver(
      long memoryLimit,
      @Nullable Consumer<ExactProgress> listener,
      @Nullable Saving saving,
      @Nullable SolverOptions relaxing,
      @Nullable Solver solver,
      @Nullable SearchOptions search) {
    this.memoryLimit = memoryLimit;
    this.listener = listener;
    this.saving = saving;
    this.relaxing = relaxing;
    this.solver = solver;
    this.search = search;
  }

  /** Returns a solver that may use most of the heap, and saves nothing. */
  public static ExactSolver defaults() {
    return new ExactSolver(Long.MAX_VALUE, null, null, null, null, null);
  }

  /** Sets the bytes that a search plans to use, beyond the problem. */
  public ExactSolver withMemoryLimit(long bytes) {
    Require.that(bytes > 0, "the memory limit must be positive");
    return new ExactSolver(bytes, listener, saving, relaxing, solver, search);
  }

  /**
   * Sets the options of the relaxation. Their memory limit also holds for the tree, and their time
   * limit for the whole solve. Without search options, they give the seed and the threads too.
   *
   * @since 1.2.0
   */
  public ExactSolver withSolverOptions(SolverOptions options) {
    return new ExactSolver(
        memoryLimit, listener, saving, Objects.requireNonNull(options, "options"), solver, search);
  }

  /**
   * Has the relaxation solved by this solver, with the options that it was made with.
   *
   * @since 1.2.0
   */
  public ExactSolver withSolver(Solver chosen) {
    return new ExactSolver(
        memoryLimit, listener, saving, relaxing, Objects.requireNonNull(chosen, "solver"), search);
  }

  /**
   * Sets the options that {@link #solve(BinaryProblem)} uses.
   *
   * @since 1.2.0
   */
  public ExactSolver withSearchOptions(SearchOptions options) {
    return new ExactSolver(
        memoryLimit,
        listener,
        saving,
        relaxing,
        solver,
        Objects.requireNonNull(options, "options"));
  }

  /**
   * Returns this solver with another's solver, solver options and search options, wherever it has
   * none of its own.
   *
   * @since 1.2.0
   */
  public ExactSolver withDefaultsFrom(ExactSolver other) {
    return new ExactSolver(
        memoryLimit,
        listener,
        saving,
        relaxing == null ? other.relaxing : relaxing,
        solver == null && relaxing == null ? other.solver : solver,
        search == null ? other.search : search);
  }

  /**
   * Adds a listener, which the caller's thread calls as each stage begins, and about twenty times a
   * second in between. Interrupting that thread ends the search.
   */
  public ExactSolver withListener(Consumer<ExactProgress> added) {
    Objects.requireNonNull(added, "listener");
    return new ExactSolver(
        memoryLimit,
        listener == null ? added : listener.andThen(added),
        saving,
        relaxing,
        solver,
        search);
  }

  /**
   * Saves the open nodes to a file, at intervals and at the end, and resumes from it. A solve
   * throws {@link UncheckedIOException} if the file is damaged or another problem's.
   *
   * @param onFailure hears of a save that failed; the search goes on, and the last checkpoint stays
   */
  public ExactSolver withCheckpoint(Path file, Duration interval, Consumer<IOException> onFailure) {
    Require.that(!interval.isNegative(), "the interval between checkpoints must not be negative");
    return new ExactSolver(
        memoryLimit,
        listener,
        new Saving(
            Objects.requireNonNull(file, "file"),
            interval,
            Objects.requireNonNull(onFailure, "onFailure")),
        relaxing,
        solver,
        search);
  }

  /**
   * Returns this solver as one that gives only the solution, which says whether it is proved.
   *
   * @since 1.2.0
   */
  public BinarySolver asBinarySolver() {
    return problem -> solve(problem).solutionOrThrow();
  }

  /** Solves with this solver's own options. By default that takes as long as it needs. */
  public ExactResult solve(BinaryProblem problem) {
    SolverOptions given = relaxing == null ? SolverOptions.defaults() : relaxing;
    return solve(
        problem,
        search != null
            ? search
            : SearchOptions.defaults().withSeed(given.seed()).withThreads(given.threads()));
  }

  /** Searches briefly, solves the relaxation, searches for good assignments, and then branches. */
  public ExactResult solve(BinaryProblem problem, SearchOptions options) {
    SolverOptions given =
        relaxing != null
            ? relaxing
            : SolverOptions.defaults().withSeed(options.seed()).withThreads(options.threads());
    return solveWith(problem, solver != null ? solver : Bcm.solver(given), options);
  }

  /** Does the same from a result of the problem's relaxation, certified or not. */
  public ExactResult solve(BinaryProblem problem, SdpResult relaxed, SearchOptions options) {
    return solveWith(
        problem, RelaxationStage.answeringWith(relaxed, problem.relaxation()), options);
  }

  private ExactResult solveWith(BinaryProblem problem, Solver relaxer, SearchOptions options) {
    ExactRun run = newRun();
    try {
      return run.resultOf(problem.solve(new SolverWithTree(relaxer, run), completed(options, run)));
    } catch (NoAssignmentException none) {
      return run.resultOf(none);
    }
  }

  private ExactRun newRun() {
    long allowed =
        relaxing == null
            ? memoryLimit
            : Math.min(memoryLimit, relaxing.memoryLimit().orElse(memoryLimit));
    return new ExactRun(Math.min((double) allowed, HEAP_SHARE * Memory.usableBytes()), saving);
  }

  /** Adds this solver's listener, and the time limit of its solver options. */
  private SearchOptions completed(SearchOptions given, ExactRun run) {
    Consumer<ExactProgress> own = listener;
    SearchOptions heard =
        own == null ? given : given.withListener(progress -> own.accept(run.progressOf(progress)));
    Optional<Duration> limit =
        Stream.of(
                given.timeLimit(), Optional.ofNullable(relaxing).flatMap(SolverOptions::timeLimit))
            .flatMap(Optional::stream)
            .min(Duration::compareTo);
    return limit.map(heard::withTimeLimit).orElse(heard);
  }

  @Override
  public String toString() {
    return new Description("ExactSolver")
        .addUnless(Long.MAX_VALUE, "memory limit", memoryLimit)
        .add("checkpoint", saving == null ? null : saving.file())
        .add("with", relaxing)
        .add("with", search)
        .add("with its own solver", solver != null)
        .toString();
  }
}
