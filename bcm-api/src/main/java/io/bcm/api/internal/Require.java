package io.bcm.api.internal;

/** Argument checks. */
public final class Require {
  /** The longest array that every JVM allocates. */
  public static final int MAX_ARRAY = Integer.MAX_VALUE - 16;

  /** The largest order at which a factor of the smallest width fits one array. */
  public static final int MAX_ORDER = 250_000_000;

  private Require() {}

  public static void that(boolean condition, String complaint) {
    if (!condition) {
      throw new IllegalArgumentException(complaint);
    }
  }

  public static void order(int size) {
    that(
        size >= 1 && size <= MAX_ORDER,
        "the order must be from 1 to the limit of " + MAX_ORDER + ", not " + size);
  }

  public static double finiteEntry(int row, int column, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("entry (" + row + ", " + column + ") is " + value);
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be positive and finite, not " + value);
    }
    return value;
  }

  /** Returns rows · columns, or throws if one array cannot hold that many entries. */
  public static int cells(int rows, int columns) {
    if (rows < 1 || columns < 1 || (long) rows * columns > MAX_ARRAY) {
      throw new IllegalArgumentException(
          "a matrix of "
              + rows
              + " × "
              + columns
              + " must have from 1 entry to the limit of "
              + MAX_ARRAY);
    }
    return rows * columns;
  }
}
