package io.bcm.problems.internal.multilevel;

import io.bcm.api.Factor;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Deadline;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.search.AssignmentSearch;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Heights;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Offspring;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Referee;
import io.bcm.problems.internal.search.Schedule;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The search for a side of a given size in a sparse graph whose neighbours want to be together. Its
 * runs are {@linkplain Cycle cycles}, which start afresh or from a cut of the factor.
 */
public final class BisectionSearch implements AssignmentSearch {
  /** Coarsening needs a graph with no more than this share of all pairs as edges. */
  private static final double MOST_DENSITY = 0.1;

  /** And the edges that want to be cut may have no more than this share of the weight. */
  private static final double MOST_REPULSION = 0.1;

  /** About the time of a sweep through all levels, for each vertex and for each end of an edge. */
  private static final double NANOS_PER_VERTEX = 10;

  private static final double NANOS_PER_ENTRY = 2;

  /** Coarsening takes about as long as so many sweeps. */
  private static final double COARSENING_SWEEPS = 15;

  /** A run's sweeps beyond these are better spent on another run. */
  private static final double MOST_SWEEPS = 80;

  /**
   * The relaxation of a bisection is slow, so a fixed work of so many times the usual is hardly
   * felt.
   */
  private static final double EFFORT = 6;

  /** The share of a time limit that this work may take before the relaxation. */
  private static final double EARLY_SHARE = 0.35;

  /** One run in so many starts from the factor. */
  private static final int RUNS_PER_SEEDED = 4;

  private final BinaryModel model;
  private final SearchOptions options;
  private final Referee referee;
  private final Deadline deadline;
  private final Level whole;
  private final int wantedSize;

  /**
   * Returns whether the one row fixes how many variables are true, and the objective is such a cut.
   */
  public static boolean suits(BinaryModel model) {
    List<LinearRow> rows = model.bindingConstraints();
    LinearRow row = rows.get(0).positive();
    Csr cost = model.cost.sparse;
    if (rows.size() > 1
        || row.variables.length < model.variables
        || row.lower != row.upper
        || Arrays.stream(row.coefficients).anyMatch(coefficient -> coefficient != 1)
        || model.cost.dense != null
        || cost.entries() > MOST_DENSITY * model.variables * model.variables) {
      return false;
    }
    double attraction = 0;
    double repulsion = 0;
    for (int k = 0; k < cost.start[model.variables]; k++) {
      double weight = cost.column[k] < model.variables ? model.sign * cost.value[k] : 0;
      attraction += Math.max(0, weight);
      repulsion += Math.max(0, -weight);
    }
    return repulsion < MOST_REPULSION * (attraction + repulsion);
  }

  public BisectionSearch(
      BinaryModel model, SearchOptions options, Referee referee, Deadline deadline) {
    this.model = model;
    this.options = options;
    this.referee = referee;
    this.deadline = deadline;
    wantedSize = (int) model.bindingConstraints().get(0).positive().lower;
    // Setting two spins apart changes sᵀCs by −4 C_ij.
    Csr edges = model.cost.sparse.restricted(Csr.identity(model.variables));
    Kernels.plain().scale(4 * model.sign, edges.value, 0, edges.entries());
    double[] pulls = new double[model.variables];
    if (model.cost.size() > model.variables) {
      Arrays.setAll(pulls, vertex -> 4 * model.sign * model.cost.get(vertex, model.variables));
    }
    int[] sizes = new int[model.variables];
    Arrays.fill(sizes, 1);
    whole = new Level(edges, sizes, pulls);
  }

  /**
   * Cycles have little need of the factor, and a relaxation that a time limit cuts short gives them
   * nothing. So the first may take all the time there is, and under a limit the fixed work follows.
   */
  @Override
  public void glance(@Nullable Factor factor, Deadline end) {
    SplittableRandom random = new SplittableRandom(options.seed()).split();
    Cycles cycles = new Cycles(factor, random);
    new Schedule<>(
            cycles, options.threads(), random, referee::isSettled, factor == null ? deadline : end)
        .glance();
    if (factor == null && deadline.isTimed() && !deadline.hasPassed()) {
      new Schedule<>(
              cycles,
              options.threads(),
              random,
              referee::isSettled,
              deadline.within(EARLY_SHARE * deadline.leftNanos()))
          .doFixedWork();
    }
  }

  @Override
  public Optional<Continuation> round(
      Factor factor, Optional<boolean[]> start, Optional<boolean[]> known) {
    SplittableRandom random = new SplittableRandom(options.seed());
    Cycles cycles = new Cycles(factor, random);
    Schedule<Split> schedule =
        new Schedule<>(cycles, options.threads(), random, referee::isSettled, deadline);
    Stream.of(start, known)
        .flatMap(Optional::stream)
        .map(spins -> balanced(spins, random))
        .forEach(schedule::add);
    schedule.doFixedWork();
    return Optional.of(schedule);
  }

  private Split balanced(boolean[] spins, RandomGenerator random) {
    Sides sides = new Sides(whole, model.assignmentOf(spins), wantedSize);
    new Balancing(sides, random).run();
    return new Split(sides.side, sides.energy);
  }

  private final class Cycles implements Explorer<Split> {
    private final @Nullable Factor factor;
    private final Noise noise;

    Cycles(@Nullable Factor factor, RandomGenerator random) {
      this.factor = factor;
      noise = new Noise(random);
    }

    @Override
    public double sweepNanos() {
      return NANOS_PER_VERTEX * whole.vertices + NANOS_PER_ENTRY * whole.edges.entries();
    }

    @Override
    public double setUpSweeps() {
      return COARSENING_SWEEPS;
    }

    @Override
    public double effort() {
      return EFFORT;
    }

    @Override
    public double mostSweeps() {
      return MOST_SWEEPS;
    }

    @Override
    public Optional<Split> run(int number, Pace pace, RandomGenerator random) {
      boolean seeded = factor != null && number % RUNS_PER_SEEDED == 0;
      return Optional.of(cycle(seeded ? List.of(cutOfFactor(random)) : List.of(), pace, random));
    }

    private boolean[] cutOfFactor(RandomGenerator random) {
      int[] order = Heights.descending(Heights.of(factor, whole.vertices, 0, random));
      boolean[] side = new boolean[whole.vertices];
      for (int place = 0; place < wantedSize; place++) {
        side[order[place]] = true;
      }
      return side;
    }

    private Split cycle(List<boolean[]> given, Pace pace, RandomGenerator random) {
      return new Cycle(whole.vertices, wantedSize, noise, pace, random).run(whole, given);
    }

    @Override
    public Offspring<Split> mix(List<Split> parents, Pace pace, RandomGenerator random) {
      Split found = cycle(parents.stream().map(parent -> parent.side).toList(), pace, random);
      Split mixed = found.energy() >= parents.get(0).energy() ? found : parents.get(0);
      Split nearest =
          Collections.min(
              parents, Comparator.comparingInt(parent -> distance(parent.side, mixed.side)));
      return new Offspring<>(mixed, nearest, COARSENING_SWEEPS + pace.sweeps);
    }

    /** Returns the vertices on which two splits differ, if one may be mirrored. */
    private static int distance(boolean[] one, boolean[] other) {
      int unlike = 0;
      for (int vertex = 0; vertex < one.length; vertex++) {
        unlike += one[vertex] == other[vertex] ? 0 : 1;
      }
      return Math.min(unlike, one.length - unlike);
    }

    @Override
    public void publish(Split best) {
      referee.offer(model.spinsOf(best.side));
    }
  }
}
