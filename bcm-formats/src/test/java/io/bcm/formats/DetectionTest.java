package io.bcm.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.io.FileFormat;
import io.bcm.problems.io.ReadOptions;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Writers;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds every format's detector against every other format's files. It is here, where all formats
 * meet.
 */
class DetectionTest {
  private static final List<FileFormat> FORMATS = Plugins.load(FileFormat.class).all();

  /** Names that are keywords of some format, or begin like a number. */
  private static final List<String> AWKWARD =
      List.of(
          "graph", "p", "c", "e", "h", "max", "min", "1kqa", "2xrb", "3M", "edge", "strict", "end",
          "BZh9", "PK", "QBN");

  private record Written(String format, Class<?> type, String text) {}

  /** A random connected graph, and ways to write it. */
  private static final class Sample {
    final int order;
    final List<int[]> edges = new ArrayList<>();
    final int[][] matrix;
    final List<String> names = new ArrayList<>(AWKWARD);

    Sample(Random random) {
      order = random.nextInt(5) == 0 ? random.nextInt(60, 90) : random.nextInt(5, 15);
      matrix = new int[order][order];
      for (int from = 0; from < order; from++) {
        names.add("n" + from);
        for (int to = from + 1; to < order; to++) {
          if (to == from + 1 || random.nextInt(order) < 3) {
            matrix[from][to] = matrix[to][from] = random.nextInt(1, 20);
            edges.add(new int[] {from, to, matrix[from][to]});
          }
        }
      }
      Collections.shuffle(names.subList(0, AWKWARD.size()), random);
    }

    /**
     * Fills in %1$s and %2$s with the ends' names, %3$d and %4$d with their numbers from 1, and
     * %5$d with the weight.
     */
    String edges(String pattern) {
      return edges.stream()
          .map(
              edge ->
                  String.format(
                      Locale.ROOT,
                      pattern,
                      names.get(edge[0]),
                      names.get(edge[1]),
                      edge[0] + 1,
                      edge[1] + 1,
                      edge[2]))
          .collect(Collectors.joining());
    }

    String vertices(IntFunction<String> line) {
      return IntStream.range(0, order).mapToObj(line).collect(Collectors.joining());
    }

    List<Written> written() {
      String sizes = order + " " + edges.size() + "\n";
      String numbered = edges("%3$d %4$d %5$d\n");
      Class<?> graph = WeightedGraph.class;
      return List.of(
          new Written("gset", graph, sizes + numbered),
          new Written("edges", graph, numbered),
          new Written("edges", graph, edges("%1$s %2$s %5$d\n")),
          new Written("edges", graph, edges("%1$s %2$s {'weight': %5$d}\n")),
          new Written("edges", graph, "from,to,weight\n" + edges("%1$s,%2$s,%5$d\n")),
          new Written("edges", graph, order + "\n" + edges.size() + "\n" + numbered),
          new Written(
              "dense",
              graph,
              vertices(row -> vertices(column -> matrix[row][column] + " ") + "\n")),
          new Written(
              "dense",
              Qubo.class,
              vertices(column -> "," + names.get(column))
                  + "\n"
                  + vertices(
                      row ->
                          names.get(row) + vertices(column -> "," + matrix[row][column]) + "\n")),
          new Written(
              "metis",
              graph,
              sizes
                  + vertices(
                      row ->
                          vertices(column -> matrix[row][column] > 0 ? column + 1 + " " : "")
                              + "\n")),
          new Written(
              "adjlist",
              graph,
              "#a.py\n# GMT now\n#\n"
                  + vertices(
                      row ->
                          row
                              + vertices(
                                  column ->
                                      column > row && matrix[row][column] > 0 ? " " + column : "")
                              + "\n")),
          new Written("dimacs", graph, "p edge " + sizes + edges("e %3$d %4$d\n")),
          new Written(
              "mtx",
              graph,
              "%%MatrixMarket matrix coordinate integer symmetric\n"
                  + order
                  + " "
                  + sizes
                  + edges("%4$d %3$d %5$d\n")),
          new Written(
              "pajek",
              graph,
              "*Vertices "
                  + order
                  + "\n"
                  + vertices(row -> row + 1 + " " + names.get(row) + "\n")
                  + "*Edges\n"
                  + numbered),
          new Written(
              "dot",
              graph,
              "graph {\ngraph [bb=1];\n" + edges("\"%1$s\" -- \"%2$s\" [weight=%5$d];\n") + "}"),
          new Written(
              "gml",
              graph,
              "graph [\n"
                  + vertices(row -> "node [ id " + (row + 1) + " ]\n")
                  + edges("edge [ source %3$d target %4$d ]\n")
                  + "]"),
          new Written(
              "graphml",
              graph,
              "<?xml version='1.0'?>\n<graphml><graph>"
                  + vertices(row -> "<node id='" + names.get(row) + "'/>\n")
                  + edges("<edge source='%1$s' target='%2$s'/>\n")
                  + "</graph></graphml>"),
          new Written(
              "gexf",
              graph,
              "<?xml version='1.0'?>\n<gexf><graph><nodes>"
                  + vertices(row -> "<node id='" + names.get(row) + "'/>\n")
                  + "</nodes><edges>"
                  + edges("<edge source='%1$s' target='%2$s'/>\n")
                  + "</edges></graph></gexf>"),
          new Written(
              "node-link",
              graph,
              "{\n\"nodes\": [\n"
                  + vertices(row -> "{\"id\": " + (row + 1) + "},\n")
                  + "{\"id\": 0}], \"links\": ["
                  + edges("{\"source\": %3$d, \"target\": %4$d},\n")
                  + "{\"source\": 0, \"target\": 1}]}"),
          new Written("orlib", Qubo.class, "1\n" + sizes + numbered),
          new Written(
              "qbsolv",
              Qubo.class,
              "p qubo 0 " + (order + 1) + " 0 " + edges.size() + "\n" + numbered),
          new Written("coo", Qubo.class, "# vartype=BINARY\n" + numbered),
          new Written(
              "lp",
              Qubo.class,
              "Minimize\n["
                  + edges(" + %5$d x%3$d * x%4$d\n")
                  + "] / 2\nBinary\n"
                  + vertices(row -> " x" + (row + 1))
                  + "\nEnd"),
          new Written(
              "qplib",
              Qubo.class,
              "0018\nQBN\nminimize\n"
                  + order
                  + "\n"
                  + edges.size()
                  + "\n"
                  + edges("%4$d %3$d %5$d\n")
                  + "0\n".repeat(10)),
          new Written("cnf", Max2Sat.class, "p wcnf " + sizes + edges("%5$d %3$d -%4$d 0\n")),
          new Written("g2o", Synchronization.class, edges("EDGE_SE2 %3$d %4$d 0 0 0.%5$d\n")));
    }
  }

