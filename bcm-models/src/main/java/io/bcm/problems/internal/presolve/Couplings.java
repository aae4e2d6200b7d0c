package io.bcm.problems.internal.presolve;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The entries of a symmetric sparse matrix, from which spins are taken out one by one. */
final class Couplings {
  private static final int NONE = -1;

  /** The given rows, with their values copied. A value of 0 is no entry. */
  private final Csr given;

  private final boolean[] dropped;
  private final int[] degree;
  private final int[] mostDegree;

  /**
   * Entries that were not given. Each is in two lists, as the links 2 · entry and 2 · entry + 1.
   */
  private final Map<Long, Integer> addedAt = new HashMap<>();

  private final int[] newestLink;
  private int[] olderLink = new int[16];
  private int[] linkedSpin = new int[16];
  private double[] addedValue = new double[8];
  private int added;

  /** The row that was read last, in the order in which its entries arose. */
  int[] neighbours = new int[16];

  double[] values = new double[16];

  /** Takes sorted rows, and multiplies them by a sign. */
  Couplings(Csr matrix, int sign) {
    given = new Csr(matrix.start, matrix.column, Arrays.copyOf(matrix.value, matrix.entries()));
    Kernels.plain().scale(sign, given.value, 0, given.entries());
    dropped = new boolean[matrix.rows()];
    degree = new int[matrix.rows()];
    for (int spin = 0; spin < degree.length; spin++) {
      for (int k = given.start[spin]; k < given.start[spin + 1]; k++) {
        degree[spin] += given.value[k] == 0 ? 0 : 1;
      }
    }
    mostDegree = degree.clone();
    newestLink = new int[degree.length];
    Arrays.fill(newestLink, NONE);
  }

  int degree(int spin) {
    return degree[spin];
  }

  /** Returns the most entries that a row has ever had. */
  int mostDegree(int spin) {
    return mostDegree[spin];
  }

  /** Fills {@link #neighbours} and {@link #values} with a spin's row. */
  void read(int spin) {
    if (neighbours.length < degree[spin]) {
      neighbours = new int[2 * degree[spin]];
      values = new double[2 * degree[spin]];
    }
    int place = 0;
    for (int k = given.start[spin]; k < given.start[spin + 1]; k++) {
      if (given.value[k] != 0 && !dropped[given.column[k]]) {
        neighbours[place] = given.column[k];
        values[place++] = given.value[k];
      }
    }
    place = degree[spin];
    for (int link = liveFrom(newestLink[spin]); link != NONE; link = olderLink[link]) {
      neighbours[--place] = linkedSpin[link];
      values[place] = addedValue[link / 2];
      olderLink[link] = liveFrom(olderLink[link]);
    }
  }

  private int liveFrom(int first) {
    int link = first;
    while (link != NONE && (addedValue[link / 2] == 0 || dropped[linkedSpin[link]])) {
      link = olderLink[link];
    }
    return link;
  }

  /** Takes out the spin whose row was read last. */
  void drop(int spin) {
    for (int k = 0; k < degree[spin]; k++) {
      degree[neighbours[k]]--;
    }
    degree[spin] = 0;
    dropped[spin] = true;
  }

  /** Adds to an entry and to its mirror image. */
  void add(int one, int other, double value) {
    int slot = slotOf(one, other);
    if (slot >= 0 && given.value[slot] != 0) {
      given.value[slot] += value;
      given.value[slotOf(other, one)] = given.value[slot];
      changeDegrees(one, other, given.value[slot] == 0 ? -1 : 0);
      return;
    }
    long pair = (long) Math.max(one, other) * degree.length + Math.min(one, other);
    Integer entry = addedAt.get(pair);
    if (entry != null && addedValue[entry] != 0) {
      addedValue[entry] += value;
      changeDegrees(one, other, addedValue[entry] == 0 ? -1 : 0);
    } else if (value != 0) {
      addedAt.put(pair, added);
      append(one, other, value);
      changeDegrees(one, other, 1);
    }
  }

  private int slotOf(int row, int column) {
    return Arrays.binarySearch(given.column, given.start[row], given.start[row + 1], column);
  }

  private void append(int one, int other, double value) {
    if (added == addedValue.length) {
      addedValue = Arrays.copyOf(addedValue, 2 * added);
      olderLink = Arrays.copyOf(olderLink, 4 * added);
      linkedSpin = Arrays.copyOf(linkedSpin, 4 * added);
    }
    link(2 * added, one, other);
    link(2 * added + 1, other, one);
    addedValue[added++] = value;
  }

  private void link(int link, int from, int to) {
    linkedSpin[link] = to;
    olderLink[link] = newestLink[from];
    newestLink[from] = link;
  }

  private void changeDegrees(int one, int other, int change) {
    degree[one] += change;
    degree[other] += change;
    mostDegree[one] = Math.max(mostDegree[one], degree[one]);
    mostDegree[other] = Math.max(mostDegree[other], degree[other]);
  }

  /** Returns the spins that still have an entry, in order. */
  int[] coupledSpins() {
    int[] spins = new int[degree.length];
    int count = 0;
    for (int spin = 0; spin < degree.length; spin++) {
      if (degree[spin] > 0) {
        spins[count++] = spin;
      }
    }
    return Arrays.copyOf(spins, count);
  }

  /** Returns the sorted rows of those spins, numbered by their places. */
  Csr among(int[] spins) {
    int[] place = new int[degree.length];
    int[] start = new int[spins.length + 1];
    for (int row = 0; row < spins.length; row++) {
      place[spins[row]] = row;
      start[row + 1] = start[row] + degree[spins[row]];
    }
    Csr matrix = new Csr(start, new int[start[spins.length]], new double[start[spins.length]]);
    // Writing the transpose would need no sorting, but would miss the cache at every entry.
    for (int row = 0; row < spins.length; row++) {
      read(spins[row]);
      for (int k = 0; k < degree[spins[row]]; k++) {
        matrix.column[start[row] + k] = place[neighbours[k]];
        matrix.value[start[row] + k] = values[k];
      }
      matrix.sortRow(row);
    }
    return matrix;
  }
}
