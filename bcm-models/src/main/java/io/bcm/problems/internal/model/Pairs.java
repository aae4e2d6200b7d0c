package io.bcm.problems.internal.model;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triplets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Weighted pairs of indices, with the lines that they came from, before the order is known. */
public final class Pairs {
  /** The most entries that a problem may list. */
  public static final int LIMIT = 1_000_000_000;

  /** What one entry takes at the peak of reading and solving. */
  public static final double BYTES_EACH = 90;

  private int[] first = new int[64];
  private int[] second = new int[64];

  /** Absent while every value is 1. */
  private double @Nullable [] values;

  /** Absent while each pair is on the line after the last. */
  private int @Nullable [] lines;

  private int firstLine;
  private int size;
  private int loops;

  public void add(int from, int to, double value, int line) {
    if (size == first.length) {
      grow();
    }
    first[size] = from;
    second[size] = to;
    setValue(size, value);
    if (size == 0) {
      firstLine = line;
    } else if (lines != null || line != firstLine + size) {
      storedLines()[size] = line;
    }
    loops += from == to ? 1 : 0;
    size++;
  }

  private int[] storedLines() {
    if (lines == null) {
      lines = new int[first.length];
      for (int pair = 0; pair < size; pair++) {
        lines[pair] = firstLine + pair;
      }
    }
    return lines;
  }

  private void grow() {
    Require.that(size < LIMIT, "there are more entries than the limit of " + LIMIT);
    Memory.require(BYTES_EACH * size, "a problem of more than " + size + " entries");
    int capacity = (int) Math.min(LIMIT, size < 1 << 22 ? 4L * size : size + size / 2L);
    first = Arrays.copyOf(first, capacity);
    second = Arrays.copyOf(second, capacity);
    values = values == null ? null : Arrays.copyOf(values, capacity);
    lines = lines == null ? null : Arrays.copyOf(lines, capacity);
  }

  public Pairs copy() {
    Pairs copy = new Pairs();
    for (int pair = 0; pair < size; pair++) {
      copy.add(first[pair], second[pair], value(pair), line(pair));
    }
    return copy;
  }

  /** Adds a constant to every index. */
  public void shift(int by) {
    for (int pair = 0; pair < size; pair++) {
      first[pair] += by;
      second[pair] += by;
    }
  }

  public int size() {
    return size;
  }

  public int first(int pair) {
    return first[pair];
  }

  public int second(int pair) {
    return second[pair];
  }

  public double value(int pair) {
    return values == null ? 1 : values[pair];
  }

  public void setValue(int pair, double value) {
    if (values == null && value != 1) {
      values = new double[first.length];
      Arrays.fill(values, 0, size, 1);
    }
    if (values != null) {
      values[pair] = value;
    }
  }

  public int line(int pair) {
    return lines == null ? firstLine + pair : lines[pair];
  }

  /** Returns the number of pairs of two different indices. */
  public int links() {
    return size - loops;
  }

  /** Returns whether every value has always been 1. */
  public boolean isUnweighted() {
    return values == null;
  }

  /** Returns the matrix with each pair added on both sides of the diagonal, or once on it. */
  public StoredMatrix sum(int order) {
    return values == null
        ? UnitPairs.toMatrix(order, first, second, size, true)
        : Triplets.toMatrix(order, first, second, values, size);
  }

  /** Returns the matrix with 1 wherever there is a pair off the diagonal. */
  public StoredMatrix pattern(int order) {
    return UnitPairs.toMatrix(order, first, second, size, false);
  }

  /** Returns, for each pair, the earliest one with the same two indices in either order. */
  public int[] earliestTwins(int order) {
    int[] start = new int[order + 1];
    for (int pair = 0; pair < size; pair++) {
      start[Math.min(first[pair], second[pair]) + 1]++;
    }
    for (int index = 0; index < order; index++) {
      start[index + 1] += start[index];
    }
    long[] grouped = new long[size];
    for (int pair = 0; pair < size; pair++) {
      grouped[start[Math.min(first[pair], second[pair])]++] =
          (long) Math.max(first[pair], second[pair]) << 32 | pair;
    }
    int[] twins = Csr.identity(size);
    int[] seenAt = new int[order];
    int slot = 0;
    for (int index = 0; index < order; index++) {
      for (int groupStart = slot; slot < start[index]; slot++) {
        int other = (int) (grouped[slot] >>> 32);
        if (seenAt[other] > groupStart) {
          twins[(int) grouped[slot]] = (int) grouped[seenAt[other] - 1];
        } else {
          seenAt[other] = slot + 1;
        }
      }
    }
    return twins;
  }
}
