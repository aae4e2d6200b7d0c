package io.bcm.problems.internal.spins;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.search.AssignmentSearch;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Referee;
import io.bcm.problems.internal.search.Schedule;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * The search where no linear constraint binds: hyperplanes cut a factor, runs anneal the cuts, and
 * these are mixed.
 */
public final class FreeSearch implements AssignmentSearch {
  /**
   * With more spins and entries than this, a few epochs of the relaxation gain more than annealing
   * random spins would in the same time.
   */
  private static final double MOST_ANNEALED_AT_FIRST = 3e5;

  private final BinaryModel model;
  private final SearchOptions options;
  private final Referee referee;
  private final Deadline deadline;
  private final Landscape whole;
  private final Core core;

  public FreeSearch(BinaryModel model, SearchOptions options, Referee referee, Deadline deadline) {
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
    SplittableRandom random = new SplittableRandom(options.seed()).split();
    Candidate polished =
        core.landscape.polished(
            factor == null
                ? randomSpins(random)
                : core.restrict(new Hyperplanes(factor, 1, random).cut(0)));
    offer(polished);
    boolean large = core.landscape.size + core.landscape.rows.stored() > MOST_ANNEALED_AT_FIRST;
    if ((factor != null || !large) && goesOn(end)) {
      schedule(new Starts(polished), polished, random, end).glance();
    }
  }

  private boolean[] randomSpins(RandomGenerator random) {
    boolean[] spins = new boolean[core.landscape.size];
    for (int spin = 0; spin < spins.length; spin++) {
      spins[spin] = random.nextBoolean();
    }
    return spins;
  }

  private boolean goesOn(Deadline end) {
    return core.landscape.size > 0 && !end.hasPassed() && !referee.isSettled();
  }

  private Schedule<Candidate> schedule(
      Starts starts, Candidate localOptimum, SplittableRandom random, Deadline end) {
    Noise noise = new Noise(random);
    Melting melting = Melting.measure(new Spins(core.landscape, localOptimum.spins), noise, random);
    Explorer<Candidate> explorer =
        TabuExplorer.suits(core.landscape) && !melting.showsPenalties()
            ? new TabuExplorer(core.landscape, starts, this::offer)
            : new AnnealingExplorer(
                starts, new Annealer(core.landscape, melting, noise), this::offer);
    Schedule<Candidate> schedule =
        new Schedule<>(explorer, options.threads(), random, referee::isSettled, end);
    schedule.add(localOptimum);
    return schedule;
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
    Candidate best = core.landscape.polished(starts.of(0));
    if (start.isPresent()) {
      best = core.landscape.polished(core.restrict(start.get())).orBetter(best);
    }
    offer(best);
    if (!goesOn(deadline)) {
      return Optional.empty();
    }
    Schedule<Candidate> schedule = schedule(starts, best, random, deadline);
    schedule.doFixedWork();
    if (known.isPresent() && goesOn(deadline)) {
      schedule.add(core.landscape.polished(core.restrict(known.get())));
    }
    return Optional.of(schedule);
  }
}
