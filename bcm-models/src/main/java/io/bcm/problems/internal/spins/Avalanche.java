package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.search.Noise;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * A compound move. One spin is flipped and held. Of the neighbours that now gain from a flip, the
 * one that gains most follows and is held too, and so on until none is left. So a hub takes its
 * neighbours along, and a flip that breaks a penalized rule is followed by the flips that restore
 * the rule.
 *
 * <p>That follower mends a rule in one step, and so always trades like for like. To trade one spin
 * for several, half of the avalanches take their first follower at random.
 */
final class Avalanche {
  /** Choosing each follower costs the square of an avalanche's flips, so they are limited. */
  private static final int MOST_FLIPS = 128;

  private final Spins spins;
  private final Rows rows;
  private final Noise noise;

  /** Whether a spin is a candidate, or has flipped. */
  private final boolean[] listed;

  private final int[] flipped = new int[MOST_FLIPS];
  private int flips;

  /** The neighbours that would gain from following. */
  private int[] candidates = new int[MOST_FLIPS];

  private int candidateCount;

  /** The entries that were read so far. */
  long work;

  Avalanche(Spins spins, Noise noise) {
    this.spins = spins;
    this.noise = noise;
    rows = spins.landscape.rows;
    listed = new boolean[rows.size()];
  }

  /**
   * Sets off an avalanche, and undoes it if it loses more than is allowed. Returns its gain.
   *
   * @param temperature blurs the choice of the follower, which otherwise would always undo the last
   *     loss
   */
  double tryFrom(int seed, double allowedLoss, double temperature, RandomGenerator random) {
    double before = spins.energy;
    boolean startsAtRandom = temperature > 0 && random.nextBoolean();
    for (int row = seed;
        row >= 0;
        row = takeFollower(startsAtRandom && flips == 1, temperature, Noise.place(random))) {
      spins.flip(row);
      listed[row] = true;
      flipped[flips++] = row;
      listGainingNeighbours(row);
    }
    double gain = spins.energy - before;
    boolean kept = gain > -allowedLoss;
    while (flips > 0) {
      int row = flipped[--flips];
      listed[row] = false;
      if (!kept) {
        spins.flip(row);
      }
    }
    return gain;
  }

  private void listGainingNeighbours(int row) {
    int[] columns = rows.columns();
    int begin = rows.begin(row);
    int end = rows.end(row);
    work += end - begin + 1;
    if (candidates.length < candidateCount + end - begin) {
      candidates = Arrays.copyOf(candidates, 2 * (candidateCount + end - begin));
    }
    for (int k = begin; k < end; k++) {
      if (spins.gain(columns[k]) > 0 && !listed[columns[k]]) {
        listed[columns[k]] = true;
        candidates[candidateCount++] = columns[k];
      }
    }
  }

  /** Returns −1 when the avalanche is over. Spins that no longer gain are struck off. */
  private int takeFollower(boolean atRandom, double temperature, int place) {
    int chosen = -1;
    double most = 0;
    int left = 0;
    for (int k = 0; k < candidateCount; k++) {
      int row = candidates[k];
      double gain = flips < MOST_FLIPS ? spins.gain(row) : 0;
      listed[row] = gain > 0;
      if (gain > 0) {
        double score = atRandom ? noise.at(place + k) : gain + temperature * noise.at(place + k);
        if (score > most) {
          most = score;
          chosen = left;
        }
        candidates[left++] = row;
      }
    }
    work += candidateCount;
    candidateCount = left;
    if (chosen < 0) {
      return -1;
    }
    int follower = candidates[chosen];
    candidates[chosen] = candidates[--candidateCount];
    return follower;
  }
}
