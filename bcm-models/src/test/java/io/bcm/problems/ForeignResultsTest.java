package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.core.Bcm;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ForeignResultsTest {
  @Test
  void anotherGraphsResultProvesNothing() {
    MaxCut square =
        MaxCut.of(
            WeightedGraph.builder()
                .addEdge("a", "b", 1)
                .addEdge("b", "c", 1)
                .addEdge("c", "d", 1)
                .addEdge("d", "a", 1)
                .build());
    SdpResult foreign =
        Bcm.solve(SdpProblem.maximize(CostMatrix.builder(4).addSymmetric(0, 1, 0.1).build()));
    BinarySolution solution =
        square.round(foreign, SearchOptions.defaults().withTimeLimit(Duration.ZERO));
    assertThat(solution.relaxation().bound()).isGreaterThanOrEqualTo(4);
    assertThat(solution.isProvenOptimal() && solution.objective() < 4).isFalse();
  }

  @Property(tries = 50, seed = "1")
  void aLoopsBoundIsNotAboveItsCost(@ForAll @IntRange(min = 1, max = 60) int halvings) {
    double angle = Math.pow(0.7, halvings);
    assertThat(
            Synchronization.builder()
                .addMeasurement("a", "a", Rotation.ofAngle(angle), 1)
                .build()
                .solve()
                .bound())
        .isBetween(0.0, 8 * Math.pow(Math.sin(angle / 2), 2));
  }
}