  private static void assertDetected(String format, Class<?> type, byte[] bytes)
      throws IOException {
    assertThat(Fixtures.read(bytes, type, ReadOptions.defaults()).format()).isEqualTo(format);
    OpenFile file = new OpenFile(new ByteArrayInputStream(bytes), "input", ReadOptions.defaults());
    for (FileFormat other : FORMATS) {
      if (!other.name().equals(format)) {
        assertThat(other.recognize(file))
            .as("%s on %s", other.name(), format)
            .isNotEqualTo(FileFormat.Fit.CERTAIN);
      }
    }
  }

  private static void assertDetected(Written file) {
    assertThatCode(
            () ->
                assertDetected(
                    file.format(), file.type(), file.text().getBytes(StandardCharsets.UTF_8)))
        .as(file.text())
        .doesNotThrowAnyException();
  }

  @Property(tries = 60, seed = "1")
  @Tag("long")
  void aRandomProblemIsDetectedInEveryTextFormat(@ForAll long seed) {
    new Sample(new Random(seed)).written().forEach(DetectionTest::assertDetected);
  }

  @Property(tries = 30, seed = "2")
  void whatTheGeneratorsWriteIsDetected(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 12) int side) throws IOException {
    for (WeightedGraph graph :
        List.of(
            Generators.torus(side, seed),
            Generators.mesh(side, seed),
            Generators.random(side * side, 4, seed))) {
      StringWriter gset = new StringWriter();
      Writers.gset(graph, gset);
      assertDetected(new Written("gset", WeightedGraph.class, gset.toString()));
      StringWriter sdpa = new StringWriter();
      Writers.sdpa(MaxCut.of(graph).relaxation().cost(), sdpa);
      assertDetected(new Written("sdpa", SdpProblem.class, sdpa.toString()));
    }
    StringWriter array = new StringWriter();
    Writers.array(side, side, true, Generators.dense(side, seed)::get, "a matrix", array);
    assertDetected(new Written("mtx", SdpProblem.class, array.toString()));
  }

  @ParameterizedTest
  @CsvSource({
    "graph/csr.npz,npz",
    "graph/dense.mat,mat",
    "graph/table.xlsx,xlsx",
    "model.json,dimod"
  })
  void theOtherSamplesAreDetected(String name, String format) throws IOException {
    assertDetected(
        format, format.equals("dimod") ? Qubo.class : WeightedGraph.class, Fixtures.bytes(name));
  }
}
