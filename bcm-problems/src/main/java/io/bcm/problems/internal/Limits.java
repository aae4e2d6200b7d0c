package io.bcm.problems.internal;

/** The limits on input, which docs/formats.md states. */
public final class Limits {
  public static final int LINE_BYTES = 128 << 20;
  public static final int NESTING = 100;

  /** What one row takes in a solve at the lowest rank. */
  public static final double BYTES_PER_ROW = 550;

  private Limits() {}
}
