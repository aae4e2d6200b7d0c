package io.bcm.core.internal.policy;

/** Keeps the set-up of a large problem within the time that its solve has. */
public final class TimePlan {
  /** A factor of fewer entries than this is drawn and swept in a few hundredths of a second. */
  private static final double LARGE_ENTRIES = 4e6;

  /** Its sweeps wait for memory: one unit of a product's work then takes about this long. */
  private static final double NANOS_PER_WORK = 4;

  /** With fewer epochs than this, a lower rank gets further. No large solve is certified sooner. */
  private static final double LEAST_EPOCHS = 25;

  /** A graph of fewer entries than this fits the cache, and is ordered many times faster. */
  private static final double LARGE_GRAPH_ENTRIES = 1e6;

  /**
   * Presolving a graph that fits no cache, and ordering its rows, take this long for each entry.
   */
  private static final double ORDERING_NANOS_PER_ENTRY = 300;

  /** With constraints, the set-up takes about this long for each row, entry and constraint. */
  private static final double CONSTRAINED_NANOS_PER_ROW = 700;

  private static final double CONSTRAINED_NANOS_PER_ENTRY = 120;
  private static final double NANOS_PER_CONSTRAINT = 1200;

  private TimePlan() {}

  public static double constrainedSetUpNanos(int rows, int entries, int constraints) {
    return CONSTRAINED_NANOS_PER_ROW * rows
        + CONSTRAINED_NANOS_PER_ENTRY * entries
        + NANOS_PER_CONSTRAINT * constraints;
  }

  /** Returns whether a set-up leaves at least half of the time to the epochs. */
  public static boolean allowsSetUp(double nanos, double leftNanos) {
    return 2 * nanos <= leftNanos;
  }

  public static boolean allowsOrdering(int entries, double leftNanos) {
    return allowsSetUp(ORDERING_NANOS_PER_ENTRY * entries, leftNanos)
        || entries < LARGE_GRAPH_ENTRIES;
  }

  /**
   * Returns a rank that is no higher than the wanted one, and a multiple of the least if it is
   * lower.
   *
   * @param productWork of a product at the least rank
   */
  public static int rank(int wanted, int least, int rows, double productWork, double leftNanos) {
    double affordable = leftNanos / (LEAST_EPOCHS * NANOS_PER_WORK * productWork);
    double multiples = Math.max(1, Math.max(affordable, LARGE_ENTRIES / rows / least));
    return (int) Math.min(wanted, least * Math.floor(multiples));
  }
}
