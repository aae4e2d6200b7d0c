package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.search.Noise;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * Flips of two spins that a strong entry binds, such as the two ends of a swap under a penalty.
 * They reach less than avalanches do, but a refused pair costs a single entry.
 */
final class PairFlips {
  /** An entry is strong if breaking it costs this many hot temperatures. */
  private static final double STRONG = 4;

  /** An entry adds this many times itself to the gain of a pair, against two single flips. */
  private static final double GAIN_PER_ENTRY = 8;

  /** The partners that a spin is offered at once; a stretch of a row is read fast. */
  private static final int WINDOW = 32;

  /** Drawing a spin and a window takes as long as this many entries. */
  private static final int ENTRIES_PER_DRAW = 8;

  /** The entries that a sweep reads, for each entry in the bound rows. */
  private static final double WORK_PER_ENTRY = 2;

  /** The entries that a sweep reads. */
  final double work;

  private final Landscape landscape;
  private final Noise noise;
  private final int[] bound;

  /** Takes the spins that would not flip alone. */
  PairFlips(Landscape landscape, int[] stiff, double hot, Noise noise) {
    this.landscape = landscape;
    this.noise = noise;
    int[] rows = new int[stiff.length];
    int count = 0;
    for (int row : stiff) {
      if (GAIN_PER_ENTRY * landscape.largestEntry(row) > STRONG * hot) {
        rows[count++] = row;
      }
    }
    bound = Arrays.copyOf(rows, count);
    work = WORK_PER_ENTRY * landscape.countedEntries(bound);
  }

  void sweep(Spins spins, double temperature, RandomGenerator random) {
    for (long done = 0; done < work; ) {
      int row = bound[random.nextInt(bound.length)];
      int windows = (landscape.entries(row) + WINDOW - 1) / WINDOW;
      int from = landscape.rows.begin(row) + random.nextInt(windows) * WINDOW;
      int to = Math.min(landscape.rows.end(row), from + WINDOW);
      spins.visitPairs(row, from, to, -temperature, noise.numbers, Noise.place(random) - from);
      done += to - from + ENTRIES_PER_DRAW;
    }
  }
}
