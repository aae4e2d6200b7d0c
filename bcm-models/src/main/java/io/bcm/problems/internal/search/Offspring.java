package io.bcm.problems.internal.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;

/**
 * The best mixture that was found of several parents; it is no worse than any of them.
 *
 * @param nearestParent the parent that it resembles most
 */
record Offspring(Candidate candidate, Candidate nearestParent) {
  /** Bundles are few and their moves are large, so a short run finds most of what is there. */
  private static final double SWEEPS = 200;

  /** Anneals the bundles of the parents' {@link Contraction}. */
  static Offspring of(
      List<Candidate> parents,
      Annealer annealer,
      double mostSweeps,
      BooleanSupplier mustStop,
      RandomGenerator random) {
    List<Candidate> bestFirst = new ArrayList<>(parents);
    Collections.sort(bestFirst);
    Contraction contraction = new Contraction(annealer.landscape, bestFirst);
    Core core = new Core(contraction.bundles, mustStop);
    boolean[] start = core.restrict(contraction.ofParent(0));
    double sweeps = Math.min(SWEEPS, mostSweeps);
    Annealer.Clock clock = done -> mustStop.getAsBoolean() ? 1 : done / sweeps;
    Candidate annealed = annealer.on(core.landscape).run(start, 0, clock, random);
    boolean[] bundles = core.extend(annealed.orBetter(core.landscape.polished(start)).spins);
    return new Offspring(
        annealer.landscape.polished(contraction.expand(bundles)).orBetter(bestFirst.get(0)),
        bestFirst.get(contraction.nearestParent(bundles, bestFirst.size())));
  }
}
