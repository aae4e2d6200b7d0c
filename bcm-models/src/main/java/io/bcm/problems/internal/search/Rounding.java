package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.api.Sense;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;

/**
 * Turns a factor into good spins: hyperplanes cut it, runs anneal the cuts, and these are mixed.
 */
public final class Rounding {
  /** The work without a search time, in visits of a spin; under a tenth of a second. */
  private static final double VISITS = 1.5e7;

  /** The sweeps of a run are kept between these, whatever the work. */
  private static final double LEAST_SWEEPS = 30;

  private static final double MOST_SWEEPS = 1000;

  /** A small problem needs no more sweeps a spin than this. */
  private static final double MOST_SWEEPS_PER_SPIN = 5;

  /** The runs that are mixed into one candidate. */
  private static final int RUNS_PER_GROUP = 4;

  private static final int MOST_GROUPS = 8;

  private final SearchOptions options;
  private final Deadline deadline;
  private final Landscape whole;
  private final Elimination elimination;
  private final Landscape core;

  public Rounding(StoredMatrix cost, Sense sense, SearchOptions options) {
    this.options = options;
    deadline = Deadline.open().within(options.timeLimit());
    whole = new Landscape(Rows.forRepeatedUse(cost), cost.lowRank, sense.sign());
    elimination = new Elimination(whole);
    core = elimination.core;
  }

  /** Returns the local optimum that single flips reach. */
  public boolean[] polish(boolean[] start) {
    return whole.polished(start).spins;
  }

  /**
   * Returns the best spins after the fixed work, and then those after any search time. The search
   * ends early at spins that are known to be optimal.
   *
   * @param given spins to improve on
   */
  public List<boolean[]> search(
      Factor factor, Optional<boolean[]> given, Predicate<boolean[]> optimal) {
    SplittableRandom random = new SplittableRandom(options.seed());
    Predicate<boolean[]> optimalCore = spins -> optimal.test(elimination.extend(spins));
    Starts starts = new Starts(factor, elimination, deadline, random);
    Candidate best = core.polished(starts.best());
    if (given.isPresent()) {
      best = core.polished(elimination.restrict(given.get())).orBetter(best);
    }
    if (deadline.hasPassed() || core.size == 0 || optimalCore.test(best.spins)) {
      return List.of(elimination.extend(best.spins));
    }
    Noise noise = new Noise(random);
    Temperatures temperatures = Temperatures.measure(new Spins(core, best.spins), noise, random);
    Annealer annealer = new Annealer(core, temperatures, noise);
    try (Team team = new Team(options.threads(), random)) {
      best = fixedWork(starts, annealer, best, team);
      if (options.searchTime().isEmpty() || optimalCore.test(best.spins)) {
        return List.of(elimination.extend(best.spins));
      }
      Candidate later =
          new TimedSearch(
                  starts, annealer, best, deadline.within(options.searchTime()), optimalCore)
              .run(team);
      return List.of(elimination.extend(best.spins), elimination.extend(later.spins));
    }
  }

  /** The runs and their seeds do not depend on the number of threads. */
  private Candidate fixedWork(Starts starts, Annealer annealer, Candidate known, Team team) {
    double affordable = VISITS / (RUNS_PER_GROUP * annealer.sweepWork());
    double sweeps =
        Math.max(
            LEAST_SWEEPS,
            Math.min(affordable, Math.min(MOST_SWEEPS, MOST_SWEEPS_PER_SPIN * core.size)));
    int groups = (int) Math.max(1, Math.min(MOST_GROUPS, affordable / sweeps));
    Annealer.Clock clock = done -> deadline.hasPassed() ? 1 : done / sweeps;
    Candidate[] found = new Candidate[groups * RUNS_PER_GROUP];
    team.run(
        found.length,
        (random, run) ->
            found[run] =
                deadline.hasPassed() ? known : starts.anneal(run, annealer, clock, random));
    Candidate best = known;
    RandomGenerator mixing = team.split();
    for (int first = 0; first < found.length; first += RUNS_PER_GROUP) {
      List<Candidate> parents =
          new ArrayList<>(Arrays.asList(found).subList(first, first + RUNS_PER_GROUP));
      parents.add(best);
      best =
          deadline.hasPassed()
              ? Collections.min(parents)
              : Offspring.of(parents, annealer, sweeps, deadline::hasPassed, mixing).candidate();
    }
    return best;
  }
}
