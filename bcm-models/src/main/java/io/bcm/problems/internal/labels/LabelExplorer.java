package io.bcm.problems.internal.labels;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Offspring;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Temperatures;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * Anneals labelings by {@linkplain Walk walks}. It mixes them by annealing where they differ, or as
 * a {@link Patchwork} if there are no rows.
 */
public final class LabelExplorer implements Explorer<Labeling> {
  /** The share of the moves from a local optimum that are taken at the hot end. */
  private static final double HOT_SHARE = 0.1;

  private static final int SAMPLED_MOVES = 500;

  /** Every other run begins this far down, cool enough to keep what it starts from. */
  private static final double COOL_HEAD = 0.25;

  /** And a mixture this far, warm enough to leave its parent. */
  private static final double MIXING_HEAD = 0.2;

  /** Restarts beat more sweeps than this for each label. */
  private static final double MOST_SWEEPS_PER_LABEL = 10;

  /** About the time of a unit of a chain's work, and what each weight of a pair adds to a sweep. */
  private static final double NANOS_PER_WORK = 10;

  /** The sweeps at the hot end from which its moves and its work are taken. */
  private static final int MEASURED_SWEEPS = 4;

  private static final double NANOS_PER_WEIGHT = 0.05;

  /** Building the fields and the first descent take about as long as so many sweeps. */
  private static final double SET_UP_SWEEPS = 10;

  /**
   * Without rows, the relaxation tells the search little and costs far more, so the search gets
   * this many times the usual work.
   */
  private static final double FREE_EFFORT = 3;

  /** Where labelings come from and go to. */
  public interface Source {
    /** Returns the labels at which a run begins, which need not be feasible. */
    int[] start(int run, Pace pace, RandomGenerator random);

    /** Has the last word on whether labels are feasible, since a walk's running sums drift. */
    boolean admits(int[] labels);

    void publish(Labeling best);
  }

  private final LabelModel model;
  private final Source source;
  private final Noise noise;
  private final int[] everyVariable;
  private final Thermostat.Heat heat;
  private final double sweepNanos;

  /** The local optimum at which the temperatures were measured, if it is feasible. */
  public final Optional<Labeling> first;

  /** Descends from the first start at the given pace. The model needs a label. */
  public LabelExplorer(LabelModel model, Source source, Pace pace, RandomGenerator random) {
    this.model = model;
    this.source = source;
    noise = new Noise(random);
    everyVariable = Csr.identity(model.variables);
    Walk walk = new Walk(model, source.start(0, pace, random), noise, random);
    // On a large model the descent takes long, and until then there would be no answer to show.
    admitted(walk).ifPresent(source::publish);
    walk.quench(everyVariable, pace);
    first = admitted(walk);
    first.ifPresent(source::publish);
    double[] losses = walk.sampleLosses(SAMPLED_MOVES);
    double hot =
        losses.length > 0 ? Temperatures.taking(HOT_SHARE, losses) : model.greatestChange / 2;
    long workBefore = walk.work();
    int moves = 0;
    int sweeps = 0;
    do {
      moves += walk.sweep(everyVariable, hot, pace);
    } while (++sweeps < MEASURED_SWEEPS && !pace.mustStop());
    heat = new Thermostat.Heat(hot, (double) moves / sweeps / model.variables);
    sweepNanos =
        NANOS_PER_WORK
                * Math.max(
                    model.isFree() ? 0 : model.none, (double) (walk.work() - workBefore) / sweeps)
            + NANOS_PER_WEIGHT * model.pairs.entries();
  }

  private Optional<Labeling> admitted(Walk walk) {
    return walk.best().filter(found -> source.admits(found.labels));
  }

  /** Returns what a descent makes of labels, if that is feasible. */
  public Optional<Labeling> repaired(int[] labels, Pace pace, RandomGenerator random) {
    Walk walk = new Walk(model, labels, noise, random);
    walk.quench(everyVariable, pace);
    return admitted(walk);
  }

  @Override
  public double sweepNanos() {
    return sweepNanos;
  }

  @Override
  public double effort() {
    return model.isFree() ? FREE_EFFORT : 1;
  }

  @Override
  public boolean refinesBestParent() {
    return model.isFree();
  }

  @Override
  public double setUpSweeps() {
    return SET_UP_SWEEPS;
  }

  @Override
  public double mostSweeps() {
    return MOST_SWEEPS_PER_LABEL * model.none;
  }

  @Override
  public Optional<Labeling> run(int number, Pace pace, RandomGenerator random) {
    return anneal(
        source.start(number, pace, random),
        everyVariable,
        number % 2 == 0 ? COOL_HEAD : 0,
        pace,
        random);
  }

  private Optional<Labeling> anneal(
      int[] start, int[] movable, double head, Pace pace, RandomGenerator random) {
    Walk walk = new Walk(model, start, noise, random);
    walk.anneal(movable, heat, head, pace);
    walk.quench(everyVariable, pace);
    return admitted(walk);
  }

  @Override
  public Offspring<Labeling> mix(List<Labeling> parents, Pace pace, RandomGenerator random) {
    return model.isFree()
        ? patched(parents, pace, random)
        : annealedWhereDisputed(parents, pace, random);
  }

  /** It replaces the worst parent, since the patches of relatives fit together best. */
  private Offspring<Labeling> patched(List<Labeling> parents, Pace pace, RandomGenerator random) {
    Labeling best = parents.get(0);
    Patchwork patchwork = new Patchwork(model, best.labels);
    for (int parent = 1; parent < parents.size() && !pace.mustStop(); parent++) {
      patchwork.takeFrom(parents.get(parent).labels);
    }
    patchwork.reheat(heat.temperature(), noise, pace, random);
    return new Offspring<>(
        repaired(patchwork.kept, pace, random).orElse(best),
        parents.get(parents.size() - 1),
        SET_UP_SWEEPS + pace.sweeps);
  }

  private Offspring<Labeling> annealedWhereDisputed(
      List<Labeling> parents, Pace pace, RandomGenerator random) {
    Labeling best = parents.get(0);
    int[] disputed =
        Arrays.stream(everyVariable)
            .filter(
                variable ->
                    parents.stream()
                        .anyMatch(parent -> parent.labels[variable] != best.labels[variable]))
            .toArray();
    Pace brief =
        pace.withSweeps(Math.min(pace.sweeps, 1 + MOST_SWEEPS_PER_LABEL * disputed.length));
    Labeling mixed = anneal(best.labels, disputed, MIXING_HEAD, brief, random).orElse(best);
    Labeling nearest =
        Collections.min(
            parents,
            Comparator.comparingLong(
                parent ->
                    Arrays.stream(disputed)
                        .filter(variable -> parent.labels[variable] != mixed.labels[variable])
                        .count()));
    return new Offspring<>(
        mixed, nearest, SET_UP_SWEEPS + brief.sweeps * disputed.length / model.variables);
  }

  @Override
  public void publish(Labeling best) {
    source.publish(best);
  }
}
