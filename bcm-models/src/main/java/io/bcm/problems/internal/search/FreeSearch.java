package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The search where no linear constraint binds: hyperplanes cut a factor, runs anneal the cuts, and
 * these are mixed.
 */
final class FreeSearch implements AssignmentSearch {
  /** The work of a rounding, in visits of a spin; under a tenth of a second. */
  private static final double VISITS = 1.5e7;

  /** The sweeps of a run are kept between these, whatever the work. */
  private static final double LEAST_SWEEPS = 30;

  private static final double MOST_SWEEPS = 1000;

  /** A small problem needs no more sweeps a spin than this. */
  private static final double MOST_SWEEPS_PER_SPIN = 5;

  /** The work of a glance, and its least sweeps. Every solve pays for it, in a JVM that is cold. */
  private static final double GLANCE_VISITS = 2e5;

  private static final double LEAST_GLANCE_SWEEPS = 8;

  /**
   * With more spins and entries than this, a few epochs of the relaxation gain more than annealing
   * random spins would in the same time.
   */
  private static final double MOST_ANNEALED_AT_FIRST = 3e5;

  /** The runs that are mixed into one candidate. */
  private static final int RUNS_PER_GROUP = 4;

  private static final int MOST_GROUPS = 8;

  private final BinaryModel model;
  private final SearchOptions options;
  private final Referee referee;
  private final Deadline deadline;
  private final Landscape whole;
  private final Core core;

  FreeSearch(BinaryModel model, SearchOptions options, Referee referee, Deadline deadline) {
    this.model = model;
    this.options = options;
    this.referee = referee;
    this.deadline = deadline;
    StoredMatrix cost = model.strictCost();
    whole = new Landscape(Rows.forRepeatedUse(cost), cost.lowRank, model.sign);
    core = new Core(whole, deadline::hasPassed);
  }

  @Override
  public void glance(@Nullable Factor factor, Deadline end) {
    RandomGenerator random = new SplittableRandom(options.seed()).split();
    boolean[] start =
        factor == null
            ? randomSpins(random)
            : core.restrict(new Hyperplanes(factor, 1, random).cut(0));
    Spins spins = new Spins(core.landscape, start);
    spins.polish();
    Candidate polished = spins.candidate();
    offer(polished);
    boolean large = core.landscape.size + core.landscape.rows.stored() > MOST_ANNEALED_AT_FIRST;
    if ((factor == null && large)
        || end.hasPassed()
        || core.landscape.size == 0
        || referee.isSettled()) {
      return;
    }
    Annealer annealer = annealerAt(spins, random);
    double sweeps = Math.max(LEAST_GLANCE_SWEEPS, affordableSweeps(GLANCE_VISITS, annealer));
    offer(
        annealer.run(
            polished.spins,
            Starts.COOL_HEAD,
            Annealer.Clock.hurried(sweeps, end, referee::isSettled),
            random));
  }

  private boolean[] randomSpins(RandomGenerator random) {
    boolean[] spins = new boolean[core.landscape.size];
    for (int spin = 0; spin < spins.length; spin++) {
      spins[spin] = random.nextBoolean();
    }
    return spins;
  }

  private Annealer annealerAt(Spins localOptimum, RandomGenerator random) {
    Noise noise = new Noise(random);
    return new Annealer(core.landscape, Temperatures.measure(localOptimum, noise, random), noise);
  }

  private double affordableSweeps(double visits, Annealer annealer) {
    return Math.min(
        visits / annealer.sweepWork(),
        Math.min(MOST_SWEEPS, MOST_SWEEPS_PER_SPIN * core.landscape.size));
  }

  /** A penalty may fail to keep the hard clauses, which are then mended outright. */
  private void offer(Candidate candidate) {
    boolean[] spins = core.extend(candidate.spins);
    Optional<boolean[]> repaired = model.hardClauses.repair(model.assignmentOf(spins));
    referee.offer(
        repaired.isPresent() ? whole.polished(model.spinsOf(repaired.get())).spins : spins);
  }

  @Override
  public Optional<Continuation> round(
      Factor factor, Optional<boolean[]> start, Optional<boolean[]> known) {
    SplittableRandom random = new SplittableRandom(options.seed());
    Starts starts = new Starts(factor, core, deadline, random);
    Candidate best = core.landscape.polished(starts.best());
    if (start.isPresent()) {
      best = core.landscape.polished(core.restrict(start.get())).orBetter(best);
    }
    offer(best);
    if (mustStop() || core.landscape.size == 0) {
      return Optional.empty();
    }
    Annealer annealer = annealerAt(new Spins(core.landscape, best.spins), random);
    try (Team team = new Team(options.threads(), random)) {
      best = fixedWork(starts, annealer, best, team);
    }
    offer(best);
    if (known.isPresent() && !mustStop()) {
      best = best.orBetter(core.landscape.polished(core.restrict(known.get())));
    }
    return Optional.of(
        new Evolution(
            starts, annealer, best, options.threads(), random, this::offer, this::mustStop));
  }

  private boolean mustStop() {
    return referee.isSettled() || deadline.hasPassed();
  }

  /** The runs and their seeds do not depend on the number of threads. */
  private Candidate fixedWork(Starts starts, Annealer annealer, Candidate known, Team team) {
    double affordable = VISITS / (RUNS_PER_GROUP * annealer.sweepWork());
    double sweeps = Math.max(LEAST_SWEEPS, affordableSweeps(VISITS / RUNS_PER_GROUP, annealer));
    int groups = (int) Math.max(1, Math.min(MOST_GROUPS, affordable / sweeps));
    Candidate[] found = new Candidate[groups * RUNS_PER_GROUP];
    team.run(
        found.length,
        (random, run) ->
            found[run] =
                mustStop()
                    ? known
                    : starts.anneal(
                        run,
                        annealer,
                        Annealer.Clock.hurried(sweeps, deadline, this::mustStop),
                        random));
    Candidate best = known;
    RandomGenerator mixing = team.split();
    for (int first = 0; first < found.length; first += RUNS_PER_GROUP) {
      List<Candidate> parents =
          new ArrayList<>(Arrays.asList(found).subList(first, first + RUNS_PER_GROUP));
      parents.add(best);
      best =
          mustStop()
              ? Collections.min(parents)
              : Offspring.of(parents, annealer, sweeps, this::mustStop, mixing).candidate();
    }
    return best;
  }
}
