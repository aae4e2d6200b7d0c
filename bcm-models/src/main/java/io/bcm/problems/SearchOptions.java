package io.bcm.problems;

import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Description;
import io.bcm.api.internal.Require;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** How assignments are searched for, and the time that a whole solve has. Immutable. */
public final class SearchOptions {
  private static final int MOST_SOLUTIONS = 100_000;

  private final int solutions;
  private final long seed;
  private final int threads;
  private final Optional<Duration> time;
  private final Optional<Duration> timeLimit;
  private final Optional<boolean[]> start;
  private final List<Consumer<SearchProgress>> listeners;

  private SearchOptions(
      long seed,
      int threads,
      Optional<Duration> time,
      Optional<Duration> timeLimit,
      Optional<boolean[]> start,
      int solutions,
      List<Consumer<SearchProgress>> listeners) {
    this.listeners = listeners;
    this.solutions = solutions;
    this.seed = seed;
    this.threads = threads;
    this.time = time;
    this.timeLimit = timeLimit;
    this.start = start;
  }

  /** Returns seed 1, all processors and a fixed amount of work, whose result is reproducible. */
  public static SearchOptions defaults() {
    return new SearchOptions(
        1,
        SolverOptions.defaults().threads(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        1,
        List.of());
  }

  /** Sets the seed. */
  public SearchOptions withSeed(long seed) {
    return new SearchOptions(seed, threads, time, timeLimit, start, solutions, listeners);
  }

  /** Sets the most threads to use. */
  public SearchOptions withThreads(int threads) {
    return new SearchOptions(
        seed,
        SolverOptions.defaults().withThreads(threads).threads(),
        time,
        timeLimit,
        start,
        solutions,
        listeners);
  }

  /** Searches for this long, or until the bound shows the answer optimal. */
  public SearchOptions withSearchTime(Duration time) {
    Require.that(!time.isNegative(), "the search time must not be negative");
    return new SearchOptions(
        seed, threads, Optional.of(time), timeLimit, start, solutions, listeners);
  }

  /** Ends the whole solve after this long, as an interrupt does. Its stages share the time. */
  public SearchOptions withTimeLimit(Duration timeLimit) {
    Require.that(!timeLimit.isNegative(), "the time limit must not be negative");
    return new SearchOptions(
        seed, threads, time, Optional.of(timeLimit), start, solutions, listeners);
  }

  /**
   * Gives the search an assignment to improve on, in the order of {@link BinaryProblem#names}. The
   * answer is never worse than it, if it satisfies the constraints.
   *
   * @since 1.1.0
   */
  public SearchOptions withStart(boolean[] assignment) {
    return new SearchOptions(
        seed, threads, time, timeLimit, Optional.of(assignment.clone()), solutions, listeners);
  }

  /**
   * Asks for so many distinct assignments, at most 100,000; see {@link BinarySolution#runnersUp}. A
   * cut and its mirror image are one.
   *
   * @since 1.1.0
   */
  public SearchOptions withSolutions(int count) {
    Require.that(
        count >= 1 && count <= MOST_SOLUTIONS,
        "the number of solutions must be from 1 to " + MOST_SOLUTIONS + ", not " + count);
    return new SearchOptions(seed, threads, time, timeLimit, start, count, listeners);
  }

  /**
   * Returns how many distinct assignments are asked for.
   *
   * @since 1.1.0
   */
  public int solutions() {
    return solutions;
  }

  /**
   * Adds a listener. The caller's thread calls it as each stage begins, up to twenty times a second
   * in between, and at the end. It can {@linkplain SearchProgress#stop end the solve}.
   *
   * @since 1.2.0
   */
  public SearchOptions withListener(Consumer<SearchProgress> listener) {
    List<Consumer<SearchProgress>> all = new ArrayList<>(listeners);
    all.add(listener);
    return new SearchOptions(seed, threads, time, timeLimit, start, solutions, List.copyOf(all));
  }

  /**
   * Returns the listeners, in the order in which they are called.
   *
   * @since 1.2.0
   */
  public List<Consumer<SearchProgress>> listeners() {
    return listeners;
  }

  /**
   * Returns a copy of the assignment to improve on, if there is one.
   *
   * @since 1.2.0
   */
  public Optional<boolean[]> start() {
    return start.isEmpty() ? start : Optional.of(start.get().clone());
  }

  /** Returns the seed. */
  public long seed() {
    return seed;
  }

  /** Returns the most threads to use. */
  public int threads() {
    return threads;
  }

  /** Returns the time to spend, if the amount of work is not the fixed one. */
  public Optional<Duration> searchTime() {
    return time;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return timeLimit;
  }

  @Override
  public String toString() {
    return new Description("SearchOptions")
        .add("seed", seed)
        .add("threads", threads)
        .add("search time", time)
        .add("time limit", timeLimit)
        .addUnless(1, "solutions", solutions)
        .add("with a start", start.isPresent())
        .addUnless(0, "listeners", listeners.size())
        .toString();
  }
}
