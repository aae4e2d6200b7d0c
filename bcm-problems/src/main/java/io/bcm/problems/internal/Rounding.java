package io.bcm.problems.internal;

import io.bcm.api.Factor;
import io.bcm.api.Sense;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.problems.SearchOptions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * Turns a factor into good spins: the best of many hyperplanes, each then annealed by one chain.
 */
public final class Rounding {
  /**
   * Without a search time: the sweeps of a chain, and the visits of a spin that all chains may
   * make.
   */
  private static final int SWEEPS = 60;

  private static final double VISITS = 3e6;
  private static final int MOST_CHAINS = 32;

  /** With a search time, restarts pay better than runs longer than this. */
  private static final double LONGEST_RUN = 1e5;

  private static final int FIRST_RUN = 1000;
  private static final int REHEAT = 100;
  private static final double ANNEALING_SHARE = 0.4;

  private static final long FOREVER = Long.MAX_VALUE / 4;

  private final StoredMatrix cost;
  private final Rows rows;
  private final int sign;
  private final SearchOptions options;
  private final double[] rowNorms;
  private final Thread caller = Thread.currentThread();
  private final long startedAt = System.nanoTime();
  private final long limitNanos;
  private volatile boolean proven;

  public Rounding(StoredMatrix cost, Sense sense, SearchOptions options) {
    this.cost = cost;
    this.options = options;
    rows = new Rows(cost);
    sign = sense.sign();
    limitNanos = nanos(options.timeLimit());
    rowNorms = new double[cost.size()];
    for (int row = 0; row < rowNorms.length; row++) {
      rowNorms[row] = rowNorm(row);
    }
  }

  private static long nanos(Optional<Duration> time) {
    return time.isPresent() && time.get().compareTo(Duration.ofNanos(FOREVER)) < 0
        ? time.get().toNanos()
        : FOREVER;
  }

  private double rowNorm(int row) {
    double[] values = rows.values(row);
    double unit = Math.max(Double.MIN_NORMAL, cost.absoluteSum);
    double square = 0;
    for (int k = rows.begin(row); k < rows.end(row); k++) {
      square += (values[k] / unit) * (values[k] / unit);
    }
    return unit * Math.sqrt(square);
  }

  /** Returns the local optimum that single flips reach. */
  public boolean[] polish(boolean[] start) {
    Spins spins = new Spins(cost, rows, sign);
    spins.load(start);
    spins.polish(rowNorms);
    return candidateOf(spins).spins;
  }

  /** Returns the best spins found; the search ends early at any that are known to be optimal. */
  public boolean[] search(Factor factor, Predicate<boolean[]> optimal) {
    SplittableRandom random = new SplittableRandom(options.seed());
    Spins spins = new Spins(cost, rows, sign);
    double workPerPlane = (double) factor.rows() * factor.rank() + rows.stored();
    int planes = mustStop() ? 1 : (int) Math.max(8, Math.min(64, 2e6 / workPerPlane));
    Hyperplanes hyperplanes = new Hyperplanes(factor, planes, random);
    List<Candidate> starts = new ArrayList<>();
    for (int plane = 0; plane < planes; plane++) {
      boolean[] cut = hyperplanes.cut(plane);
      spins.load(cut);
      starts.add(new Candidate(cut, spins.energy));
    }
    Collections.sort(starts);
    spins.load(starts.get(0).spins);
    spins.polish(rowNorms);
    Candidate best = candidateOf(spins);
    if (mustStop() || optimal.test(best.spins)) {
      return best.spins;
    }
    Annealer annealer = new Annealer(spins, rowNorms, random);
    best = best.orBetter(fixedWork(annealer, starts, random));
    if (options.searchTime().isPresent() && !optimal.test(best.spins)) {
      best = best.orBetter(timed(annealer, best, optimal, random));
    }
    return best.spins;
  }

