package io.bcm.problems.internal.search;

import io.bcm.api.internal.Deadline;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * The one scheduler of runs. It gives an explorer a fixed amount of work, and then {@link
 * Generations} for as long as there is time. The work is counted, and the clock only ends it. So a
 * longer search makes the same runs as a shorter one and then more, and is never worse.
 */
public final class Schedule<C extends Scored> implements AssignmentSearch.Continuation {
  /** The counted time of the fixed work, and of a glance, for which every solve pays. */
  private static final double FIXED_NANOS = 1e8;

  private static final double GLANCE_NANOS = 1.4e6;

  /** The sweeps of their runs are kept between these, whatever the time. */
  private static final double LEAST_GLANCE_SWEEPS = 8;

  private static final double LEAST_SWEEPS = 30;
  private static final double MOST_SWEEPS = 1000;

  /**
   * At the usual effort, the fixed work has up to so many groups of runs, each of which is mixed
   * into the best.
   */
  private static final int MOST_GROUPS = 8;

  private static final int RUNS_PER_GROUP = 4;

  /**
   * No assignment at all is so poor an answer that runs are repeated until one is found, each with
   * twice the sweeps, for up to this counted time in a glance and in the fixed work.
   */
  private static final double DESPERATE_GLANCE_NANOS = 2e8;

  private static final double DESPERATE_NANOS = 3e9;

  /** A small problem is given up sooner, once a run is so many times longer than usually pays. */
  private static final double DESPERATE_LENGTHS = 8;

  /** More parents leave too little that they agree on. */
  private static final int MOST_PARENTS = 6;

  private final Explorer<C> explorer;
  private final int threads;
  private final SplittableRandom seeds;
  private final BooleanSupplier isSettled;
  private final Deadline deadline;
  private final Population<C> population;
  private final Generations generations;
  private int runs;

  /** Takes the time by which the fixed work must end. */
  public Schedule(
      Explorer<C> explorer,
      int threads,
      SplittableRandom seeds,
      BooleanSupplier isSettled,
      Deadline deadline) {
    this.explorer = explorer;
    this.threads = threads;
    this.seeds = seeds;
    this.isSettled = isSettled;
    this.deadline = deadline;
    population = new Population<>(explorer::publish);
    generations =
        new Generations(fixedSweeps(), explorer.mostSweeps(), explorer.setUpSweeps(), threads);
  }

  /** Adds an assignment from elsewhere, to be mixed with the runs. */
  public void add(C known) {
    population.add(known);
  }

  private double affordableSweeps(double nanos) {
    return Math.min(nanos / explorer.sweepNanos(), Math.min(MOST_SWEEPS, explorer.mostSweeps()));
  }

  private double fixedSweeps() {
    return Math.max(
        LEAST_SWEEPS, affordableSweeps(explorer.effort() * FIXED_NANOS / RUNS_PER_GROUP));
  }

  private double nanosOfRun(double sweeps) {
    return explorer.sweepNanos() * (explorer.setUpSweeps() + sweeps);
  }

  private Pace hurried(double sweeps) {
    return Pace.hurried(sweeps, deadline, isSettled);
  }

  private boolean mustStop(Deadline end) {
    return isSettled.getAsBoolean() || end.hasPassed();
  }

  /** Makes one short run. After the deadline it does so only if it has no assignment yet. */
  public void glance() {
    if (deadline.hasPassed() && population.best().isPresent()) {
      return;
    }
    double sweeps = Math.max(LEAST_GLANCE_SWEEPS, affordableSweeps(GLANCE_NANOS));
    explorer.run(runs++, hurried(sweeps), seeds.split()).ifPresent(population::add);
    retryUntilFeasible(sweeps, DESPERATE_GLANCE_NANOS);
  }

  private void retryUntilFeasible(double firstSweeps, double nanos) {
    double most =
        Math.min(
            nanos / 2 / explorer.sweepNanos() - explorer.setUpSweeps(),
            DESPERATE_LENGTHS * explorer.mostSweeps());
    for (double sweeps = 2 * firstSweeps;
        population.best().isEmpty() && sweeps <= most && !mustStop(deadline);
        sweeps *= 2) {
      explorer.run(runs++, hurried(sweeps), seeds.split()).ifPresent(population::add);
    }
  }

