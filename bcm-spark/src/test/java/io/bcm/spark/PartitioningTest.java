package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PartitioningTest {
  private static final double GIGABYTE = 1e9;

  private static EdgeChunk chunkOf(WeightedGraph graph) {
    EdgeChunk edges = new EdgeChunk();
    graph
        .adjacency()
        .forEachEntry(
            (row, column, weight) -> {
              if (row < column) {
                edges.add(row, column, weight);
              }
            });
    return edges;
  }

  /** Pretends that the graph is a sample of a larger one. */
  private static Partitioning plan(WeightedGraph graph, long edges, double heap) {
    Survey survey = new Survey(chunkOf(graph), 1);
    survey.edges = edges;
    return new Partitioning(survey, OptionalInt.empty(), heap, 2, 2);
  }

  @Test
  void theCountFollowsSizeLocalityAndMemory() {
    WeightedGraph mesh = Generators.mesh(300, 1);
    WeightedGraph random = Generators.random(10_000, 6, 1);
    assertThat(plan(mesh, 300_000, 10 * GIGABYTE).ranges.partitions()).isEqualTo(1);
    assertThat(plan(mesh, 3_000_000, 10 * GIGABYTE).ranges.partitions()).isEqualTo(2);
    assertThat(plan(mesh, 3_000_000, 10 * GIGABYTE).renumbers).isFalse();
    assertThat(plan(random, 3_000_000, 10 * GIGABYTE).ranges.partitions()).isEqualTo(1);
    assertThat(plan(random, 3_000_000, 2 * GIGABYTE).ranges.partitions()).isGreaterThan(2);
    assertThat(plan(Graphs.shuffled(mesh, 1), 3_000_000, 2 * GIGABYTE).renumbers).isTrue();
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 8})
  void renumberingAShuffledMeshKeepsItsEdgesAndCutsFew(int partitions) {
    WeightedGraph graph = Graphs.shuffled(Generators.mesh(100, 1), partitions);
    EdgeChunk given = chunkOf(graph);
    Locality.Renumbered renumbered = new Locality(chunkOf(graph)).renumber(partitions);
    Ranges ranges = new Ranges(partitions);
    int cut = 0;
    for (int edge = 0; edge < given.size; edge++) {
      long from = renumbered.edges().from[edge];
      long to = renumbered.edges().to[edge];
      assertThat(renumbered.oldIds().get(ranges.partitionOf(from))[(int) from])
          .isEqualTo(given.from[edge]);
      assertThat(renumbered.oldIds().get(ranges.partitionOf(to))[(int) to])
          .isEqualTo(given.to[edge]);
      cut += ranges.partitionOf(from) == ranges.partitionOf(to) ? 0 : 1;
    }
    // A straight line across the mesh cuts 200 edges.
    assertThat(cut).isLessThan(300 * (partitions - 1));
  }
}
