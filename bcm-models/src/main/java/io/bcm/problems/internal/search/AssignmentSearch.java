package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A search for good assignments of one model, which it offers to a referee. */
public interface AssignmentSearch {

  /**
   * Searches briefly, from a factor that may be far from solved or from none. Even after the
   * deadline it tries for some assignment.
   */
  void glance(@Nullable Factor factor, Deadline deadline);

  /**
   * Rounds a factor with a fixed amount of work, whose result does not depend on the threads.
   * Returns the way to go on, unless that is of no use.
   *
   * @param start the user's spins to improve on
   * @param known the best spins so far
   */
  Optional<Continuation> round(Factor factor, Optional<boolean[]> start, Optional<boolean[]> known);

  /** The search after its rounding. One thread uses it at a time. */
  interface Continuation {
    /** Searches on all threads until a time. */
    void searchUntil(Deadline end);

    /** Makes one more run on this thread alone, with work that does not depend on the clock. */
    Run runOnce();
  }

  /**
   * What a run did.
   *
   * @param nanos about its time, from its counted work
   */
  record Run(double nanos, Finding finding) {}

  /** How a run's result compares with the best before it. */
  enum Finding {
    BETTER,
    THE_SAME,
    WORSE;

    /** Sums of the same terms in another order differ by less than this share. */
    private static final double ROUNDING = 1e-11;

    static Finding of(double energy, double best) {
      if (Double.isFinite(best) && Math.abs(energy - best) <= ROUNDING * Math.abs(best)) {
        return THE_SAME;
      }
      return energy > best ? BETTER : WORSE;
    }
  }
}
