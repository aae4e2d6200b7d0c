package io.bcm.problems.internal.parts;

import io.bcm.api.internal.Csr;
import io.bcm.problems.internal.labels.Labeling;
import io.bcm.problems.internal.multilevel.Clusters;
import io.bcm.problems.internal.search.Explorer;
import io.bcm.problems.internal.search.Offspring;
import io.bcm.problems.internal.search.Pace;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/**
 * Searches for communities by runs of {@link Leiden}. It mixes them on the pieces in which they
 * agree.
 */
final class CommunityExplorer implements Explorer<Labeling> {
  /** A pass through the levels counts as so many sweeps, which makes three passes the least run. */
  private static final double SWEEPS_PER_PASS = 10;

  /** A run's passes beyond these gain less than mixing does. */
  private static final double MOST_PASSES = 6;

  /** About the time of a pass, for each vertex and for each end of an edge. */
  private static final double NANOS_PER_VERTEX = 150;

  private static final double NANOS_PER_ENTRY = 25;

  /** The fixed work is the whole search by default, and has so many times the usual. */
  private static final double EFFORT = 5;

  /**
   * A mixture is sought up to so often on the pieces, and for no more work than a pass on the
   * whole.
   */
  private static final int MOST_TRIES = 40;

  private final Network network;
  private final int mostParts;
  private final Consumer<Labeling> publish;

  CommunityExplorer(Network network, int mostParts, Consumer<Labeling> publish) {
    this.network = network;
    this.mostParts = mostParts;
    this.publish = publish;
  }

  private static double nanosOfPass(Network level) {
    return NANOS_PER_VERTEX * level.vertices + NANOS_PER_ENTRY * level.edges.entries();
  }

  @Override
  public double sweepNanos() {
    return nanosOfPass(network) / SWEEPS_PER_PASS;
  }

  @Override
  public double effort() {
    return EFFORT;
  }

  @Override
  public double mostSweeps() {
    return MOST_PASSES * SWEEPS_PER_PASS;
  }

  @Override
  public Optional<Labeling> run(int number, Pace pace, RandomGenerator random) {
    int passes = (int) Math.min(MOST_PASSES, pace.sweeps / SWEEPS_PER_PASS);
    return Optional.of(
        network.scored(
            new Leiden(mostParts, pace, random)
                .improve(network, Csr.identity(network.vertices), passes),
            mostParts));
  }

  @Override
  public Offspring<Labeling> mix(List<Labeling> parents, Pace pace, RandomGenerator random) {
    Labeling first = parents.get(0);
    Clusters pieces = network.commonPieces(parents.stream().map(parent -> parent.labels).toList());
    Network coarse = network.contracted(pieces);
    Leiden leiden = new Leiden(mostParts, pace, random);
    int[] best = leiden.improve(coarse, pieces.valuesOf(first.labels), 2);
    double reached = coarse.modularity(best);
    int tries = (int) Math.min(MOST_TRIES, 1 + nanosOfPass(network) / nanosOfPass(coarse));
    for (int done = 0; done < tries && !pace.mustStop(); done++) {
      int[] next = leiden.improve(coarse, dissolved(coarse, best, random), 2);
      double modularity = coarse.modularity(next);
      best = modularity >= reached ? next : best;
      reached = Math.max(reached, modularity);
    }
    Labeling found = network.scored(leiden.improve(network, pieces.spread(best), 1), mostParts);
    Labeling mixed = found.energy() >= first.energy() ? found : first;
    Labeling nearest =
        Collections.min(
            parents, Comparator.comparingInt(parent -> distance(coarse, pieces, parent, mixed)));
    return new Offspring<>(
        mixed,
        nearest,
        SWEEPS_PER_PASS * (2 + 2 * tries * nanosOfPass(coarse) / nanosOfPass(network)));
  }

  /** Breaks up the communities at the two ends of a random edge. */
  private static int[] dissolved(Network level, int[] parts, RandomGenerator random) {
    int vertex = random.nextInt(level.vertices);
    int degree = level.edges.start[vertex + 1] - level.edges.start[vertex];
    int other =
        degree == 0
            ? vertex
            : level.edges.column[level.edges.start[vertex] + random.nextInt(degree)];
    Clusters communities = new Clusters(parts.clone());
    int[] names = communities.spread(communities.valuesOf(Csr.identity(level.vertices)));
    Arrays.setAll(
        names,
        member ->
            parts[member] == parts[vertex] || parts[member] == parts[other]
                ? member
                : names[member]);
    return names;
  }

  /** Returns the edges between pieces that just one of two partitions cuts. */
  private static int distance(Network coarse, Clusters pieces, Labeling one, Labeling other) {
    int[] these = pieces.valuesOf(one.labels);
    int[] those = pieces.valuesOf(other.labels);
    int unlike = 0;
    for (int piece = 0; piece < coarse.vertices; piece++) {
      for (int k = coarse.edges.start[piece]; k < coarse.edges.start[piece + 1]; k++) {
        int neighbour = coarse.edges.column[k];
        unlike += (these[piece] == these[neighbour]) == (those[piece] == those[neighbour]) ? 0 : 1;
      }
    }
    return unlike;
  }

  @Override
  public void publish(Labeling best) {
    publish.accept(best);
  }
}
