package io.bcm.problems.internal.model;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/**
 * The best distinct spins that have been offered. Spins and their mirror image are one. Not safe
 * for use by several threads.
 */
public final class Ranking {
  private final int capacity;
  private final TreeSet<Entry> entries = new TreeSet<>();
  private final Set<BitSet> known = new HashSet<>();
  private long arrivals;

  private record Entry(BitSet bits, int size, double value, long arrival)
      implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      return value == other.value
          ? Long.compare(arrival, other.arrival)
          : Double.compare(other.value, value);
    }
  }

  public Ranking(int capacity) {
    this.capacity = capacity;
  }

  /** Returns whether they were taken. Among equals, the earlier stay. */
  public boolean offer(boolean[] spins, double value) {
    if (value <= toBeat()) {
      return false;
    }
    BitSet bits = new BitSet(spins.length);
    for (int k = 1; k < spins.length; k++) {
      if (spins[k] != spins[0]) {
        bits.set(k);
      }
    }
    if (!known.add(bits)) {
      return false;
    }
    entries.add(new Entry(bits, spins.length, value, arrivals++));
    if (entries.size() > capacity) {
      known.remove(Objects.requireNonNull(entries.pollLast()).bits);
    }
    return true;
  }

  /** Returns the value that an offer must pass, which is −∞ while there is room. */
  public double toBeat() {
    return entries.size() < capacity ? Double.NEGATIVE_INFINITY : entries.last().value;
  }

  /** Returns the best value, or −∞. */
  public double best() {
    return entries.isEmpty() ? Double.NEGATIVE_INFINITY : entries.first().value;
  }

  /** Returns the best spins, if there are any. */
  public Optional<boolean[]> first() {
    return entries.isEmpty() ? Optional.empty() : Optional.of(spinsOf(entries.first()));
  }

  public void clear() {
    entries.clear();
    known.clear();
  }

  private static boolean[] spinsOf(Entry entry) {
    boolean[] spins = new boolean[entry.size];
    for (int k = entry.bits.nextSetBit(0); k >= 0; k = entry.bits.nextSetBit(k + 1)) {
      spins[k] = true;
    }
    return spins;
  }

  /** Returns the spins, the best first. */
  public List<boolean[]> toList() {
    List<boolean[]> list = new ArrayList<>();
    for (Entry entry : entries) {
      list.add(spinsOf(entry));
    }
    return list;
  }
}
