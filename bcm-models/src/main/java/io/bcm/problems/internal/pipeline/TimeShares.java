package io.bcm.problems.internal.pipeline;

import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredMatrix;
import java.time.Duration;

/**
 * Divides a time limit among the stages. The relaxation has a first share for certain. It may go on
 * to a larger one while it still gains, and what it leaves goes to the search or the tree.
 *
 * @param sure the end of the relaxation's first share
 * @param most the end of its larger one
 */
record TimeShares(Deadline sure, Deadline most) {
  /** The share of the limit after which the first search is hurried to its end. */
  private static final double FIRST_SEARCH = 0.08;

  /** Rounding needs this share of the time, of which no more than so much counts. */
  private static final double ROUNDING = 0.07;

  private static final double LONGEST_COUNTED_NANOS = 100e9;

  /** The least rounding of a sparse problem that fits no cache takes this long for each entry. */
  private static final double ROUNDING_NANOS_PER_ENTRY = 80;

  /** The entries of a longer row lie close together, and count as no more than this. */
  private static final double MOST_SCATTERED_PER_ROW = 50;

  /** The relaxation keeps this share beside any search time, since the search starts from it. */
  private static final double LEAST = 0.1;

  private static final double SURE = 0.5;

  /**
   * The tighter bound and the root of a tree solve a better relaxation, so the plain one has less
   * to gain.
   */
  private static final double SURE_BEFORE_BETTER_BOUND = 0.1;

  private static final double MOST_BEFORE_TREE = 0.3;

  /** The runners-up are collected in this share of what a search could take. */
  private static final double RUNNERS_UP = 0.1;

  /** Returns the end of the first search or of the linear bound, which begins now. */
  static Deadline ofEarlyStage(Deadline whole) {
    return whole.isTimed() ? whole.within(FIRST_SEARCH * whole.totalNanos()) : whole;
  }

  /**
   * Returns the end of the tighter bound, which leaves time for a rounding and for the search that
   * was asked for.
   */
  static Deadline ofTighterBound(Course course) {
    double left = (double) course.deadline.leftNanos();
    return course.deadline.isTimed()
        ? course.deadline.within(Math.max(LEAST * left, (1 - ROUNDING) * left - askedNanos(course)))
        : course.deadline;
  }

  /** Divides the time that the first search has left. */
  static TimeShares of(Course course, boolean betterBoundFollows, boolean treeFollows) {
    Deadline deadline = course.deadline;
    if (!deadline.isTimed()) {
      return new TimeShares(deadline, deadline);
    }
    double left = (double) deadline.leftNanos();
    double rounding =
        Math.max(
            ROUNDING * Math.min(left, LONGEST_COUNTED_NANOS),
            Math.min(SURE * left, ROUNDING_NANOS_PER_ENTRY * scatteredEntries(course.cost)));
    double free = Math.max(LEAST * left, left - Math.max(rounding, askedNanos(course)));
    if (betterBoundFollows) {
      Deadline end = deadline.within(SURE_BEFORE_BETTER_BOUND * free);
      return new TimeShares(end, end);
    }
    return treeFollows
        ? new TimeShares(
            deadline.within(SURE_BEFORE_BETTER_BOUND * free),
            deadline.within(MOST_BEFORE_TREE * free))
        : new TimeShares(
            deadline.within(course.options.searchTime().isPresent() ? free : SURE * left),
            deadline.within(free));
  }

  private static double scatteredEntries(StoredMatrix cost) {
    return Math.min(cost.sparse.entries(), MOST_SCATTERED_PER_ROW * cost.size());
  }

  private static double askedNanos(Course course) {
    return (double) Deadline.nanosOf(course.options.searchTime().orElse(Duration.ZERO));
  }

  /**
   * Returns the end of the search that follows the rounding, and takes any spare time if told to.
   */
  static Deadline ofSearch(Course course, boolean takesSpareTime) {
    double left = (double) course.deadline.leftNanos();
    double most = course.options.solutions() > 1 ? (1 - RUNNERS_UP) * left : left;
    return course.deadline.within(takesSpareTime ? most : Math.min(most, askedNanos(course)));
  }
}
