package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.api.Plugins;
import io.bcm.problems.WeightedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatChecksTest {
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
