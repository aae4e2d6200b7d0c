package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.core.Bcm;
import io.bcm.exact.internal.tree.Settings;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.SearchOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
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
 */
public final class ExactSolver {
  /** The rest of the heap is left to the problem and to garbage. */
  private static final double HEAP_SHARE = 0.7;

  /**
   * The relaxation only starts the search, so one whose constraints converge slowly is cut short.
   */
  private static final long RELAXATION_EPOCHS = 2000;

  private final long memoryLimit;
  private final @Nullable Consumer<ExactProgress> listener;
  private final @Nullable Saving saving;

  /** Where and how often the tree is saved. */
  record Saving(Path file, Duration interval, Consumer<IOException> onFailure) {}

  private ExactSolver(
      long memoryLimit, @Nullable Consumer<ExactProgress> listener, @Nullable Saving saving) {
    this.memoryLimit = memoryLimit;
    this.listener = listener;
    this.saving = saving;
  }

  /** Returns a solver that may use most of the heap, and saves nothing. */
  public static ExactSolver defaults() {
    return new ExactSolver(Long.MAX_VALUE, null, null);
  }

  /** Sets the bytes that a search plans to use, beyond the problem. */
  public ExactSolver withMemoryLimit(long bytes) {
    Require.that(bytes > 0, "the memory limit must be positive");
    return new ExactSolver(bytes, listener, saving);
  }

  /**
   * Adds a listener, which the caller's thread calls about twenty times a second while it branches.
   * It is not called during the relaxation and the first search. Interrupting that thread ends the
   * search.
   */
  public ExactSolver withListener(Consumer<ExactProgress> added) {
    Objects.requireNonNull(added, "listener");
    return new ExactSolver(memoryLimit, listener == null ? added : listener.andThen(added), saving);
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
            Objects.requireNonNull(onFailure, "onFailure")));
  }

  /** Solves with the default options, however long that takes. */
  public ExactResult solve(BinaryProblem problem) {
    return solve(problem, SearchOptions.defaults());
  }

  /** Solves the relaxation, searches for good assignments, and then branches. */
  public ExactResult solve(BinaryProblem problem, SearchOptions options) {
    long began = System.nanoTime();
    SolverOptions relaxing =
        SolverOptions.defaults()
            .withSeed(options.seed())
            .withThreads(options.threads())
            .withMaxEpochs(
                problem.relaxation().hasConstraints() ? RELAXATION_EPOCHS : Long.MAX_VALUE);
    SdpResult relaxed =
        Bcm.solver(options.timeLimit().map(relaxing::withTimeLimit).orElse(relaxing))
            .solve(problem.relaxation());
    return solve(
        problem,
        relaxed,
        options
            .timeLimit()
            .map(
                limit ->
                    options.withTimeLimit(
                        Collections.max(
                            List.of(Duration.ZERO, limit.minusNanos(System.nanoTime() - began)))))
            .orElse(options));
  }

  /** Does the same from a result of the problem's relaxation, certified or not. */
  public ExactResult solve(BinaryProblem problem, SdpResult relaxed, SearchOptions options) {
    try {
      return new ExactRun(problem, relaxed, options, listener, saving)
          .run(
              Settings.of(
                  options, Math.min((double) memoryLimit, HEAP_SHARE * Memory.usableBytes())));
    } catch (IOException refusal) {
      throw new UncheckedIOException(refusal.getMessage(), refusal);
    }
  }
}
