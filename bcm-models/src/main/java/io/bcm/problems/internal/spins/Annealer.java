package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Temperatures;
import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Simulated annealing. A sweep offers a flip to every spin. It then offers pair flips and
 * avalanches to the <i>stiff</i> spins: those whose rows are so heavy that they would not flip
 * alone.
 */
final class Annealer {
  /** A spin is stiff if its row's norm is above this share of the hot temperature. */
  private static final double STIFF = 0.8;

  /** The entries that a sweep's avalanches read, for each entry in the stiff rows. */
  private static final double AVALANCHE_WORK = 0.4;

  /** The time of one entry, in visits of a spin: of the matrix, of a pair, and of an avalanche. */
  private static final double VISITS_PER_ENTRY = 1.0 / 16;

  private static final double VISITS_PER_PAIR_ENTRY = 0.3;
  private static final double VISITS_PER_AVALANCHE_ENTRY = 1.4;

  /** Sweeps from melting down to hot settle the penalties; so many halve the temperature. */
  private static final int SWEEPS_PER_HALVING = 4;

  /** Before this share of a run, its best state is not worth a copy. */
  private static final double WATCHED_FROM = 0.5;

  final Landscape landscape;
  private final Melting melting;
  private final Temperatures temperatures;
  private final Noise noise;
  private final int[] stiff;
  private final PairFlips pairs;
  private final double avalancheWork;

  Annealer(Landscape landscape, Melting melting, Noise noise) {
    this.landscape = landscape;
    this.melting = melting;
    temperatures = melting.range();
    this.noise = noise;
    int[] rows = new int[landscape.size];
    int count = 0;
    for (int row = 0; row < rows.length; row++) {
      if (landscape.rowNorms[row] > STIFF * temperatures.hot()) {
        rows[count++] = row;
      }
    }
    stiff = Arrays.copyOf(rows, count);
    pairs = new PairFlips(landscape, stiff, temperatures.hot(), noise);
    avalancheWork = AVALANCHE_WORK * landscape.countedEntries(stiff);
  }

  /** Returns an annealer with these temperatures for a landscape of the same scale. */
  Annealer on(Landscape other) {
    return new Annealer(other, melting, noise);
  }

  /** Returns the way to make many runs at once, where that pays. */
  Optional<Replicas> replicas() {
    return Replicas.of(landscape, melting, noise);
  }

  /** Returns the time of a sweep, in visits of a spin. */
  double sweepWork() {
    return landscape.size
        + VISITS_PER_ENTRY * landscape.rows.stored()
        + VISITS_PER_PAIR_ENTRY * pairs.work
        + VISITS_PER_AVALANCHE_ENTRY * avalancheWork;
  }

  /**
   * Returns the best local optimum of one run.
   *
   * @param head the share of the way down at which the run begins; at 0 it forgets its start
   */
  Candidate run(boolean[] start, double head, Pace pace, RandomGenerator random) {
    Run run = new Run(start, random);
    if (head == 0) {
      run.melt(pace);
    }
    Candidate best = new Candidate(start, Double.NEGATIVE_INFINITY);
    long sweeps = 0;
    for (double done = pace.progress(0); done < 1; done = pace.progress(++sweeps)) {
      run.sweep(temperatures.at(head + (1 - head) * done));
      if (done > WATCHED_FROM && run.spins.energy > best.energy) {
        best = run.spins.candidate();
      }
    }
    run.spins.polish();
    // This also computes the energy afresh, without the rounding errors of the run.
    return landscape.polished(run.spins.candidate().orBetter(best).spins);
  }

  private final class Run {
    final Spins spins;
    private final Avalanche avalanche;
    private final RandomGenerator random;
    private double allowedWork;

    Run(boolean[] start, RandomGenerator random) {
      this.random = random;
      spins = new Spins(landscape, start);
      avalanche = new Avalanche(spins, noise);
    }

    void melt(Pace pace) {
      double cooling = Math.pow(0.5, 1.0 / SWEEPS_PER_HALVING);
      for (double temperature = melting.temperature();
          temperature > temperatures.hot() && pace.progress(0) < 1;
          temperature *= cooling) {
        offerFlips(temperature);
      }
    }

    void sweep(double temperature) {
      offerFlips(temperature);
      pairs.sweep(spins, temperature, random);
      allowedWork += avalancheWork;
      while (avalanche.work < allowedWork) {
        int seed = stiff[random.nextInt(stiff.length)];
        avalanche.tryFrom(seed, temperature * noise.next(random), temperature, random);
      }
    }

    private void offerFlips(double temperature) {
      for (int from = 0; from < landscape.size; from += Noise.STRETCH) {
        int to = Math.min(landscape.size, from + Noise.STRETCH);
        spins.visit(from, to, -temperature, noise.numbers, Noise.place(random) - from);
      }
    }
  }
}
