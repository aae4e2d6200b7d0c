package io.bcm.problems.internal.search;

import io.bcm.api.internal.Deadline;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Goes on with annealing runs, whose results are then mixed. A time is spent in rounds. The first
 * is short and shows what pays. Where good parts of different runs fit together, as on a mesh, that
 * is many short runs and much mixing. Elsewhere it is few long runs.
 */
final class Evolution implements AssignmentSearch.Continuation {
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

  /** The sweeps of the first untimed run, and the runs after which they have doubled. */
  private static final double FIRST_SWEEPS = 300;

  private static final double RUNS_TO_DOUBLE = 30;

  /**
   * The offspring that follow each untimed run, and the sweeps that each takes about as long as.
   */
  private static final int OFFSPRING_PER_RUN = 4;

  private static final double SWEEPS_PER_OFFSPRING = 60;

  /** About the time of a visit to a spin. */
  private static final double NANOS_PER_VISIT = 7;

  private final Starts starts;
  private final Annealer annealer;
  private final Population population;
  private final int threads;
  private final SplittableRandom seeds;
  private final Consumer<Candidate> onBest;
  private final BooleanSupplier isOver;
  private final DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics squaredGains = new DoubleSummaryStatistics();
  private final double firstEnergy;
  private final AtomicInteger runs = new AtomicInteger();

  Evolution(
      Starts starts,
      Annealer annealer,
      Candidate first,
      int threads,
      SplittableRandom seeds,
      Consumer<Candidate> onBest,
      BooleanSupplier isOver) {
    this.starts = starts;
    this.annealer = annealer;
    this.threads = threads;
    this.seeds = seeds;
    this.onBest = onBest;
    this.isOver = isOver;
    population = new Population(first);
    firstEnergy = first.energy;
  }

  @Override
  public AssignmentSearch.Run runOnce() {
    population.thinIfExhausted();
    double before = population.best().energy;
    double sweeps = Math.min(mostSweeps(), FIRST_SWEEPS * (1 + runs.get() / RUNS_TO_DOUBLE));
    Candidate found = anneal(done -> isOver.getAsBoolean() ? 1 : done / sweeps, seeds);
    for (int count = 0; count < OFFSPRING_PER_RUN && !isOver.getAsBoolean(); count++) {
      breed(isOver, seeds);
    }
    double best = population.best().energy;
    return new AssignmentSearch.Run(
        NANOS_PER_VISIT
            * annealer.sweepWork()
            * (sweeps + OFFSPRING_PER_RUN * SWEEPS_PER_OFFSPRING),
        AssignmentSearch.Finding.of(best > before ? best : found.energy, before));
  }

  @Override
  public void searchUntil(Deadline end) {
    double time = (double) end.leftNanos();
    double shortRun = FIRST_RUNS_END * time / Math.max(1, FIRST_RUNS / threads);
    Deadline firstMixing = end.within(FIRST_MIXING_END * time);
    try (Team team = new Team(threads, seeds)) {
      annealUntil(end.within(FIRST_RUNS_END * time), shortRun, team);
      team.onEachThread(random -> mix(firstMixing, end, random));
      boolean mixingPays = mixingPays();
      while (!mustStop(end)) {
        Deadline until =
            end.within((mixingPays ? SHORT_RUNS_SHARE : LONG_RUNS_SHARE) * end.leftNanos());
        annealUntil(until, mixingPays ? shortRun : time, team);
        team.onEachThread(random -> mix(end, end, random));
      }
    }
  }

  private boolean mixingPays() {
    double mean = gains.getAverage();
    double deviation = Math.sqrt(Math.max(0, squaredGains.getAverage() - mean * mean));
    return population.best().energy - firstEnergy - mean > PAYING_DEVIATIONS * deviation;
  }

  private void annealUntil(Deadline until, double longestRun, Team team) {
    population.thinIfExhausted();
    int lastRun = runs.get() + Population.MOST_MEMBERS;
    team.onEachThread(
        random -> {
          while (runs.get() < lastRun && !mustStop(until)) {
            anneal(timedClock(until, longestRun), random);
          }
        });
  }

  /** A run ends after its sweeps or its time, and cools at whichever pace is faster. */
  private Annealer.Clock timedClock(Deadline until, double longestRun) {
    double sweeps = mostSweeps();
    long began = until.elapsedNanos();
    double left = Math.max(1, until.leftNanos());
    double time = left / Math.max(1, Math.rint(left / Math.max(1, longestRun)));
    return done ->
        mustStop(until) ? 1 : Math.max(done / sweeps, (until.elapsedNanos() - began) / time);
  }

  private double mostSweeps() {
    return MOST_SWEEPS_PER_SPIN * annealer.landscape.size + 1;
  }

  private Candidate anneal(Annealer.Clock clock, RandomGenerator random) {
    Candidate found = starts.anneal(runs.getAndIncrement(), annealer, clock, random);
    count(found.energy - firstEnergy);
    if (population.add(found)) {
      onBest.accept(found);
    }
    return found;
  }

  private synchronized void count(double gain) {
    gains.accept(gain);
    squaredGains.accept(gain * gain);
  }

  /** Begins no offspring after one time, and cuts one short only at another. */
  private void mix(Deadline until, Deadline end, RandomGenerator random) {
    while (!mustStop(until) && !population.isExhausted()) {
      breed(() -> mustStop(end), random);
    }
  }

  private void breed(BooleanSupplier mustStop, RandomGenerator random) {
    List<Candidate> parents = population.draw(random.nextInt(2, MOST_PARENTS + 1), random);
    Offspring offspring =
        Offspring.of(parents, annealer, Double.POSITIVE_INFINITY, mustStop, random);
    if (population.adopt(offspring, parents)) {
      onBest.accept(offspring.candidate());
    }
  }

  private boolean mustStop(Deadline end) {
    return isOver.getAsBoolean() || end.hasPassed();
  }
}