  /** The chains and their seeds do not depend on the number of threads. */
  private Candidate fixedWork(Annealer annealer, List<Candidate> starts, SplittableRandom random) {
    double size = cost.size() + rows.stored() / 16.0;
    int chains = (int) Math.max(2, Math.min(MOST_CHAINS, VISITS / (size * 4 * SWEEPS)));
    double sweeps = Math.max(SWEEPS, Math.min(1000, VISITS / (size * chains)));
    return bestOf(
        chains,
        random,
        (chain, chainRandom) -> {
          Spins spins = new Spins(cost, rows, sign);
          spins.load(starts.get(chain % starts.size()).spins);
          // Every other chain starts cool enough to keep what the relaxation found.
          annealer.anneal(
              spins, chain % 2 * 0.3, done -> mustStop() ? 1 : done / sweeps, chainRandom);
          return candidateOf(spins);
        });
  }

  /** Anneals from the top for a share of the time, and then reheats the best by degrees. */
  private Candidate timed(
      Annealer annealer, Candidate start, Predicate<boolean[]> optimal, SplittableRandom random) {
    long end = Math.min(limitNanos, nanos(options.searchTime()));
    long turn = cost.lowRank.isEmpty() ? (long) (end * ANNEALING_SHARE) : end;
    return bestOf(
        options.threads(),
        random,
        (chain, chainRandom) -> {
          Spins spins = new Spins(cost, rows, sign);
          Islands islands = new Islands(rows, sign);
          Candidate best = start;
          double sweeps = FIRST_RUN;
          double head = 0.5;
          for (long began = elapsed(); began < end && !mustStop(); began = elapsed()) {
            spins.load(best.spins);
            if (began < turn) {
              annealer.anneal(spins, 0, clock(began, turn, sweeps), chainRandom);
              sweeps = LONGEST_RUN;
            } else {
              annealer.cool(spins, head, clock(began, end, REHEAT), chainRandom);
              boolean[] merged = best.spins.clone();
              // The hotter the better, for as long as the changes stay apart from each other.
              boolean apart = islands.adopt(candidateOf(spins).spins, merged) < cost.size() / 10;
              head = Math.max(0, Math.min(0.9, head + (apart ? -0.01 : 0.01)));
              spins.load(merged);
            }
            Candidate found = candidateOf(spins);
            if (found.energy > best.energy && optimal.test(found.spins)) {
              proven = true;
            }
            best = found.orBetter(best);
          }
          return best;
        });
  }

  /** A run ends after its sweeps or at the end of the time, cooling at whichever pace is faster. */
  private Annealer.Clock clock(long began, long end, double sweeps) {
    return done ->
        mustStop() ? 1 : Math.max(done / sweeps, (double) (elapsed() - began) / (end - began));
  }

  private Candidate bestOf(
      int chains, SplittableRandom random, BiFunction<Integer, RandomGenerator, Candidate> chain) {
    Candidate[] found = new Candidate[chains];
    RandomGenerator[] randoms = new RandomGenerator[chains];
    for (int k = 0; k < chains; k++) {
      randoms[k] = random.split();
    }
    try (Workers workers = new Workers(options.threads())) {
      workers.run(
          new Workers.Job(chains, (task, lane) -> found[task] = chain.apply(task, randoms[task])));
    }
    return Collections.min(Arrays.asList(found));
  }

  private Candidate candidateOf(Spins spins) {
    boolean[] values = new boolean[cost.size()];
    spins.store(values);
    return new Candidate(values, spins.energy);
  }

  private long elapsed() {
    return System.nanoTime() - startedAt;
  }

  private boolean mustStop() {
    return proven || caller.isInterrupted() || (limitNanos < FOREVER && elapsed() >= limitNanos);
  }

  /** Sorts the best first. */
  private static final class Candidate implements Comparable<Candidate> {
    final boolean[] spins;
    final double energy;

    Candidate(boolean[] spins, double energy) {
      this.spins = spins;
      this.energy = energy;
    }

    Candidate orBetter(Candidate other) {
      return other.energy > energy ? other : this;
    }

    @Override
    public int compareTo(Candidate other) {
      return Double.compare(other.energy, energy);
    }
  }
}
