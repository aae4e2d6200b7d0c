package io.bcm.integrations.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Set;
import org.jgrapht.Graph;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.alg.interfaces.PartitioningAlgorithm;
import org.jgrapht.generate.NamedGraphGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;

class TwoWaySplitTest {
  private final Graph<Integer, DefaultEdge> karate =
      new SimpleGraph<>(
          SupplierUtil.createIntegerSupplier(), SupplierUtil.createDefaultEdgeSupplier(), false);

  TwoWaySplitTest() {
    new NamedGraphGenerator<Integer, DefaultEdge>().generateZacharyKarateClubGraph(karate);
  }

  @Test
  void theModularityIsJGraphTsOwn() {
    TwoWaySplit<Integer> split = TwoWaySplit.communities(karate);
    assertThat(
            new UndirectedModularityMeasurer<>(karate)
                .modularity(split.getClustering().getClusters()))
        .isCloseTo(split.getSplit().solution().objective(), within(1e-12))
        .isGreaterThan(0.3717);
  }

  @Test
  void onlyAnEvenSplitOfAllVerticesIsABisection() {
    PartitioningAlgorithm<Integer> bisection = TwoWaySplit.bisection(karate);
    assertThat(bisection.isValidPartitioning(bisection.getPartitioning())).isTrue();
    Set<Integer> half = bisection.getPartitioning().getPartition(0);
    assertThat(
            bisection.isValidPartitioning(
                new PartitioningAlgorithm.PartitioningImpl<>(List.of(half, half))))
        .isFalse();
    assertThat(
            bisection.isValidPartitioning(
                new PartitioningAlgorithm.PartitioningImpl<>(
                    List.of(karate.vertexSet(), Set.of()))))
        .isFalse();
    assertThat(
            TwoWaySplit.maxCut(new SimpleGraph<>(DefaultEdge.class))
                .getClustering()
                .getNumberClusters())
        .isZero();
  }
}
