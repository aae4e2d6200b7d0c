package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.api.CostMatrix;
import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.core.Bcm;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.FormatChecks;
import io.bcm.problems.io.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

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

  /** It takes any file for a graph, and fails on one without a second line. */
  private record Careless(String name, Fit fit) implements FileFormat {
    @Override
    public Fit recognize(Source source) throws IOException {
      return source.firstLines().contains("careless") ? Fit.CERTAIN : fit;
    }

    @Override
    public boolean provides(Class<?> type) {
      return type == WeightedGraph.class;
    }

    @Override
    public Object read(Source source, Class<?> type) throws IOException {
      return WeightedGraph.builder().addEdge("first", source.firstLines().get(1), 1).build();
    }
  }

  @Test
  void theKitFailsACarelessFormatAndPassesABuiltInOne(@TempDir Path folder) throws IOException {
    Path sample = Files.writeString(folder.resolve("sample"), "careless\nb\n");
    assertThatThrownBy(
            () ->
                FormatChecks.checkFormat(
                    new Careless("careless", FileFormat.Fit.CERTAIN), sample, WeightedGraph.class))
        .hasMessageContaining("must not be certain");
    assertThatThrownBy(
            () ->
                FormatChecks.checkFormat(
                    new Careless("careless", FileFormat.Fit.NO), sample, WeightedGraph.class))
        .hasMessageContaining("IndexOutOfBounds");
    FormatChecks.checkFormat(
        Plugins.load(FileFormat.class).get("gset"),
        Files.writeString(folder.resolve("g.txt"), "3 2\n1 2 1\n2 3 1\n"),
        WeightedGraph.class);
  }
}
