package io.bcm.problems.internal.pipeline;

import java.util.Map;
import java.util.TreeMap;

/** Foresees from a relaxation's estimated gaps whether more time would gain a user anything. */
final class Prospect {
  /** Gaps fall by fits and starts, so the rate of the last half of the time counts this much. */
  private static final double OPTIMISM = 2;

  /** A gain matters from this share of the distance between the assignment and its bound on. */
  private static final double NOTICEABLE = 0.1;

  /** Each sample is this many times as late as the one before. */
  private static final double SAMPLE_GROWTH = 1.1;

  /** The least gap up to each time. */
  private final TreeMap<Double, Double> samples = new TreeMap<>();

  private double nanos;
  private double gap = Double.POSITIVE_INFINITY;

  void add(double elapsedNanos, double estimatedGap) {
    nanos = elapsedNanos;
    gap = estimatedGap < gap ? estimatedGap : gap;
    if (samples.isEmpty() || nanos > SAMPLE_GROWTH * samples.lastKey()) {
      samples.put(nanos, gap);
    }
  }

  /**
   * Returns whether the time that is left may reach the wanted gap, or else tighten the bound by
   * enough to be seen.
   *
   * @param distance from the assignment to the relaxation's value, as a gap; ∞ if another bound is
   *     better
   */
  boolean pays(double leftNanos, double wantedGap, double distance) {
    Map.Entry<Double, Double> earlier = samples.floorEntry(nanos / 2);
    if (earlier == null || !Double.isFinite(earlier.getValue())) {
      return true;
    }
    double foreseen =
        gap * Math.pow(gap / earlier.getValue(), OPTIMISM * leftNanos / (nanos - earlier.getKey()));
    return !(foreseen > wantedGap) || gap - foreseen > NOTICEABLE * distance;
  }
}
