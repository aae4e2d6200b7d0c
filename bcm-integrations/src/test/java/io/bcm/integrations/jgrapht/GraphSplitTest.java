package io.bcm.integrations.jgrapht;

import static org.assertj.core.api.Assertions.assertThat;

import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;
import org.junit.jupiter.api.Test;

class GraphSplitTest {
  @Test
  void theGraphsOwnVerticesComeBack() {
    Graph<Object, DefaultWeightedEdge> graph =
        new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    // The number 1 and the string "1" print alike, but are two vertices.
    Graphs.addEdgeWithVertices(graph, 1, "1", 2);
    Graphs.addEdgeWithVertices(graph, "1", 1, 3);
    Graphs.addEdgeWithVertices(graph, "1", 'c', 1);
    Graphs.addEdgeWithVertices(graph, 'c', 4.0, 5);
    Graphs.addEdgeWithVertices(graph, 4.0, 4.0, 9);
    GraphSplit<Object> cut = GraphSplit.maxCut(graph);
    assertThat(cut.first()).containsExactly(1, 'c');
    assertThat(cut.solution().objective()).isEqualTo(11);
    assertThat(GraphSplit.communities(graph).second()).containsExactly('c', 4.0);
  }
}
