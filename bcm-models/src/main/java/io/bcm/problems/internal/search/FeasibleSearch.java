package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.api.Sense;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Turns a factor into spins that satisfy linear constraints: thresholds cut it, and priced walks
 * anneal the cuts.
 */
public final class FeasibleSearch {
  /** The work without a search time, in visits of a variable; about a tenth of a second. */
  private static final double VISITS = 6e6;

  /**
   * No assignment at all is so poor an answer that the work is done up to this many times to find
   * one.
   */
  private static final int MOST_TRIES = 20;

  /** A visit takes as long as reading this many entries of the matrix. */
  private static final double ENTRIES_PER_VISIT = 60;

  /**
   * The sweeps of a run are kept between these, and a small problem needs no more than so many a
   * variable.
   */
  private static final double LEAST_SWEEPS = 40;

  private static final double MOST_SWEEPS = 1500;
  private static final double MOST_SWEEPS_PER_VARIABLE = 20;
  private static final int LEAST_RUNS = 2;
  private static final int MOST_RUNS = 24;

  /** A search time is divided into this many runs on each thread. */
  private static final int TIMED_RUNS = 6;

  /** Every other run begins this far down, cool enough to keep what it starts from. */
  private static final double COOL_HEAD = 0.5;

  /**
   * A direction this far along the truth's row orders the variables by their values in the
   * relaxation.
   */
  private static final double FULL_PULL = 1e3;

  /** Trying every swap is worth up to so many pairs, a tenth of a second for each pass. */
  private static final double MOST_POLISHED_PAIRS = 4e6;

  /** On a mesh the direction of the first cut decides more than any annealing. */
  private static final int CUTS = 32;

  private static final int SAMPLED_MOVES = 400;

  private final StoredMatrix cost;
  private final Landscape landscape;
  private final LinearSystem system;
  private final SearchOptions options;
  private final Deadline deadline;
  private final SplittableRandom random;
  private final Noise noise;

  public FeasibleSearch(
      StoredMatrix cost, Sense sense, int variables, List<LinearRow> rows, SearchOptions options) {
    this.cost = cost;
    this.options = options;
    deadline = Deadline.open().within(options.timeLimit());
    landscape = new Landscape(Rows.forRepeatedUse(cost), cost.lowRank, sense.sign());
    system = new LinearSystem(variables, rows);
    random = new SplittableRandom(options.seed());
    noise = new Noise(random);
  }

  /**
   * Returns the best spins after the fixed work and after any search time, if some were feasible.
   * See {@link Rounding#search}.
   */
  public List<boolean[]> search(
      Factor factor, Optional<boolean[]> given, Predicate<boolean[]> optimal) {
    boolean[] first = bestCut(factor);
    Temperatures temperatures =
        Temperatures.ofPricedWalk(
            landscape, system.variables, walk(first, 0, random).sampleLosses(SAMPLED_MOVES));
    Best best = new Best(optimal);
    best.offer(anneal(first, temperatures, 1, done -> 1, random));
    given.ifPresent(start -> best.offer(anneal(start, temperatures, 1, done -> 1, random)));
    List<boolean[]> found = new ArrayList<>();
    try (Team team = new Team(options.threads(), random)) {
      fixedWork(factor, given.orElse(first), temperatures, best, team);
      for (int tries = 1;
          tries < MOST_TRIES && best.spins().isEmpty() && !deadline.hasPassed();
          tries++) {
        fixedWork(factor, first, temperatures, best, team);
      }
      polished(best).ifPresent(found::add);
      if (options.searchTime().isPresent()) {
        Deadline end = deadline.within(options.searchTime());
        team.onEachThread(own -> searchUntil(end, factor, temperatures, best, own));
        polished(best).ifPresent(found::add);
      }
    }
    return found;
  }

  /**
   * Returns the best feasible one of some cuts, or else the one in the order of the relaxation's
   * values.
   */
  private boolean[] bestCut(Factor factor) {
    boolean[] ordered = Thresholds.cut(factor, system, FULL_PULL, random);
    Optional<Candidate> best = walk(ordered, 0, random).best();
    for (int tried = 1; tried < CUTS && !deadline.hasPassed(); tried++) {
      Optional<Candidate> found = walk(Thresholds.cut(factor, system, 0, random), 0, random).best();
      best =
          best.isPresent() && found.isPresent()
              ? Optional.of(best.get().orBetter(found.get()))
              : best.or(() -> found);
    }
    return best.isPresent() ? best.get().spins : ordered;
  }

