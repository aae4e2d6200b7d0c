package io.bcm.problems.internal.node;

import java.util.Arrays;

/** Collects statements that two spins are equal or opposite. */
public final class Ties {
  private final int[] labels;
  private int count;
  private boolean contradictory;

  public Ties(int size) {
    labels = new int[size];
    Arrays.setAll(labels, spin -> spin + 1);
  }

  /** States that one = sign · other. */
  public Ties add(int one, int other, int sign) {
    int kept = labels[one];
    int replaced = sign * labels[other];
    contradictory |= kept == -replaced;
    if (Math.abs(kept) != Math.abs(replaced)) {
      count++;
      for (int spin = 0; spin < labels.length; spin++) {
        labels[spin] =
            labels[spin] == replaced ? kept : labels[spin] == -replaced ? -kept : labels[spin];
      }
    }
    return this;
  }

  /** Returns how many classes fewer than spins there are. */
  public int count() {
    return count;
  }

  public boolean isContradictory() {
    return contradictory;
  }

  public Partition toPartition() {
    int[] renamed = new int[labels.length + 1];
    int[] compact = new int[labels.length];
    int classes = 0;
    for (int spin = 0; spin < labels.length; spin++) {
      int old = Math.abs(labels[spin]);
      renamed[old] = renamed[old] == 0 ? ++classes : renamed[old];
      compact[spin] = Integer.signum(labels[spin]) * renamed[old];
    }
    return new Partition(compact);
  }
}
