package io.bcm.core.internal.policy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How fast an ascent has gained in the later half of its counted work, past the first rush. */
public final class Pace {
  /** A reading is kept each time that the work has grown by this factor. */
  private static final double SPACING = 1.15;

  /**
   * The state after an epoch.
   *
   * @param distance anything positive that falls in proportion to the gap
   */
  public record Reading(double work, double value, double distance) {}

  /**
   * The progress in the later half of some work.
   *
   * @param gain what the value gained
   * @param order the p for which the distance falls like the work to the power −p
   */
  public record Trend(double work, double gain, double order) {
    /** Returns the further work of shrinking the distance by a factor. */
    public double workToShrink(double factor) {
      return order > 0
          ? work * (Math.pow(Math.max(1, factor), 1 / order) - 1)
          : Double.POSITIVE_INFINITY;
    }

    /** Returns the fall of the distance's logarithm per unit of work, after some further work. */
    public double convergenceAfter(double further) {
      return order / (work + further);
    }

    /** Returns the gain per unit of work then, if what is left to gain falls like the distance. */
    public double gainRateAfter(double further) {
      return 2 * gain / work * Math.pow(work / (work + further), 1 + order);
    }
  }

  private final List<Reading> readings = new ArrayList<>();
  private final double startWork;

  public Pace(double startWork) {
    this.startWork = startWork;
  }

  /** Takes the state after an epoch, and returns whether it was time to keep one. */
  public boolean read(Reading now) {
    Reading last = readings.isEmpty() ? null : readings.get(readings.size() - 1);
    if (now.work <= startWork || (last != null && spent(now.work) < SPACING * spent(last.work))) {
      return false;
    }
    // Distances are noisy, so each counts as the least so far.
    double least = last == null ? now.distance : Math.min(now.distance, last.distance);
    readings.add(new Reading(now.work, now.value, least));
    return true;
  }

  /**
   * Returns the trend up to the last reading that was kept, once there are two far enough apart.
   */
  public Optional<Trend> trend() {
    Reading now = readings.isEmpty() ? null : readings.get(readings.size() - 1);
    Reading half = now == null ? null : atHalfOf(now);
    if (now == null || half == null) {
      return Optional.empty();
    }
    double span = Math.log(spent(now.work) / spent(half.work));
    double order = Math.log(half.distance / now.distance) / span;
    double gain = now.value - half.value;
    Reading quarter = atHalfOf(half);
    if (quarter != null && gain > 0 && half.value - quarter.value > gain) {
      // The gap falls as the gains do, which can be well ahead of a residual.
      order = Math.max(order, Math.log((half.value - quarter.value) / gain) / span);
    }
    return Optional.of(new Trend(spent(now.work), gain, order));
  }

  private @Nullable Reading atHalfOf(Reading later) {
    for (int k = readings.size() - 2; k >= 0; k--) {
      if (spent(readings.get(k).work) <= spent(later.work) / 2) {
        return readings.get(k);
      }
    }
    return null;
  }

  /** Returns the work from the start up to a total. */
  public double spent(double work) {
    return work - startWork;
  }
}
