package io.bcm.problems.internal.spins;

import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Offspring;
import io.bcm.problems.internal.search.Pace;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Anneals cuts of a factor, and mixes the results by annealing their {@link Contraction}. */
final class AnnealingExplorer implements Explorer<Candidate> {
  /** About the time of a visit to a spin. */
  private static final double NANOS_PER_VISIT = 7;

  /** Runs differ more the fewer the spins are, so restarts beat more sweeps than this a spin. */
  private static final double MOST_SWEEPS_PER_SPIN = 5;

  /** Bundles are few and their moves are large, so a short run finds most of what is there. */
  private static final double BUNDLE_SWEEPS = 200;

  /** Tying the bundles takes about as long as so many sweeps. */
  private static final double CONTRACTION_SWEEPS = 20;

  /** Every other run begins this far down, cool enough to keep what the relaxation found. */
  private static final double COOL_HEAD = 0.25;

  /**
   * A shorter run gains more from a good start and from compound moves than from {@link Replicas}.
   */
  private static final double LEAST_REPLICATED_SWEEPS = 1000;

  private static final double LEAST_REPLICATED_SWEEPS_PER_SPIN = 0.35;

  private final Starts starts;
  private final Annealer annealer;
  private final Consumer<Candidate> onBest;

  AnnealingExplorer(Starts starts, Annealer annealer, Consumer<Candidate> onBest) {
    this.starts = starts;
    this.annealer = annealer;
    this.onBest = onBest;
  }

  @Override
  public double sweepNanos() {
    return NANOS_PER_VISIT * annealer.sweepWork();
  }

  @Override
  public double mostSweeps() {
    return MOST_SWEEPS_PER_SPIN * annealer.landscape.size;
  }

  @Override
  public Optional<Candidate> run(int number, Pace pace, RandomGenerator random) {
    boolean isLong =
        pace.sweeps
            > Math.max(
                LEAST_REPLICATED_SWEEPS,
                LEAST_REPLICATED_SWEEPS_PER_SPIN * annealer.landscape.size);
    Optional<Replicas> replicas = isLong ? annealer.replicas() : Optional.empty();
    return Optional.of(
        replicas.isPresent()
            ? replicas.get().run(pace, random)
            : annealer.run(starts.of(number), number % 2 == 0 ? COOL_HEAD : 0, pace, random));
  }

  @Override
  public Offspring<Candidate> mix(List<Candidate> parents, Pace pace, RandomGenerator random) {
    Contraction contraction = new Contraction(annealer.landscape, parents);
    Core core = new Core(contraction.bundles, pace::mustStop);
    boolean[] start = core.restrict(contraction.ofParent(0));
    Pace brief = pace.withSweeps(Math.min(BUNDLE_SWEEPS, pace.sweeps));
    Annealer ofBundles = annealer.on(core.landscape);
    Candidate annealed = ofBundles.run(start, 0, brief, random);
    boolean[] bundles = core.extend(annealed.orBetter(core.landscape.polished(start)).spins);
    return new Offspring<>(
        annealer.landscape.polished(contraction.expand(bundles)).orBetter(parents.get(0)),
        parents.get(contraction.nearestParent(bundles, parents.size())),
        CONTRACTION_SWEEPS + brief.sweeps * ofBundles.sweepWork() / annealer.sweepWork());
  }

  @Override
  public void publish(Candidate best) {
    onBest.accept(best);
  }
}
