package io.bcm.problems.internal.model;

import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;

/** The limits on input, which docs/formats.md states. */
public final class InputLimits {
  public static final int LINE_BYTES = 128 << 20;
  public static final int NESTING = 100;

  /** A packed file may grow to this many bytes, plus {@link #UNPACKED_RATIO} times its own. */
  public static final long UNPACKED_BYTES = 1L << 30;

  /** About twice what gzip and zip can reach, so that only a bomb of another kind is refused. */
  public static final int UNPACKED_RATIO = 2000;

  /** A zipped tar.gz has three. */
  public static final int PACKING_LAYERS = 4;

  /** What one row takes in a solve at the lowest rank. */
  public static final double BYTES_PER_ROW = 550;

  private InputLimits() {}

  /**
   * Refuses a graphical model whose labels, or entries in tables of pairs, are past the limits or
   * the heap.
   */
  public static void requireRoomForTables(double labels, double entries) {
    double bytes = BYTES_PER_ROW * labels + Pairs.BYTES_EACH * entries;
    if (labels >= Require.MAX_ORDER || entries > Pairs.LIMIT || !Memory.fits(bytes)) {
      String what =
          "a model of " + (long) labels + " labels and " + (long) entries + " pairs of them";
      Memory.require(bytes, what);
      throw new IllegalArgumentException(
          what + " is past the limits of " + Require.MAX_ORDER + " and " + Pairs.LIMIT);
    }
  }
}
