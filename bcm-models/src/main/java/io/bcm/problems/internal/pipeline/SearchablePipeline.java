package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Require;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.SearchProgress;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Schedule;
import io.bcm.problems.internal.search.Scored;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The pipeline of a {@link Searchable} problem. */
public final class SearchablePipeline<C extends Scored> extends Pipeline<C> {
  /** The descent that an explorer begins with has so many sweeps. */
  private static final double FIRST_SWEEPS = 10;

  private final Searchable<C> problem;
  private final Course course;
  private final Best<C> best;
  private final Optional<TighterBound> floors;
  private @Nullable Schedule<C> lastRounding;

  /** Starts the clock. The answer is never worse than a start. */
  public static <C extends Scored> SearchablePipeline<C> of(
      Searchable<C> problem, SearchOptions options, @Nullable C start) {
    Require.that(
        options.solutions() == 1, "SearchOptions.withSolutions does not apply to this problem");
    Require.that(
        options.start().isEmpty(),
        "SearchOptions.withStart applies only to two-valued variables; give the start to solve");
    Deadline deadline = Deadline.after(options.timeLimit());
    Log.debug(
        "%s of %d rows starts with %s",
        problem.getClass().getSimpleName(), problem.relaxation().size(), options);
    Best<C> best = new Best<>(problem);
    if (start != null) {
      best.offer(start);
    }
    return new SearchablePipeline<>(
        problem, new Course(options, deadline, problem.relaxation(), best), best);
  }

  private SearchablePipeline(Searchable<C> problem, Course course, Best<C> best) {
    super(course);
    this.problem = problem;
    this.course = course;
    this.best = best;
    floors =
        problem
            .floor()
            .map(floor -> new FloorBound(course, floor, () -> problem.partsOf(best.get())));
  }

  private Schedule<C> schedule(@Nullable Factor factor, Deadline end, SplittableRandom random) {
    Explorer<C> explorer =
        problem.explorer(
            factor, best::offer, Pace.hurried(FIRST_SWEEPS, end, course::pollForEnd), random);
    return new Schedule<>(explorer, course.options.threads(), random, course::pollForEnd, end);
  }

  /** A weak relaxation has nothing to tell the search, which then need not wait for it. */
  @Override
  void glance(@Nullable Factor factor, Deadline end) {
    if (factor == null || !hasWeakRelaxation()) {
      schedule(
              factor,
              hasWeakRelaxation() ? course.deadline : end,
              new SplittableRandom(course.options.seed()).split())
          .glance();
    }
    if (factor == null && hasWeakRelaxation() && !course.deadline.hasPassed()) {
      doFixedWork(null);
    }
  }

  @Override
  void round(Factor factor) {
    if (!hasWeakRelaxation()) {
      doFixedWork(factor);
    }
  }

  private void doFixedWork(@Nullable Factor factor) {
    if (!best.isSettled()) {
      lastRounding = schedule(factor, course.deadline, new SplittableRandom(course.options.seed()));
      lastRounding.add(best.get());
      lastRounding.doFixedWork();
    }
  }

  @Override
  void searchUntil(Deadline end, Factor factor) {
    if (lastRounding != null && !end.hasPassed()) {
      course.reporter.begin(SearchProgress.Stage.SEARCH);
      lastRounding.searchUntil(end);
    }
  }

  @Override
  void forgetSearch() {
    lastRounding = null;
  }

  @Override
  Optional<TighterBound> tighter() {
    return floors;
  }

  @Override
  boolean hasWeakRelaxation() {
    return floors.isPresent();
  }

  @Override
  List<C> assignments() {
    return best.hasAssignment() ? List.of(best.get()) : List.of();
  }

  private static final class Best<C extends Scored> extends Standing {
    private final Searchable<C> problem;
    private @Nullable C assignment;
    private double value = Double.NEGATIVE_INFINITY;

    Best(Searchable<C> problem) {
      super(problem.relaxation(), problem.span());
      this.problem = problem;
    }

    synchronized void offer(C offered) {
      double offeredValue = problem.valueOf(offered);
      if (offeredValue > value) {
        assignment = offered;
        value = offeredValue;
        improved(() -> problem.isPerfect(offered));
      }
    }

    /** The first glance has always found one. */
    synchronized C get() {
      return Objects.requireNonNull(assignment);
    }

    @Override
    public synchronized double best() {
      return value;
    }

    @Override
    double anyValue() {
      return 0;
    }
  }
}
