package io.bcm.problems.internal.spins;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Temperatures;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * Anneals several replicas at once by single flips, one in each lane of a vector. On a sparse
 * matrix that takes only twice as long as one run. Now and then the worst replica is replaced by a
 * copy of the best, so a hub that froze the wrong way does not spoil the run (population annealing;
 * Hukushima and Iba, 2003).
 */
final class Replicas {
  private static final int COUNT = FloatKernels.COLUMNS;

  /** Narrower vectors gain too little over a run that skips its refused flips. */
  private static final int LEAST_LANES = 4;

  /** Every flip is weighed from its whole row, which pays up to so many entries a row. */
  private static final double MOST_MEAN_ENTRIES = 64;

  /** The replacements in a run. With a third of them, or three times as many, results are alike. */
  private static final double REPLACEMENTS = 200;

  /** Without hubs, a run begins at this share of the temperature that melts the spins. */
  private static final double HOT = 0.7;

  private static final int ROWS_PER_STRETCH = 64;

  private final Landscape landscape;
  private final Temperatures temperatures;
  private final Csr pattern;

  /** The entries as gains, in units of the hot temperature. */
  private final float[] weights;

  private final float[] noise;

  private Replicas(Landscape landscape, Csr pattern, Melting melting, Noise source) {
    this.landscape = landscape;
    this.pattern = pattern;
    temperatures =
        new Temperatures(
            HOT * melting.temperature() * Math.pow(weightOfHubs(landscape.rowNorms), 2),
            melting.range().cold());
    weights = new float[pattern.entries()];
    for (int k = 0; k < weights.length; k++) {
      weights[k] = (float) (-4 * landscape.sign * pattern.value[k] / temperatures.hot());
    }
    noise = new float[source.numbers.length + ROWS_PER_STRETCH * COUNT];
    for (int k = 0; k < noise.length; k++) {
      noise[k] = (float) source.at(k);
    }
  }

  /**
   * Returns nothing unless the matrix is sparse, and has no penalties that single flips cannot
   * cross.
   */
  static Optional<Replicas> of(Landscape landscape, Melting melting, Noise noise) {
    boolean pays =
        FloatKernels.best().lanes() >= LEAST_LANES
            && landscape.terms.isEmpty()
            && !melting.showsPenalties()
            && landscape.rows.stored() <= MOST_MEAN_ENTRIES * landscape.size;
    return landscape
        .rows
        .asSparse()
        .filter(rows -> pays)
        .map(rows -> new Replicas(landscape, rows, melting, noise));
  }

  /**
   * Returns the norms' mean by the weight of their entries, over their plain mean. A hub's
   * neighbours hold it with a force that grows as the square of its norm, so it freezes that much
   * sooner.
   */
  private static double weightOfHubs(double[] norms) {
    double mean = Sum.of(norms) / norms.length;
    return mean == 0
        ? 1
        : Arrays.stream(norms).map(norm -> Math.pow(norm / mean, 3)).sum()
            / Arrays.stream(norms).map(norm -> Math.pow(norm / mean, 2)).sum();
  }

  /** Returns the best local optimum that the replicas end at. */
  Candidate run(Pace pace, RandomGenerator random) {
    Run run = new Run();
    long sweeps = 0;
    int replacements = 0;
    for (double done = pace.progress(0); done < 1; done = pace.progress(++sweeps)) {
      run.sweep(temperatures.at(done), random);
      if (done * REPLACEMENTS > replacements + 1) {
        replacements++;
        run.replaceWorst();
      }
    }
    return IntStream.range(0, COUNT)
        .mapToObj(run::polished)
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  /** The replicas all begin with every spin true, so their energies count from the same value. */
  private final class Run {
    private final FloatKernels kernels = FloatKernels.best();
    private final float[] spins = new float[Require.cells(landscape.size, COUNT)];
    private final float[] gains = new float[COUNT];
    private final double[] energies = new double[COUNT];

    /** The sums of the energies since the last replacement, which heat disturbs less. */
    private final double[] totals = new double[COUNT];

    Run() {
      Arrays.fill(spins, 1);
    }

    void sweep(double temperature, RandomGenerator random) {
      float factor = (float) (-temperature / temperatures.hot());
      for (int from = 0; from < landscape.size; from += ROWS_PER_STRETCH) {
        kernels.flipRows(
            pattern,
            weights,
            from,
            Math.min(landscape.size, from + ROWS_PER_STRETCH),
            spins,
            factor,
            noise,
            Noise.place(random),
            gains);
      }
      for (int lane = 0; lane < COUNT; lane++) {
        energies[lane] += gains[lane];
        totals[lane] += energies[lane];
      }
      Arrays.fill(gains, 0);
    }

    void replaceWorst() {
      int best = 0;
      int worst = 0;
      for (int lane = 0; lane < COUNT; lane++) {
        best = totals[lane] > totals[best] ? lane : best;
        worst = totals[lane] < totals[worst] ? lane : worst;
      }
      for (int at = 0; at < spins.length; at += COUNT) {
        spins[at + worst] = spins[at + best];
      }
      energies[worst] = energies[best];
      Arrays.fill(totals, 0);
    }

    Candidate polished(int lane) {
      boolean[] values = new boolean[landscape.size];
      for (int row = 0; row < values.length; row++) {
        values[row] = spins[row * COUNT + lane] > 0;
      }
      return landscape.polished(values);
    }
  }
}
