package io.bcm.problems.internal;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** Simulated annealing with single flips in sweeps, between temperatures taken from the problem. */
final class Annealer {
  private static final int STRETCH = 256;
  private static final int THRESHOLDS = 1 << 13;

  /**
   * The first temperature, in typical row norms. A gain is 4 times a field; spin glasses freeze
   * near here.
   */
  private static final double HOT = 2.2;

  /** The last temperature, as a share of the smallest losses at a local optimum. */
  private static final double COLD = 0.11;

  /**
   * Exponential numbers in random order; reading a stretch of them is cheaper than drawing them.
   */
  private final double[] thresholds = new double[THRESHOLDS + STRETCH];

  private final double[] rowNorms;
  private final double hot;
  private final double cold;

  Annealer(Spins localOptimum, double[] rowNorms, RandomGenerator random) {
    this.rowNorms = rowNorms;
    for (int k = 0; k < thresholds.length; k++) {
      int other = random.nextInt(k + 1);
      thresholds[k] = thresholds[other];
      thresholds[other] = -Math.log((k + 0.5) / thresholds.length);
    }
    int stride = 1 + rowNorms.length / 500;
    double[] losses = new double[rowNorms.length / stride + 1];
    int count = 0;
    double norms = 0;
    int coupled = 0;
    for (int row = 0; row < rowNorms.length; row += stride) {
      double loss = -localOptimum.gain(row);
      if (loss > 1e-9 * rowNorms[row]) {
        losses[count++] = loss;
      }
      norms += rowNorms[row];
      coupled += rowNorms[row] > 0 ? 1 : 0;
    }
    Arrays.sort(losses, 0, count);
    hot = Math.max(Double.MIN_NORMAL, HOT * norms / Math.max(1, coupled));
    cold = count == 0 ? hot / 8 : Math.min(hot / 4, COLD * losses[count / 32]);
  }

  /** Says how far a run has come. */
  @FunctionalInterface
  interface Clock {
    /** Returns the share of the run that is over after so many sweeps; at least 1 to end it. */
    double progress(long sweeps);
  }

  /**
   * Anneals the spins from a share of the way down, and leaves them at the best local optimum seen.
   */
  void anneal(Spins spins, double head, Clock clock, RandomGenerator random) {
    boolean[] best = new boolean[rowNorms.length];
    spins.store(best);
    double bestEnergy = spins.energy;
    long sweeps = 0;
    for (double done = clock.progress(0); done < 1; done = clock.progress(++sweeps)) {
      sweep(spins, head + (1 - head) * done, random);
      if (spins.energy > bestEnergy) {
        bestEnergy = spins.energy;
        spins.store(best);
      }
    }
    spins.polish(rowNorms);
    if (spins.energy >= bestEnergy) {
      spins.store(best);
    }
    spins.load(best);
    spins.polish(rowNorms);
  }

  /** Anneals likewise, but leaves the spins at the local optimum where that ends. */
  void cool(Spins spins, double head, Clock clock, RandomGenerator random) {
    long sweeps = 0;
    for (double done = clock.progress(0); done < 1; done = clock.progress(++sweeps)) {
      sweep(spins, head + (1 - head) * done, random);
    }
    spins.polish(rowNorms);
  }

  private void sweep(Spins spins, double wayDown, RandomGenerator random) {
    double temperature = hot * Math.pow(cold / hot, wayDown);
    for (int from = 0; from < rowNorms.length; from += STRETCH) {
      spins.visit(
          from,
          Math.min(rowNorms.length, from + STRETCH),
          -temperature,
          thresholds,
          random.nextInt(THRESHOLDS) - from);
    }
  }
}
