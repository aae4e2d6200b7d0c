package io.bcm.problems.internal.bound;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Finds violated inequalities of five or seven spins: it grows an active one by two spins, and then
 * exchanges each member for the best there is.
 */
final class LargerCuts {

  /** The searches for each cut that is wanted. */
  private static final double TRIES = 1.5;

  /** A smaller violation gains less than the cut costs. */
  private static final float LEAST_VIOLATION = 0.02f;

  private final int[] cut = new int[7];

  /** For each spin, its product with the signed sum of the members; and 0 for a member, else 1. */
  private final float[] field;

  private final float[] free;

  private float[] gram = {};
  private int size;
  private int stride;

  /** The squared length of the signed sum, which is at least 1 for true spins. */
  private float square;

  LargerCuts(int mostSize) {
    field = new float[mostSize];
    free = new float[mostSize];
    Arrays.fill(free, 1);
  }

  /** Takes X with both triangles, and the cuts to grow. */
  void separate(
      Lagrangian lagrangian, Cuts smaller, int wanted, Cuts cuts, RandomGenerator random) {
    gram = lagrangian.gram;
    size = lagrangian.size;
    stride = lagrangian.stride;
    int goal = cuts.count + wanted;
    for (int tried = 0;
        tried < Math.min(TRIES * wanted, 2.0 * smaller.count)
            && cuts.count < goal
            && size > cuts.order;
        tried++) {
      search(smaller.members, random.nextInt(smaller.count) * smaller.order, cuts.order);
      if (square < 1 - 2 * LEAST_VIOLATION) {
        cuts.add(cut, 0);
      }
    }
  }

  private void search(int[] seeds, int from, int order) {
    Arrays.fill(field, 0, size, 0);
    square = 0;
    for (int at = 0; at < order; at++) {
      enter(at, at < order - 2 ? seeds[from + at] : bestMember());
    }
    for (int at = 0; at < order; at++) {
      leave(at);
      enter(at, bestMember());
    }
    for (int at = 0; at < order; at++) {
      free[Math.abs(cut[at]) - 1] = 1;
    }
  }

  private int bestMember() {
    int best = 0;
    float most = -1;
    for (int spin = 0; spin < size; spin++) {
      if (Math.abs(field[spin]) > most && free[spin] > 0) {
        most = Math.abs(field[spin]);
        best = spin;
      }
    }
    return field[best] > 0 ? -best - 1 : best + 1;
  }

  private void enter(int at, int member) {
    cut[at] = member;
    free[Math.abs(member) - 1] = 0;
    add(member);
  }

  private void leave(int at) {
    free[Math.abs(cut[at]) - 1] = 1;
    add(-cut[at]);
  }

  private void add(int member) {
    int spin = Math.abs(member) - 1;
    float sign = Integer.signum(member);
    square += 2 * sign * field[spin] + 1;
    for (int other = 0; other < size; other++) {
      field[other] += sign * gram[spin * stride + other];
    }
  }
}
