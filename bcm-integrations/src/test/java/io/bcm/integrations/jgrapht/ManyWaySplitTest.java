package io.bcm.integrations.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.jgrapht.Graph;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.generate.WindmillGraphsGenerator;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jgrapht.util.SupplierUtil;
import org.junit.jupiter.api.Test;

class ManyWaySplitTest {
  @Test
  void theClustersHaveTheModularityThatJGraphTMeasures() {
    Graph<Integer, DefaultEdge> graph =
        new SimpleGraph<>(SupplierUtil.createIntegerSupplier(), DefaultEdge::new, false);
    ManyWaySplit<Integer> split = ManyWaySplit.communities(graph);
    assertThat(split.getClustering().getNumberClusters()).isZero();
    new WindmillGraphsGenerator<Integer, DefaultEdge>(WindmillGraphsGenerator.Mode.WINDMILL, 4, 5)
        .generateGraph(graph);
    assertThat(split.getClustering().getNumberClusters()).isEqualTo(4);
    assertThat(
            new UndirectedModularityMeasurer<>(graph)
                .modularity(split.getClustering().getClusters()))
        .isCloseTo(split.getSolution().objective(), within(1e-14));
  }
}
