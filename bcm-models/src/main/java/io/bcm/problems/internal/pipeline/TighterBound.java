package io.bcm.problems.internal.pipeline;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.Log;
import io.bcm.api.internal.Memory;
import io.bcm.manifold.internal.kernel.WarmUp;
import io.bcm.problems.internal.bound.Relaxation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/**
 * The stage that bounds the entries of X, each with a multiplier of its own. Its work is counted.
 */
abstract class TighterBound {
  /** Its gain is judged over so many rounds. */
  private static final int SPAN = 3;

  /** It ends once the distance to the best assignment is below this share of the bound. */
  private static final double CLOSE = 1e-6;

  /** About the time of a proof, for each unit of the order cubed. */
  private static final double PROOF_NANOS_PER_CUBE = 0.5;

  /** The share of the heap that it may take, beside the problem and its search. */
  private static final double HEAP_SHARE = 0.6;

  final int size;
  private final Course course;
  private final double mostNanos;
  private final double noticeable;
  private long memoryLimit = Long.MAX_VALUE;

  /**
   * It ends after a counted time, or once it closes less than a noticeable share of the distance
   * from the bound to the best assignment.
   */
  TighterBound(Course course, double mostNanos, double noticeable) {
    this.course = course;
    this.mostNanos = mostNanos;
    this.noticeable = noticeable;
    size = course.cost.size();
  }

  /** Returns whether its time is too short for any useful bound. */
  abstract boolean takesTooLong();

  /** Sets up a relaxation for {@link #tightenByRounds}. Returns a factor that is worth rounding. */
  abstract Optional<Factor> tighten(Deadline end);

  /** Holds the stage to the memory that the relaxation was allowed. */
  final void keepTo(long bytes) {
    memoryLimit = bytes;
  }

  /**
   * Returns whether the stage will run, unless the answer is settled or the time is over before.
   */
  final boolean isPlanned() {
    return whySkipped().isEmpty();
  }

  final Optional<String> whySkipped() {
    double bytes = Relaxation.bytes(size, true);
    if (size > Relaxation.LARGEST || takesTooLong()) {
      return Optional.of(
          "the tighter bound was skipped: it takes too long for a matrix of order " + size);
    } else if (bytes > Math.min((double) memoryLimit, HEAP_SHARE * Memory.usableBytes())) {
      return Optional.of(
          "the tighter bound was skipped: it needs "
              + Math.round(Math.ceil(bytes / (1 << 20)))
              + " MB of memory");
    }
    return Optional.empty();
  }

  /** If the heap runs out, the bounds so far stay. */
  final Optional<Factor> run(Deadline end) {
    WarmUp.useFastest();
    try {
      return tighten(end);
    } catch (OutOfMemoryError full) {
      Log.warn("the heap ran out, so the tighter bound ends early");
      return Optional.empty();
    }
  }

  /** Offers the bound of each round, which a function turns into one on the solve's values. */
  final void tightenByRounds(Relaxation relaxation, DoubleUnaryOperator boundOf, Deadline end) {
    Deadline lastRound =
        end.within(
            end.leftNanos()
                - Math.min(end.leftNanos() / 2.0, PROOF_NANOS_PER_CUBE * Math.pow(size, 3)));
    List<Double> bounds = new ArrayList<>();
    double nanos = 0;
    do {
      relaxation.ascendOneRound(() -> isOver(lastRound));
      nanos += relaxation.nanosOfRound();
      double bound = boundOf.applyAsDouble(relaxation.prove());
      bounds.add(bound);
      course.standing.bound(bound);
    } while (nanos < mostNanos && stillGains(bounds) && !isOver(lastRound));
  }

  private boolean isOver(Deadline lastRound) {
    course.reporter.reportIfDue();
    return lastRound.hasPassed() || course.standing.isProved();
  }

  private boolean stillGains(List<Double> bounds) {
    double last = bounds.get(bounds.size() - 1);
    double distance =
        course.standing.hasAssignment() ? last - course.standing.best() : Math.abs(last);
    return distance > CLOSE * Math.abs(last)
        && (bounds.size() <= 2 * SPAN
            || bounds.get(bounds.size() - 1 - SPAN) - last > noticeable * distance);
  }
}
