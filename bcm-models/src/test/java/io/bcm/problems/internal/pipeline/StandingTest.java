package io.bcm.problems.internal.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.Certificate;
import io.bcm.problems.MaxCut;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.WeightedGraph;
import org.junit.jupiter.api.Test;

class StandingTest {
  @Test
  void aRandomizedBoundThatAnAssignmentBeatsIsDropped() {
    WeightedGraph path = WeightedGraph.builder().addEdge("a", "b", 3).addEdge("b", "c", 1).build();
    Incumbent incumbent = Solves.of(MaxCut.of(path), SearchOptions.defaults()).incumbent;
    incumbent.bound(new Certificate(2, new double[3], Certificate.Kind.LANCZOS, 1e-6));
    incumbent.offer(new boolean[] {false, true, true});
    assertThat(incumbent.objective()).isEqualTo(3);
    assertThat(incumbent.isSettled()).isFalse();
    assertThat(incumbent.objectiveBound()).isEqualTo(4);
  }
}
