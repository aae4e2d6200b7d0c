package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.Termination;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.problems.SearchProgress.Stage;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The stages of every solve for an assignment, in their order. A subclass knows the kind of
 * assignment. An instance is used once.
 *
 * @param <A> the kind of assignment
 */
public abstract class Pipeline<A> {
  private final Course course;

  Pipeline(Course course) {
    this.course = course;
  }

  /** Runs every stage. */
  public final Outcome<A> solve(Solver solver) {
    withinHeap(this::firstSearch);
    SdpResult relaxed = relax(solver);
    withinHeap(() -> roundRelaxation(relaxed));
    withinHeap(() -> tightenBound(relaxed));
    withinHeap(() -> searchOn(relaxed));
    SdpResult proved = proveBound(relaxed);
    branch(proved);
    return outcome(proved);
  }

  /** A stage that finds the heap full ends there, and the standing keeps what it was given. */
  private void withinHeap(Runnable stage) {
    try {
      stage.run();
    } catch (OutOfMemoryError full) {
      forgetSearch();
      if (assignments().isEmpty()) {
        throw Memory.exhausted("a search of order " + course.cost.size(), full);
      }
      Log.warn("the heap ran out, so a search ends early");
    }
  }

  private void firstSearch() {
    course.reporter.begin(Stage.FIRST_SEARCH);
    glance(null, TimeShares.ofEarlyStage(course.deadline));
    cheapBound(TimeShares.ofEarlyStage(course.deadline))
        .filter(factor -> !course.deadline.hasPassed())
        .ifPresent(this::round);
  }

  private SdpResult relax(Solver solver) {
    course.reporter.begin(Stage.RELAXATION);
    SdpResult relaxed =
        new RelaxationStage(
                course, (factor, end) -> withinHeap(() -> glance(factor, end)), this::budgetWithin)
            .run(solver);
    course.standing.bound(relaxed.certificate());
    return relaxed;
  }

  private RelaxationStage.Budget budgetWithin(long memoryLimit) {
    tighter().ifPresent(stage -> stage.keepTo(memoryLimit));
    boolean betterBoundFollows =
        hasWeakRelaxation() || tighter().filter(TighterBound::isPlanned).isPresent();
    return new RelaxationStage.Budget(
        TimeShares.of(course, betterBoundFollows, treeTakesOn()),
        betterBoundFollows || (hasTree() && course.relaxation.hasConstraints()));
  }

  private boolean hasNothingToRound(SdpResult relaxed) {
    boolean nothingNew =
        course.deadline.hasPassed()
            && relaxed.effort().epochs() == 0
            && course.standing.hasAssignment();
    return nothingNew || infeasibility(relaxed).isPresent();
  }

  private void roundRelaxation(SdpResult relaxed) {
    if (!hasNothingToRound(relaxed)) {
      course.reporter.begin(Stage.SEARCH);
      round(relaxed.factor());
    }
  }

  private void tightenBound(SdpResult relaxed) {
    Deadline end = TimeShares.ofTighterBound(course);
    TighterBound stage = tighter().filter(TighterBound::isPlanned).orElse(null);
    if (stage == null
        || course.standing.isSettled()
        || end.hasPassed()
        || infeasibility(relaxed).isPresent()) {
      return;
    }
    course.reporter.begin(Stage.TIGHTER_BOUND);
    Optional<Factor> factor = stage.run(end);
    if (factor.isPresent() && !course.standing.isSettled() && !course.deadline.hasPassed()) {
      course.reporter.begin(Stage.SEARCH);
      round(factor.get());
    }
  }

  private void searchOn(SdpResult relaxed) {
    if (!hasNothingToRound(relaxed)) {
      boolean hasSpareTime =
          !hasTree()
              && course.deadline.isTimed()
              && relaxed.termination() == Termination.TIME_LIMIT;
      searchUntil(TimeShares.ofSearch(course, hasSpareTime), relaxed.factor());
    }
  }

  /** An assignment that only a randomized bound shows optimal is worth a proof of that bound. */
  private SdpResult proveBound(SdpResult relaxed) {
    if (!course.standing.isSettled() || course.standing.isProved()) {
      return relaxed;
    }
    SdpResult proved = Proofs.tryFor(course.relaxation, relaxed, course.deadline);
    course.standing.bound(proved.certificate());
    return course.standing.isProved() ? proved : relaxed;
  }

  private Outcome<A> outcome(SdpResult relaxed) {
    Standing standing = course.standing;
    course.reporter.report();
    Log.debug(
        "the solve ends with the objective %s and the bound %s%s, after %.3f s",
        standing.objective(),
        standing.objectiveBound(),
        standing.isSettled() ? ", optimal" : "",
        course.deadline.elapsedNanos() / 1e9);
    return new Outcome<>(
        assignments(),
        standing.objective(),
        standing.objectiveBound(),
        standing.isSettled(),
        standing.optimalFailureProbability(),
        relaxed,
        infeasibility(relaxed),
        standing.isSettled() ? Optional.empty() : tighter().flatMap(TighterBound::whySkipped));
  }

  /** Searches briefly, from a factor that is not solved yet or from none. */
  abstract void glance(@Nullable Factor factor, Deadline end);

  /** Rounds a factor with a fixed amount of work, unless the answer is settled. */
  abstract void round(Factor factor);

  /**
   * Searches on from the last rounding, and collects any runners-up with the help of the factor.
   */
  abstract void searchUntil(Deadline end, Factor factor);

  /** Lets go of what the search holds, which may be half made. */
  abstract void forgetSearch();

  /** Returns the stage that bounds entries of X, if this problem would gain from it. */
  abstract Optional<TighterBound> tighter();

  /** Returns whether the plain relaxation is known to say little about the objective. */
  abstract boolean hasWeakRelaxation();

  /** Returns the assignments to answer with, the best first. */
  abstract List<A> assignments();

  /** Shows a bound that needs no SDP, if there is one, and returns a factor to round. */
  Optional<Factor> cheapBound(Deadline end) {
    return Optional.empty();
  }

  /** Returns why there is no assignment, if that is shown. */
  Optional<String> infeasibility(SdpResult relaxed) {
    return Optional.empty();
  }

  boolean hasTree() {
    return false;
  }

  /** Returns whether a tree is sure to make use of the time that is left to it. */
  boolean treeTakesOn() {
    return false;
  }

  void branch(SdpResult relaxed) {}
}
