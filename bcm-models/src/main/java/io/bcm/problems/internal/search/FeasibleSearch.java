package io.bcm.problems.internal.search;

import io.bcm.api.Factor;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.HandedOver;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Rows;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Turns a factor into spins that satisfy linear constraints: thresholds cut it, and priced walks
 * anneal the cuts.
 */
final class FeasibleSearch implements AssignmentSearch {
  /** The work of a rounding, in visits of a variable; about a tenth of a second. */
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

  /**
   * The work of a glance, its least sweeps, and how often it is done to find any assignment. Its
   * answer may be all that a user has for minutes.
   */
  private static final double GLANCE_VISITS = 1.5e6;

  private static final double LEAST_GLANCE_SWEEPS = 8;
  private static final int MOST_GLANCE_TRIES = 4;

  /** The columns of the random factor that a glance cuts if it has no other. */
  private static final int RANDOM_RANK = 4;

  /** About the time of a visit to a variable. */
  private static final double NANOS_PER_VISIT = 20;

  private final StoredMatrix cost;
  private final Landscape landscape;
  private final LinearSystem system;
  private final SearchOptions options;
  private final Referee referee;
  private final Deadline deadline;

  /** The time of a sweep, in visits. */
  private final double sweepWork;

  FeasibleSearch(BinaryModel model, SearchOptions options, Referee referee, Deadline deadline) {
    this.options = options;
    this.referee = referee;
    this.deadline = deadline;
    cost = model.cost;
    landscape = new Landscape(Rows.forRepeatedUse(cost), cost.lowRank, model.sign);
    system = new LinearSystem(model.variables, model.bindingConstraints());
    sweepWork =
        system.variables
            + system.byRow.entries() / 4.0
            + landscape.rows.stored() / ENTRIES_PER_VISIT;
  }

  @Override
  public void glance(@Nullable Factor factor, Deadline end) {
    SplittableRandom random = new SplittableRandom(options.seed()).split();
    Walks walks = new Walks(factor == null ? randomFactor(random) : factor, 1, random, end);
    walks.persist(
        walks.first, GLANCE_VISITS, LEAST_GLANCE_SWEEPS, MOST_GLANCE_TRIES, Optional.empty());
  }

  private Factor randomFactor(RandomGenerator random) {
    double[] entries = new double[Require.cells(cost.size(), RANDOM_RANK)];
    Kernels.fillGaussian(entries, random);
    return Factor.of(cost.size(), RANDOM_RANK, new HandedOver(entries, RANDOM_RANK));
  }

  @Override
  public Optional<Continuation> round(
      Factor factor, Optional<boolean[]> start, Optional<boolean[]> known) {
    Walks walks = new Walks(factor, CUTS, new SplittableRandom(options.seed()), deadline);
    start.ifPresent(walks::offerRepaired);
    walks.persist(start.orElse(walks.first), VISITS, LEAST_SWEEPS, MOST_TRIES, known);
    return walks.mustStop() ? Optional.empty() : Optional.of(walks);
  }

  /** The walks from one factor's cuts, and the best spins that they have met. */
  private final class Walks implements Continuation {
    final boolean[] first;
    private final Factor factor;
    private final SplittableRandom random;
    private final Deadline until;
    private final Noise noise;
    private final Temperatures temperatures;
    private @Nullable Candidate best;
    private int untimedRuns;

    Walks(Factor factor, int cuts, SplittableRandom random, Deadline until) {
      this.factor = factor;
      this.random = random;
      this.until = until;
      noise = new Noise(random);
      first = bestCut(cuts);
      temperatures =
          Temperatures.ofPricedWalk(
              landscape, system.variables, walk(first, 0, random).sampleLosses(SAMPLED_MOVES));
      offerRepaired(first);
    }

    boolean mustStop() {
      return referee.isSettled() || until.hasPassed();
    }

    /**
     * Returns the best feasible one of some cuts, or else the one in the order of the relaxation's
     * values.
     */
    private boolean[] bestCut(int cuts) {
      boolean[] ordered = Thresholds.cut(factor, system, FULL_PULL, random);
      Optional<Candidate> kept = cuts > 1 ? walk(ordered, 0, random).best() : Optional.empty();
      for (int tried = 1; tried < cuts && !until.hasPassed(); tried++) {
        Optional<Candidate> found =
            walk(Thresholds.cut(factor, system, 0, random), 0, random).best();
        kept =
            kept.isPresent() && found.isPresent()
                ? Optional.of(kept.get().orBetter(found.get()))
                : kept.or(() -> found);
      }
      return kept.isPresent() ? kept.get().spins : ordered;
    }

    private PricedWalk walk(boolean[] start, double price, RandomGenerator own) {
      return new PricedWalk(cost, landscape, system, start, price, own);
    }

    void offerRepaired(boolean[] start) {
      offer(anneal(start, 1, done -> 1, random));
    }

    /** Makes one run, from a share of the way down. */
    private Optional<Candidate> anneal(
        boolean[] start, double head, Annealer.Clock clock, RandomGenerator own) {
      PricedWalk walk = walk(start, temperatures.hot(), own);
      long sweeps = 0;
      for (double done = clock.progress(0); done < 1; done = clock.progress(++sweeps)) {
        walk.sweep(temperatures.at(head + (1 - head) * done), noise);
      }
      walk.repair(temperatures.cold(), noise, until);
      return walk.best();
    }

