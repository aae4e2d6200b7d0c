package io.bcm.problems.internal.search;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * Spends a given time in rounds of annealing runs, whose results are then mixed. The first round is
 * short and shows what pays. Where good parts of different runs fit together, as on a mesh, that is
 * many short runs and much mixing. Elsewhere it is few long runs.
 */
final class TimedSearch {
  /** The shares of the time after which the first round's runs and its mixing end. */
  private static final double FIRST_RUNS_END = 0.12;

  private static final double FIRST_MIXING_END = 0.16;

  private static final int FIRST_RUNS = 12;

  /** Mixing pays if it gains this many standard deviations of the runs; luck gains two or three. */
  private static final double PAYING_DEVIATIONS = 7;

  /** The share of the remaining time that a later round gives to short runs, or to long ones. */
  private static final double SHORT_RUNS_SHARE = 0.3;

  private static final double LONG_RUNS_SHARE = 0.96;

  /** Runs differ more the fewer the spins are, so restarts beat more sweeps than this a spin. */
  private static final double MOST_SWEEPS_PER_SPIN = 5;

  /** More parents leave bundles too small to be worth tying. */
  private static final int MOST_PARENTS = 6;

  private final Starts starts;
  private final Annealer annealer;
  private final Population population;
  private final Deadline deadline;
  private final Predicate<boolean[]> optimal;
  private final DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics squaredGains = new DoubleSummaryStatistics();
  private final double firstEnergy;
  private final AtomicInteger runs = new AtomicInteger();
  private volatile boolean proven;

  TimedSearch(
      Starts starts,
      Annealer annealer,
      Candidate first,
      Deadline deadline,
      Predicate<boolean[]> optimal) {
    this.starts = starts;
    this.annealer = annealer;
    this.deadline = deadline;
    this.optimal = optimal;
    population = new Population(first);
    firstEnergy = first.energy;
  }

  /** Returns the best candidate when the time is over, or when one is optimal. */
  Candidate run(Team team) {
    long began = deadline.elapsed();
    long time = deadline.end - began;
    long runsEnd = began + (long) (FIRST_RUNS_END * time);
    long shortRun = (runsEnd - began) / Math.max(1, FIRST_RUNS / team.threads);
    annealUntil(runsEnd, shortRun, team);
    team.onEachThread(random -> mix(began + (long) (FIRST_MIXING_END * time), random));
    boolean mixingPays = mixingPays();
    while (!mustStop()) {
      long now = deadline.elapsed();
      long until =
          now + (long) ((mixingPays ? SHORT_RUNS_SHARE : LONG_RUNS_SHARE) * (deadline.end - now));
      annealUntil(until, mixingPays ? shortRun : time, team);
      team.onEachThread(random -> mix(deadline.end, random));
    }
    return population.best();
  }

  private boolean mixingPays() {
    double mean = gains.getAverage();
    double deviation = Math.sqrt(Math.max(0, squaredGains.getAverage() - mean * mean));
    return population.best().energy - firstEnergy - mean > PAYING_DEVIATIONS * deviation;
  }

  private void annealUntil(long until, long longestRun, Team team) {
    population.thinIfExhausted();
    int lastRun = runs.get() + Population.MOST_MEMBERS;
    team.onEachThread(
        random -> {
          while (deadline.elapsed() < until && runs.get() < lastRun && !mustStop()) {
            anneal(until, longestRun, random);
          }
        });
  }

  /** A run ends after its sweeps or its time, and cools at whichever pace is faster. */
  private void anneal(long until, long longestRun, RandomGenerator random) {
    double sweeps = MOST_SWEEPS_PER_SPIN * annealer.landscape.size + 1;
    long began = deadline.elapsed();
    double left = Math.max(1, until - began);
    double time = left / Math.max(1, Math.rint(left / Math.max(1, longestRun)));
    Annealer.Clock clock =
        done -> mustStop() ? 1 : Math.max(done / sweeps, (deadline.elapsed() - began) / time);
    Candidate found = starts.anneal(runs.getAndIncrement(), annealer, clock, random);
    count(found.energy - firstEnergy);
    if (population.add(found) && optimal.test(found.spins)) {
      proven = true;
    }
  }

  private synchronized void count(double gain) {
    gains.accept(gain);
    squaredGains.accept(gain * gain);
  }

  private void mix(long until, RandomGenerator random) {
    while (deadline.elapsed() < until && !mustStop() && !population.isExhausted()) {
      List<Candidate> parents = population.draw(random.nextInt(2, MOST_PARENTS + 1), random);

      Offspring offspring =
          Offspring.of(parents, annealer, Double.POSITIVE_INFINITY, this::mustStop, random);
      if (population.adopt(offspring, parents) && optimal.test(offspring.candidate().spins)) {
        proven = true;
      }
    }
  }

  private boolean mustStop() {
    return proven || deadline.hasPassed();
  }
}