  private PricedWalk walk(boolean[] start, double price, RandomGenerator own) {
    return new PricedWalk(cost, landscape, system, start, price, own);
  }

  /** Makes one run, from a share of the way down. */
  private Optional<Candidate> anneal(
      boolean[] start,
      Temperatures temperatures,
      double head,
      Annealer.Clock clock,
      RandomGenerator own) {
    PricedWalk walk = walk(start, temperatures.hot(), own);
    long sweeps = 0;
    for (double done = clock.progress(0); done < 1; done = clock.progress(++sweeps)) {
      walk.sweep(temperatures.at(head + (1 - head) * done), noise);
    }
    walk.repair(temperatures.cold(), noise, deadline);
    return walk.best();
  }

  /** The runs and their seeds do not depend on the number of threads. */
  private void fixedWork(
      Factor factor, boolean[] first, Temperatures temperatures, Best best, Team team) {
    double affordable =
        VISITS
            / (system.variables
                + system.byRow.entries() / 4.0
                + landscape.rows.stored() / ENTRIES_PER_VISIT);
    double sweeps =
        Math.max(
            LEAST_SWEEPS,
            Math.min(
                affordable / LEAST_RUNS / 2,
                Math.min(MOST_SWEEPS, MOST_SWEEPS_PER_VARIABLE * system.variables)));
    int runs =
        best.isOptimal() ? 0 : (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, affordable / sweeps));
    List<Optional<Candidate>> found = new ArrayList<>(Collections.nCopies(runs, Optional.empty()));
    Annealer.Clock clock = done -> deadline.hasPassed() ? 1 : done / sweeps;
    team.run(
        runs,
        (own, run) -> {
          if (!deadline.hasPassed()) {
            boolean[] start = run == 0 ? first : Thresholds.cut(factor, system, run % 4, own);
            found.set(run, anneal(start, temperatures, run % 2 == 0 ? COOL_HEAD : 0, clock, own));
          }
        });
    found.forEach(best::offer);
  }

  private void searchUntil(
      Deadline end, Factor factor, Temperatures temperatures, Best best, RandomGenerator own) {
    for (int run = 0; !end.hasPassed() && !best.isOptimal(); run++) {
      long began = end.elapsed();
      double nanos = Math.max(1, (double) (end.end - began) / Math.max(1, TIMED_RUNS - run));
      double mostSweeps = MOST_SWEEPS_PER_VARIABLE * system.variables * (run + 1.0);
      Annealer.Clock clock =
          done ->
              end.hasPassed() || best.isOptimal()
                  ? 1
                  : Math.max(done / mostSweeps, (end.elapsed() - began) / nanos);
      Optional<boolean[]> known = run % 3 == 2 ? best.spins() : Optional.empty();
      boolean[] start = known.orElseGet(() -> Thresholds.cut(factor, system, 0, own));
      best.offer(anneal(start, temperatures, run % 3 == 0 ? 0 : COOL_HEAD / 2, clock, own));
    }
  }

  private Optional<boolean[]> polished(Best best) {
    Optional<boolean[]> spins = best.spins();
    if (spins.isPresent() && system.pairs() <= MOST_POLISHED_PAIRS && !best.isOptimal()) {
      PricedWalk walk = walk(spins.get(), Activities.MOST_PRICE, random);
      walk.polish(deadline);
      best.offer(walk.best());
    }
    return best.spins();
  }

  /** The best assignment that any thread has found, checked by the constraints' own arithmetic. */
  private final class Best {
    private final Predicate<boolean[]> test;
    private @Nullable Candidate candidate;
    private volatile boolean optimal;

    Best(Predicate<boolean[]> test) {
      this.test = test;
    }

    synchronized void offer(Optional<Candidate> offered) {
      if (offered.isPresent()
          && (candidate == null || offered.get().energy > candidate.energy)
          && system.rows.stream().allMatch(row -> row.holds(offered.get().spins))) {
        candidate = offered.get();
        optimal = test.test(candidate.spins);
      }
    }

    synchronized Optional<boolean[]> spins() {
      return candidate == null ? Optional.empty() : Optional.of(candidate.spins);
    }

    boolean isOptimal() {
      return optimal;
    }
  }
}
