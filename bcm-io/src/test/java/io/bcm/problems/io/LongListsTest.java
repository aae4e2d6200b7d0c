package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.problems.WeightedGraph;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Lists longer than the reader's buffer, whose plain lines take a short way through it. */
class LongListsTest {
  private static final int VERTICES = 300;
  private static final int EDGES = 20_000;

  private static WeightedGraph read(String format, List<String> lines, String lineEnd)
      throws IOException {
    String header = format.equals("gset") ? VERTICES + " " + EDGES : "# a comment";
    byte[] bytes =
        (header + lineEnd + String.join(lineEnd, lines)).getBytes(StandardCharsets.UTF_8);
    return Samples.read(
            "list", bytes, WeightedGraph.class, ReadOptions.defaults().withFormat(format))
        .problem();
  }

  @ParameterizedTest
  @CsvSource({
    "edges,' ',false",
    "edges,' ',true",
    "edges,',',true",
    "edges,'\t',false",
    "gset,' ',false",
    "gset,' ',true"
  })
  void givesEachPairItsWeight(String format, String separator, boolean weighted)
      throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>();
    Map<String, Double> expected = new HashMap<>();
    for (int edge = 0; edge < EDGES; edge++) {
      int from = random.nextInt(1, VERTICES + 1);
      int to = random.nextInt(1, VERTICES + 1);
      double weight = weighted ? (from + to) % 7 - 2.25 : 1;
      String padding = random.nextInt(50) == 0 ? " " : "";
      lines.add(from + separator + to + (weighted ? separator + weight : "") + padding);
      for (String pair :
          from == to ? List.<String>of() : List.of(from + " " + to, to + " " + from)) {
        expected.merge(pair, weight, format.equals("gset") ? Double::sum : Math::max);
      }
    }
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      WeightedGraph graph = read(format, lines, lineEnd);
      Map<String, Double> found = new HashMap<>();
      graph
          .adjacency()
          .forEachEntry(
              (row, column, weight) -> {
                if (row != column) {
                  found.put(graph.names().get(row) + " " + graph.names().get(column), weight);
                  assertThat(graph.adjacency().get(row, column)).isEqualTo(weight);
                }
              });
      assertThat(found).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gset,0 300 1,found '0'", "gset,1 301 1,found '301'", "gset,1 2 1.2.3,found '1.2.3'",
        "gset,1 2,found '1 2'",
    "edges,1 2 -,found '-'", "edges,1 2 1/2,found '1/2'", "edges,1 2,found nothing",
        "edges,2 1 3,on line 2"
  })
  void namesAFaultFarDown(String format, String fault, String message) {
    List<String> lines = new ArrayList<>();
    for (int edge = 0; edge < EDGES; edge++) {
      lines.add(edge == 15_000 ? fault : "1 " + (2 + edge % 200) + " 1");
    }
    assertThatThrownBy(() -> read(format, lines, "\r\n"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("15002", message);
  }
}
