package io.bcm.problems.internal.node;

import java.util.Arrays;

/** Spins tied together in classes, each spin equal or opposite to its class. Immutable. */
public final class Partition {
  /** For each spin ±(its class + 1). Classes are numbered in the order of their first spins. */
  private final int[] labels;

  public final int classes;

  /** Keeps the array. */
  public Partition(int[] labels) {
    this.labels = labels;
    int most = 0;
    for (int label : labels) {
      most = Math.max(most, Math.abs(label));
    }
    classes = most;
  }

  public static Partition singletons(int size) {
    int[] labels = new int[size];
    Arrays.setAll(labels, spin -> spin + 1);
    return new Partition(labels);
  }

  public int size() {
    return labels.length;
  }

  public int label(int spin) {
    return labels[spin];
  }

  public int classOf(int spin) {
    return Math.abs(labels[spin]) - 1;
  }

  public int signOf(int spin) {
    return Integer.signum(labels[spin]);
  }

  /** Returns the result of tying this one's classes as another says. */
  public Partition then(Partition ofClasses) {
    int[] composed = new int[labels.length];
    Arrays.setAll(composed, spin -> signOf(spin) * ofClasses.labels[classOf(spin)]);
    return new Partition(composed);
  }

  /** Returns how a coarser partition of the same spins ties this one's classes. */
  public Partition towards(Partition coarser) {
    int[] ofClasses = new int[classes];
    for (int spin = 0; spin < labels.length; spin++) {
      ofClasses[classOf(spin)] = signOf(spin) * coarser.labels[spin];
    }
    return new Partition(ofClasses);
  }

  /** Returns the spins for values of the classes. */
  public boolean[] expand(boolean[] ofClasses) {
    boolean[] spins = new boolean[labels.length];
    for (int spin = 0; spin < spins.length; spin++) {
      spins[spin] = ofClasses[classOf(spin)] == (labels[spin] > 0);
    }
    return spins;
  }
}
