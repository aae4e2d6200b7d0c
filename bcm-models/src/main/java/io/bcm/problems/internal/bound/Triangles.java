package io.bcm.problems.internal.bound;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Finds the most violated triangle inequalities: the worst for each pair of spins, and then the
 * worst of those.
 */
final class Triangles {
  /**
   * Above this order only some pairs are tried, so that a search takes no longer than a round of
   * steps.
   */
  private static final double FULL_ORDER = 180;

  /** Violations are sorted only into so many classes between 0 and 0.5, the most there can be. */
  private static final int CLASSES = 256;

  private final int[] sizes = new int[CLASSES];
  private final int[] cut = new int[3];

  /** For each candidate, its three members and its class. */
  private int[] found = new int[1024];

  private int length;

  /** Takes X with both triangles. */
  void separate(
      Lagrangian lagrangian, float leastViolation, int wanted, Cuts cuts, RandomGenerator random) {
    int size = lagrangian.size;
    length = 0;
    Arrays.fill(sizes, 0);
    int skip = (int) Math.ceil(size / FULL_ORDER);
    for (int first = 2; first < size; first++) {
      for (int second = 1 + random.nextInt(skip); second < first; second += skip) {
        tryPair(lagrangian.gram, lagrangian.stride, first, second, leastViolation);
      }
    }
    int least = CLASSES;
    for (int taken = 0; least > 0 && taken < wanted; ) {
      taken += sizes[--least];
    }
    for (int at = 0, added = 0; at < length; at += 4) {
      if (found[at + 3] > least || (found[at + 3] == least && added < wanted)) {
        System.arraycopy(found, at, cut, 0, 3);
        added += cuts.add(cut, 0) ? 1 : 0;
      }
    }
  }

  private void tryPair(float[] gram, int stride, int first, int second, float leastViolation) {
    int one = first * stride;
    int other = second * stride;
    float between = gram[one + second];
    float mostSum = 1 + between + leastViolation;
    float mostDifference = 1 - between + leastViolation;
    int best = -1;
    for (int third = 0; third < second; third++) {
      float sum = Math.abs(gram[one + third] + gram[other + third]);
      float difference = Math.abs(gram[one + third] - gram[other + third]);
      if (sum > mostSum || difference > mostDifference) {
        float gain = sum > mostSum ? sum - mostSum : difference - mostDifference;
        mostSum += gain;
        mostDifference += gain;
        best = third;
      }
    }
    if (best >= 0) {
      float sum = gram[one + best] + gram[other + best];
      float difference = gram[one + best] - gram[other + best];
      boolean equal = Math.abs(sum) - between > Math.abs(difference) + between;
      keep(
          first + 1,
          equal ? second + 1 : -second - 1,
          (equal ? sum : difference) > 0 ? -best - 1 : best + 1,
          mostSum - 1 - between);
    }
  }

  private void keep(int first, int second, int third, float violation) {
    found = length == found.length ? Arrays.copyOf(found, 2 * length) : found;
    int rank = Math.min(CLASSES - 1, (int) (2 * CLASSES * violation));
    found[length++] = first;
    found[length++] = second;
    found[length++] = third;
    found[length++] = rank;
    sizes[rank]++;
  }
}
