package io.bcm.problems.internal.search;

import java.util.DoubleSummaryStatistics;

/**
 * Plans a search that goes on. Each <i>generation</i> is some runs of one length, which are then
 * mixed. Where good parts of different runs fit together, as on a mesh, generations have many short
 * runs and much mixing. Elsewhere they have few runs, which grow long quickly.
 */
final class Generations {
  /** The first generation shows what pays, and needs so many runs for that. */
  private static final int FIRST_RUNS = 12;

  /** Mixing pays if it gains this many standard deviations of the runs; luck gains two or three. */
  private static final double PAYING_DEVIATIONS = 7;

  /** A run's length as a share of all work before it, where mixing pays and where it does not. */
  private static final double SHORT_RUN = 0.02;

  private static final double LONG_RUN = 0.3;

  /** All the short runs of a generation, as such a share. */
  private static final double SHORT_RUNS = 0.5;

  /** The most work of a generation's mixing, in that of its runs, for the same two cases. */
  private static final double MUCH_MIXING = 3;

  private static final double LITTLE_MIXING = 0.1;

  private final double mostSweeps;
  private final double setUpSweeps;
  private final int threads;
  private final DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
  private final DoubleSummaryStatistics squaredGains = new DoubleSummaryStatistics();
  private double firstEnergy = Double.NaN;
  private boolean isFirst = true;
  private boolean mixingPays;
  private double spentSweeps;
  private double runSweeps;
  private int runsLeft = FIRST_RUNS;
  private double mixingSweepsLeft;

  Generations(double firstSweeps, double mostSweeps, double setUpSweeps, int threads) {
    this.mostSweeps = mostSweeps;
    this.setUpSweeps = setUpSweeps;
    this.threads = threads;
    runSweeps = firstSweeps;
  }

  double runSweeps() {
    return runSweeps;
  }

  boolean hasRunsLeft() {
    return runsLeft > 0;
  }

  boolean hasMixingLeft() {
    return mixingSweepsLeft > 0;
  }

  /** Counts a run, whose energy is −∞ if it found nothing. */
  void countRun(double energy) {
    runsLeft--;
    spentSweeps += setUpSweeps + runSweeps;
    mixingSweepsLeft +=
        (setUpSweeps + runSweeps) * (mixingPays ? MUCH_MIXING : isFirst ? 1 : LITTLE_MIXING);
    if (isFirst && Double.isFinite(energy)) {
      firstEnergy = Double.isNaN(firstEnergy) ? energy : firstEnergy;
      gains.accept(energy - firstEnergy);
      squaredGains.accept((energy - firstEnergy) * (energy - firstEnergy));
    }
  }

  void countMixing(double sweeps) {
    spentSweeps += sweeps;
    mixingSweepsLeft -= sweeps;
  }

  /** Begins the next generation, after one that has reached an energy. */
  void advance(double bestEnergy) {
    if (isFirst) {
      double mean = gains.getAverage();
      double deviation = Math.sqrt(Math.max(0, squaredGains.getAverage() - mean * mean));
      mixingPays = bestEnergy - firstEnergy - mean > PAYING_DEVIATIONS * deviation;
      isFirst = false;
    }
    double shortRun = SHORT_RUN * spentSweeps;
    double longRun = Math.min(mostSweeps, LONG_RUN * spentSweeps / threads);
    runSweeps = Math.max(runSweeps, mixingPays ? shortRun : Math.max(shortRun, longRun));
    runsLeft =
        mixingPays
            ? (int) Math.min(Population.MOST_MEMBERS, SHORT_RUNS * spentSweeps / runSweeps)
            : threads;
    runsLeft = Math.max(threads, runsLeft);
    mixingSweepsLeft = Math.min(0, mixingSweepsLeft);
  }
}
