package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Temperatures;
import java.util.Arrays;
import java.util.random.RandomGenerator;

/**
 * The temperatures of the search on spins, measured on the moves that it makes.
 *
 * @param temperature where single flips are free; with penalties, this is far above hot
 * @param range from where the moves that keep the penalties are free, to where even the smallest
 *     losses are refused
 */
record Melting(double temperature, Temperatures range) {
  /** In mean row norms. A gain is 4 times a field, and spin glasses freeze a little below this. */
  private static final double MELTING = 1.8;

  /** In median losses of an avalanche. Without penalties, this is above melting. */
  private static final double HOT = 0.8;

  /** In small losses: those that one move in {@link #SMALL_LOSS_RARITY} stays under. */
  private static final double COLD = 0.18;

  private static final int SMALL_LOSS_RARITY = 32;

  /** A run cools at least by this factor. */
  private static final double LEAST_RANGE = 4;

  private static final int SAMPLED_MOVES = 200;

  /** Tries moves at a local optimum, and keeps those that gain. */
  static Melting measure(Spins spins, Noise noise, RandomGenerator random) {
    double[] norms = spins.landscape.rowNorms;
    Avalanche avalanche = new Avalanche(spins, noise);
    double[] losses = new double[Math.min(SAMPLED_MOVES, norms.length)];
    int count = 0;
    for (int sample = 0; sample < losses.length; sample++) {
      int row = (int) ((long) sample * norms.length / losses.length);
      double loss = Math.abs(avalanche.tryFrom(row, 0, 0, random));
      if (loss > Spins.ROUNDING * norms[row]) {
        losses[count++] = loss;
      }
    }
    Arrays.sort(losses, 0, count);
    double melting = Math.max(Double.MIN_NORMAL, MELTING * meanOfPositive(norms));
    double hot =
        count == 0
            ? melting
            : Math.max(Double.MIN_NORMAL, Math.min(melting, HOT * losses[count / 2]));
    double small = count == 0 ? hot : losses[count / SMALL_LOSS_RARITY];
    return new Melting(melting, new Temperatures(hot, Math.min(hot / LEAST_RANGE, COLD * small)));
  }

  private static double meanOfPositive(double[] values) {
    double sum = 0;
    int count = 0;
    for (double value : values) {
      sum += value;
      count += value > 0 ? 1 : 0;
    }
    return sum / Math.max(1, count);
  }

  /** Returns whether single flips freeze long before the compound moves do. */
  boolean showsPenalties() {
    return temperature > LEAST_RANGE * range.hot();
  }
}
