package io.bcm.problems.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.BooleanSupplier;

/**
 * Removes spins from the maximum of sᵀCs without losing its optimum. A spin is best set along its
 * field, and then adds twice the field's magnitude. That is a constant plus couplings between its
 * neighbours in two cases: if it has at most three (the star–triangle relation), and if one of its
 * couplings is as heavy as all its others.
 */
public final class Elimination {
  private static final int MOST_NEIGHBOURS = 3;

  /** Reading a longer row again after each change to it would take the square of its length. */
  private static final int MOST_REREAD_ENTRIES = 256;

  /** Reading the clock costs about as much as removing a spin does. */
  private static final int SPINS_PER_LOOK = 1024;

  /** The couplings that are left, among the spins that still have any. */
  public final Csr core;

  private final int size;
  private final int[] kept;
  private final Deque<Removed> removed = new ArrayDeque<>();
  private double constant;

  /** A spin, and its row as it was removed, with the heaviest entry first. */
  private static final class Removed {
    final int spin;
    final int[] neighbours;
    final double[] values;

    Removed(int spin, int degree) {
      this.spin = spin;
      neighbours = new int[degree];
      values = new double[degree];
    }
  }

  /**
   * Takes the sorted rows of sign · C, without a diagonal. If it must stop, more spins are left.
   */
  public Elimination(Csr matrix, int sign, BooleanSupplier mustStop) {
    size = matrix.rows();
    Couplings couplings = new Couplings(matrix, sign);
    Waiting waiting = new Waiting(size);
    for (int spin = 0; spin < size; spin++) {
      if (isRemovable(matrix.value, matrix.start[spin], matrix.start[spin + 1])) {
        waiting.add(spin);
      }
    }
    for (int visits = 1;
        !waiting.isEmpty() && (visits % SPINS_PER_LOOK > 0 || !mustStop.getAsBoolean());
        visits++) {
      int spin = waiting.take();
      couplings.read(spin);
      if (isRemovable(couplings.values, 0, couplings.degree(spin))) {
        remove(spin, couplings, waiting);
      }
    }
    kept = couplings.coupledSpins();
    core = couplings.among(kept);
  }

  /** Returns how many spins could be removed at once. Removing them may free more. */
  public static int removableSpins(Csr matrix) {
    int count = 0;
    for (int spin = 0; spin < matrix.rows(); spin++) {
      int begin = matrix.start[spin];
      int end = matrix.start[spin + 1];
      count += begin == end || isRemovable(matrix.value, begin, end) ? 1 : 0;
    }
    return count;
  }

  private static boolean isRemovable(double[] values, int from, int to) {
    if (to - from <= MOST_NEIGHBOURS) {
      return to > from;
    }
    double heaviest = 0;
    for (int k = from; k < to; k++) {
      heaviest = Math.max(heaviest, Math.abs(values[k]));
    }
    return 2 * heaviest >= Sum.ofMagnitudes(values, from, to);
  }

  private void remove(int spin, Couplings couplings, Waiting waiting) {
    int[] order = visitingOrder(couplings, spin);
    Removed row = heaviestFirst(spin, couplings, order);
    removed.push(row);
    couplings.drop(spin);
    double[] values = row.values;
    if (values.length == MOST_NEIGHBOURS
        && Math.abs(values[0]) < Math.abs(values[1]) + Math.abs(values[2])) {
      replaceStarByTriangle(row, couplings);
    } else {
      followHeaviest(row, couplings);
    }
    for (int k : order) {
      if (couplings.degree(couplings.neighbours[k]) <= MOST_REREAD_ENTRIES) {
        waiting.add(couplings.neighbours[k]);
      }
    }
  }

  /**
   * Returns the places of the last row's entries, in the order of the buckets of a hash table that
   * has grown with the row. Any order would be right. But the order decides which spins are left,
   * and the trees in stored checkpoints are trees of those.
   */
  private static int[] visitingOrder(Couplings couplings, int spin) {
    int buckets = 16;
    while (couplings.mostDegree(spin) > buckets / 4 * 3) {
      buckets *= 2;
    }
    long[] keys = new long[couplings.degree(spin)];
    for (int k = 0; k < keys.length; k++) {
      int neighbour = couplings.neighbours[k];
      keys[k] = (long) ((neighbour ^ neighbour >>> 16) & (buckets - 1)) << 32 | k;
    }
    Arrays.sort(keys);
    int[] order = new int[keys.length];
    for (int k = 0; k < keys.length; k++) {
      order[k] = (int) keys[k];
    }
    return order;
  }

  /** Sorts by insertion, since rows are short; equal entries keep the given order. */
  private static Removed heaviestFirst(int spin, Couplings couplings, int[] order) {
    Removed row = new Removed(spin, order.length);
    for (int sorted = 0; sorted < order.length; sorted++) {
      double value = couplings.values[order[sorted]];
      int at = sorted;
      for (; at > 0 && Math.abs(row.values[at - 1]) < Math.abs(value); at--) {
        row.values[at] = row.values[at - 1];
        row.neighbours[at] = row.neighbours[at - 1];
      }
      row.values[at] = value;
      row.neighbours[at] = couplings.neighbours[order[sorted]];
    }
    return row;
  }

  private void replaceStarByTriangle(Removed row, Couplings couplings) {
    double[] values = row.values;
    double magnitudes = Sum.ofMagnitudes(values, 0, 3);
    constant += magnitudes;
    for (int k = 0; k < 3; k++) {
      double sign = Math.signum(values[k]) * Math.signum(values[(k + 1) % 3]);
      couplings.add(
          row.neighbours[k],
          row.neighbours[(k + 1) % 3],
          sign * (magnitudes / 2 - Math.abs(values[(k + 2) % 3])));
    }
  }

  private void followHeaviest(Removed row, Couplings couplings) {
    constant += 2 * Math.abs(row.values[0]);
    for (int k = 1; k < row.values.length; k++) {
      couplings.add(
          row.neighbours[0], row.neighbours[k], Math.signum(row.values[0]) * row.values[k]);
    }
  }

  /** Returns what the removed spins add to every value of the core. */
  public double constant() {
    return constant;
  }

  /** Returns the core's part of all spins. */
  public boolean[] restrict(boolean[] spins) {
    boolean[] part = new boolean[kept.length];
    for (int k = 0; k < kept.length; k++) {
      part[k] = spins[kept[k]];
    }
    return part;
  }

  /** Returns the best spins that agree with those of the core. */
  public boolean[] extend(boolean[] coreSpins) {
    boolean[] spins = new boolean[size];
    for (int k = 0; k < kept.length; k++) {
      spins[kept[k]] = coreSpins[k];
    }
    for (Removed row : removed) {
      double field = 0;
      for (int k = 0; k < row.values.length; k++) {
        field += spins[row.neighbours[k]] ? row.values[k] : -row.values[k];
      }
      spins[row.spin] = field > 0;
    }
    return spins;
  }

  /** A queue that holds each spin at most once. */
  private static final class Waiting {
    private final int[] ring;
    private final boolean[] held;
    private int head;
    private int count;

    Waiting(int size) {
      ring = new int[size];
      held = new boolean[size];
    }

    boolean isEmpty() {
      return count == 0;
    }

    void add(int spin) {
      if (!held[spin]) {
        held[spin] = true;
        ring[(int) (((long) head + count++) % ring.length)] = spin;
      }
    }

    int take() {
      int spin = ring[head];
      head = (head + 1) % ring.length;
      count--;
      held[spin] = false;
      return spin;
    }
  }
}
