package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Offspring;
import io.bcm.problems.internal.search.Pace;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Tabu search always flips the spin that gains most or loses least, among those that have not
 * flipped lately. On a dense matrix, finding that spin costs no more than flipping it does, and
 * annealing would spend most of its time on the many flips of its hot end.
 */
final class TabuExplorer implements Explorer<Candidate> {
  /** It suits rows of at least so many entries, which fill at least this share of the matrix. */
  private static final double LEAST_MEAN_ENTRIES = 64;

  private static final double LEAST_DENSITY = 0.08;

  /** A spin rests for so many flips for each spin there is, plus up to so many at random. */
  private static final double REST_PER_SPIN = 0.01;

  private static final int MOST_RANDOM_REST = 10;

  /** A sweep is so many flips for each spin, and a flip takes about so long for each spin. */
  private static final double FLIPS_PER_SPIN = 0.1;

  private static final double NANOS_PER_SPIN = 1.2;

  /** A run has settled in its valley after about so many sweeps. */
  private static final double MOST_SWEEPS = 40;

  private final Landscape landscape;
  private final Starts starts;
  private final Consumer<Candidate> onBest;

  TabuExplorer(Landscape landscape, Starts starts, Consumer<Candidate> onBest) {
    this.landscape = landscape;
    this.starts = starts;
    this.onBest = onBest;
  }

  /** Single flips cannot cross penalties, so the landscape must have none either. */
  static boolean suits(Landscape landscape) {
    return landscape.terms.isEmpty()
        && landscape.rows.stored()
            >= landscape.size * Math.max(LEAST_MEAN_ENTRIES, LEAST_DENSITY * landscape.size);
  }

  @Override
  public double sweepNanos() {
    return FLIPS_PER_SPIN * NANOS_PER_SPIN * landscape.size * landscape.size;
  }

  @Override
  public double mostSweeps() {
    return MOST_SWEEPS;
  }

  @Override
  public Optional<Candidate> run(int number, Pace pace, RandomGenerator random) {
    return Optional.of(search(starts.of(number), pace, random));
  }

  /**
   * Starts halfway between the best parent and the worst (path relinking; Wang, Lü, Glover and Hao,
   * 2012).
   */
  @Override
  public Offspring<Candidate> mix(List<Candidate> parents, Pace pace, RandomGenerator random) {
    Candidate best = parents.get(0);
    boolean[] other = parents.get(parents.size() - 1).spins;
    boolean mirrored = 2 * differences(best.spins, other) > other.length;
    boolean[] between = new boolean[other.length];
    for (int row = 0; row < between.length; row++) {
      between[row] = random.nextBoolean() ? best.spins[row] : other[row] != mirrored;
    }
    Pace brief = pace.withSweeps(Math.min(pace.sweeps, MOST_SWEEPS));
    Candidate found = search(between, brief, random).orBetter(best);
    Candidate nearest =
        Collections.max(
            parents,
            Comparator.comparingInt(
                parent -> Math.abs(2 * differences(parent.spins, found.spins) - other.length)));
    return new Offspring<>(found, nearest, brief.sweeps);
  }

  private static int differences(boolean[] one, boolean[] other) {
    int count = 0;
    for (int row = 0; row < one.length; row++) {
      count += one[row] == other[row] ? 0 : 1;
    }
    return count;
  }

  private Candidate search(boolean[] start, Pace pace, RandomGenerator random) {
    Spins spins = new Spins(landscape, start);
    spins.polish();
    long[] restsUntil = new long[landscape.size];
    Candidate best = spins.candidate();
    long flips = 0;
    for (long sweeps = 0; pace.progress(sweeps) < 1; sweeps++) {
      for (; flips < (sweeps + 1) * FLIPS_PER_SPIN * landscape.size; flips++) {
        int row = spins.bestFlip(restsUntil, flips, best.energy - spins.energy);
        best = spins.energy > best.energy && spins.gain(row) <= 0 ? spins.candidate() : best;
        spins.flip(row);
        restsUntil[row] =
            flips + 2 + (int) (REST_PER_SPIN * landscape.size) + random.nextInt(MOST_RANDOM_REST);
      }
    }
    return landscape.polished(spins.candidate().orBetter(best).spins);
  }

  @Override
  public void publish(Candidate best) {
    onBest.accept(best);
  }
}