    /** Does a fixed amount of work, and does it again while no assignment is feasible. */
    void persist(
        boolean[] start,
        double visits,
        double leastSweeps,
        int mostTries,
        Optional<boolean[]> known) {
      try (Team team = new Team(options.threads(), random)) {
        fixedWork(start, visits, leastSweeps, team);
        for (int tries = 1; tries < mostTries && bestSpins().isEmpty() && !mustStop(); tries++) {
          fixedWork(first, visits, leastSweeps, team);
        }
      }
      polish();
      if (known.isPresent() && !mustStop()) {
        offer(walk(known.get(), 0, random).best());
      }
    }

    private double sweepsFor(double visits, double leastSweeps) {
      return Math.max(
          leastSweeps,
          Math.min(
              visits / sweepWork / LEAST_RUNS / 2,
              Math.min(MOST_SWEEPS, MOST_SWEEPS_PER_VARIABLE * system.variables)));
    }

    /** The runs and their seeds do not depend on the number of threads. */
    private void fixedWork(boolean[] start, double visits, double leastSweeps, Team team) {
      double sweeps = sweepsFor(visits, leastSweeps);
      int runs = (int) Math.max(LEAST_RUNS, Math.min(MOST_RUNS, visits / sweepWork / sweeps));
      List<Optional<Candidate>> found =
          new ArrayList<>(Collections.nCopies(runs, Optional.empty()));
      team.run(
          runs,
          (own, run) -> {
            if (!mustStop()) {
              boolean[] from = run == 0 ? start : Thresholds.cut(factor, system, run % 4, own);
              found.set(
                  run,
                  anneal(
                      from,
                      run % 2 == 0 ? COOL_HEAD : 0,
                      Annealer.Clock.hurried(sweeps, until, this::mustStop),
                      own));
            }
          });
      found.forEach(this::offer);
    }

    @Override
    public Run runOnce() {
      double before = bestEnergy();
      double sweeps = sweepsFor(VISITS, LEAST_SWEEPS);
      Optional<Candidate> found =
          laterRun(untimedRuns++, done -> mustStop() ? 1 : done / sweeps, random);
      Finding finding = found.isEmpty() ? Finding.WORSE : Finding.of(found.get().energy, before);
      if (finding == Finding.BETTER) {
        polish();
      }
      // A run that began at the best spins says nothing by ending there.
      boolean independent = !startsAtBest(untimedRuns - 1);
      return new Run(
          NANOS_PER_VISIT * sweepWork * sweeps,
          finding == Finding.THE_SAME && !independent ? Finding.WORSE : finding);
    }

    @Override
    public void searchUntil(Deadline end) {
      try (Team team = new Team(options.threads(), random)) {
        team.onEachThread(own -> runUntil(end, own));
      }
      polish();
    }

    private void runUntil(Deadline end, RandomGenerator own) {
      for (int run = 0; !end.hasPassed() && !mustStop(); run++) {
        long began = end.elapsedNanos();
        double nanos = Math.max(1, (double) end.leftNanos() / Math.max(1, TIMED_RUNS - run));
        double mostSweeps = MOST_SWEEPS_PER_VARIABLE * system.variables * (run + 1.0);
        laterRun(
            run,
            done ->
                end.hasPassed() || mustStop()
                    ? 1
                    : Math.max(done / mostSweeps, (end.elapsedNanos() - began) / nanos),
            own);
      }
    }

    private static boolean startsAtBest(int run) {
      return run % 3 == 2;
    }

    /** Of three runs one forgets its cut, one keeps it, and one begins at the best spins. */
    private Optional<Candidate> laterRun(int run, Annealer.Clock clock, RandomGenerator own) {
      Optional<boolean[]> known = startsAtBest(run) ? bestSpins() : Optional.empty();
      boolean[] start = known.orElseGet(() -> Thresholds.cut(factor, system, 0, own));
      Optional<Candidate> found = anneal(start, run % 3 == 0 ? 0 : COOL_HEAD / 2, clock, own);
      offer(found);
      return found;
    }

    private void polish() {
      Optional<boolean[]> spins = bestSpins();
      if (spins.isPresent() && system.pairs() <= MOST_POLISHED_PAIRS && !mustStop()) {
        PricedWalk walk = walk(spins.get(), Activities.MOST_PRICE, random);
        walk.polish(until);
        offer(walk.best());
      }
    }

    /** A walk's running sums drift, so the constraints' own arithmetic has the last word. */
    private synchronized void offer(Optional<Candidate> offered) {
      if (offered.isPresent()
          && offered.get().energy > bestEnergy()
          && LinearRow.allHold(system.rows, offered.get().spins)) {
        best = offered.get();
        referee.offer(best.spins);
      }
    }

    private synchronized double bestEnergy() {
      return best == null ? Double.NEGATIVE_INFINITY : best.energy;
    }

    private synchronized Optional<boolean[]> bestSpins() {
      return best == null ? Optional.empty() : Optional.of(best.spins);
    }
  }
}