  /** Does the fixed work, whose result does not depend on the threads. */
  public void doFixedWork() {
    double sweeps = fixedSweeps();
    int groups =
        (int)
            Math.max(
                1,
                explorer.effort()
                    * Math.min(MOST_GROUPS, FIXED_NANOS / RUNS_PER_GROUP / nanosOfRun(sweeps)));
    boolean hasAnswer = population.best().isPresent();
    List<Optional<C>> found;
    try (Team team = new Team(threads, seeds)) {
      found =
          team.run(
              groups * RUNS_PER_GROUP,
              (run, random) ->
                  (run > 0 || hasAnswer) && mustStop(deadline)
                      ? Optional.empty()
                      : explorer.run(run, hurried(sweeps), random));
    }
    found.forEach(this::count);
    for (int first = 0; first < found.size() && !mustStop(deadline); first += RUNS_PER_GROUP) {
      List<C> parents =
          Stream.concat(
                  found.subList(first, first + RUNS_PER_GROUP).stream(),
                  Stream.of(population.best()))
              .flatMap(Optional::stream)
              .distinct()
              .sorted(Population.BEST_FIRST)
              .toList();
      if (parents.size() > 1) {
        population.adopt(explorer.mix(parents, hurried(sweeps), seeds.split()), parents.get(0));
      }
    }
    retryUntilFeasible(sweeps, DESPERATE_NANOS);
  }

  private void count(Optional<C> found) {
    runs++;
    generations.countRun(energyOf(found));
    found.ifPresent(population::add);
  }

  private double energyOf(Optional<C> found) {
    return found.map(Scored::energy).orElse(Double.NEGATIVE_INFINITY);
  }

  @Override
  public void searchUntil(Deadline end) {
    try (Team team = new Team(threads, seeds)) {
      while (!mustStop(end)) {
        if (isMixingDue()) {
          breed(team, end);
        } else {
          explore(team, end);
        }
      }
    }
  }

  @Override
  public AssignmentSearch.Run runOnce() {
    double before = population.bestEnergy();
    try (Team alone = new Team(1, seeds)) {
      double found = explore(alone, deadline);
      double nanos = nanosOfRun(generations.runSweeps());
      while (isMixingDue() && !mustStop(deadline)) {
        nanos += explorer.sweepNanos() * breed(alone, deadline);
      }
      double best = population.bestEnergy();
      return new AssignmentSearch.Run(
          nanos, AssignmentSearch.Finding.of(best > before ? best : found, before));
    }
  }

  private boolean isMixingDue() {
    return !generations.hasRunsLeft() && generations.hasMixingLeft() && !population.isExhausted();
  }

  private Pace steady(Deadline end) {
    return Pace.steady(generations.runSweeps(), end, isSettled);
  }

  /** Makes a run on each thread, and returns the best energy of these. */
  private double explore(Team team, Deadline end) {
    if (!generations.hasRunsLeft()) {
      generations.advance(population.bestEnergy());
      if (population.isExhausted()) {
        population.thin();
      }
    }
    int first = runs;
    List<Optional<C>> found =
        team.run(team.threads, (task, random) -> explorer.run(first + task, steady(end), random));
    // What a run held when it was cut short, a longer search might never see.
    if (!end.hasPassed() || population.best().isEmpty()) {
      found.forEach(this::count);
    }
    return found.stream().mapToDouble(this::energyOf).max().orElseThrow();
  }

  /** Makes an offspring on each thread, and returns their sweeps. */
  private double breed(Team team, Deadline end) {
    List<List<C>> families =
        Stream.generate(
                () ->
                    population.draw(
                        seeds.nextInt(2, MOST_PARENTS + 1), explorer.refinesBestParent(), seeds))
            .limit(team.threads)
            .toList();
    List<Offspring<C>> offspring =
        team.run(
            team.threads, (task, random) -> explorer.mix(families.get(task), steady(end), random));
    boolean isWhole = !end.hasPassed();
    for (int task = 0; isWhole && task < offspring.size(); task++) {
      population.adopt(offspring.get(task), families.get(task).get(0));
    }
    double sweeps = offspring.stream().mapToDouble(Offspring::sweeps).sum();
    generations.countMixing(sweeps);
    return sweeps;
  }
}
