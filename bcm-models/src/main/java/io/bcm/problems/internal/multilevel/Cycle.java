package io.bcm.problems.internal.multilevel;

import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * One pass down and up the levels. The graph is coarsened until it is tiny, and split there. The
 * split is then carried back, and refined on each level. No cluster crosses the border of a given
 * split, so the coarsest level holds those splits and their mixtures (Sanders and Schulz, 2012).
 */
final class Cycle {
  /** A cluster has at most this share of the smaller side. */
  private static final double MOST_CLUSTER_SHARE = 0.02;

  /** Coarsening ends at a level that keeps more than this share of the vertices. */
  private static final double MOST_KEPT = 0.9;

  /**
   * The coarsest level is split afresh up to so often, and for no more vertices than the whole has.
   */
  private static final int MOST_TRIES = 8;

  private final int totalSize;
  private final int wantedSize;
  private final Noise noise;
  private final Pace pace;
  private final RandomGenerator random;

  Cycle(int totalSize, int wantedSize, Noise noise, Pace pace, RandomGenerator random) {
    this.totalSize = totalSize;
    this.wantedSize = wantedSize;
    this.noise = noise;
    this.pace = pace;
    this.random = random;
  }

  /** Improves the first of some splits, which need not be balanced. Without any, it makes one. */
  Split run(Level whole, List<boolean[]> given) {
    int[] kinds = new int[totalSize];
    for (int split = 0; split < given.size(); split++) {
      boolean[] side = given.get(split);
      for (int vertex = 0; vertex < totalSize; vertex++) {
        kinds[vertex] |= (side[vertex] ? 1 : 0) << split;
      }
    }
    Sides found = new Sides(whole, solve(whole, kinds, given.isEmpty()), wantedSize);
    return new Split(found.side, found.energy);
  }

  /** A vertex's kind has a bit for each given split, the first being the lowest. */
  private boolean[] solve(Level level, int[] kinds, boolean afresh) {
    int mostSize = (int) (MOST_CLUSTER_SHARE * Math.min(wantedSize, totalSize - wantedSize));
    // Without time, levels would only cost more than they give.
    Clusters clusters =
        (afresh ? pace.isOverdue() : pace.mustStop())
            ? null
            : new Coarsening(level, kinds, totalSize, mostSize).run(random);
    boolean[] side = new boolean[level.vertices];
    if (clusters != null && clusters.count <= MOST_KEPT * level.vertices && !pace.isOverdue()) {
      boolean[] coarse = solve(level.contracted(clusters), clusters.valuesOf(kinds), afresh);
      for (int vertex = 0; vertex < side.length; vertex++) {
        side[vertex] = coarse[clusters.of[vertex]];
      }
    } else if (afresh && !pace.isOverdue()) {
      return bestOfGrown(level);
    } else if (afresh) {
      side = level.ballOf(wantedSize, random.nextInt(level.vertices));
    } else {
      for (int vertex = 0; vertex < side.length; vertex++) {
        side[vertex] = (kinds[vertex] & 1) != 0;
      }
    }
    // Only the whole graph must be balanced.
    return level.vertices < totalSize && pace.isOverdue() ? side : refined(level, side);
  }

  private boolean[] refined(Level level, boolean[] side) {
    return new Refinement(new Sides(level, side, wantedSize), wantedSize, totalSize, noise, random)
        .run(pace);
  }

  private boolean[] bestOfGrown(Level level) {
    Sides best = grown(level);
    for (int tries = 1;
        tries < Math.min(MOST_TRIES, totalSize / level.vertices) && !pace.mustStop();
        tries++) {
      Sides next = grown(level);
      best = next.energy > best.energy ? next : best;
    }
    return best.side;
  }

  /** Balancing grows the smaller side from one random vertex. */
  private Sides grown(Level level) {
    boolean[] side = new boolean[level.vertices];
    Arrays.fill(side, 2 * wantedSize > totalSize);
    side[random.nextInt(side.length)] = 2 * wantedSize <= totalSize;
    return new Sides(level, refined(level, side), wantedSize);
  }
}
