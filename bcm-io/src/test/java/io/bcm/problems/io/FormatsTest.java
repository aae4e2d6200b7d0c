package io.bcm.problems.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.core.Bcm;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.io.internal.text.Writers;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormatsTest {
  private static final ReadOptions DEFAULTS = ReadOptions.defaults();

  private static <T> T sample(String name, Class<T> type) throws IOException {
    return ProblemFiles.read(Path.of("src/test/resources/samples", name), type);
  }

  static List<String> graphs() {
    return Samples.GRAPHS;
  }

  @ParameterizedTest
  @MethodSource("graphs")
  void everyGraphFormatGivesTheSameGraphWhateverTheFileIsCalled(String name) throws IOException {
    double[][] expected = {
      {0, 1.5, 10, 0, 3},
      {1.5, 0, 2, 0, 0},
      {10, 2, 0, -1, 0},
      {0, 0, -1, 0, 2.25},
      {3, 0, 0, 2.25, 0}
    };
    for (String called : List.of(name, "standard input")) {
      Loaded<WeightedGraph> loaded =
          Samples.read(
              called,
              Samples.text(name).getBytes(StandardCharsets.UTF_8),
              WeightedGraph.class,
              DEFAULTS);
      double[][] found = new double[5][5];
      loaded
          .problem()
          .adjacency()
          .forEachEntry((row, column, weight) -> found[row][column] = weight);
      assertThat(found).isDeepEqualTo(expected);
      assertThat(loaded.warnings()).isEmpty();
    }
  }

  @Test
  void theOtherSamplesHaveTheirOptima() throws IOException {
    assertThat(Bcm.solve(sample("problem.dat-s", SdpProblem.class)).bound())
        .isCloseTo(0.5 + 2 * 2 * 1.5 + 2 * 2 * 2, within(1e-3));
    assertThat(sample("qubo.txt", Qubo.class).solve().objective()).isEqualTo(4);
    assertThat(
            Samples.read("q", Samples.text("qubo.txt"), Qubo.class, DEFAULTS.withInstance(2))
                .problem()
                .solve()
                .objective())
        .isEqualTo(14);
    assertThat(sample("qubo.qubo", Qubo.class).solve().assignment())
        .isEqualTo(Map.of("0", true, "1", false, "2", false));
    assertThat(sample("ising.coo", Qubo.class).solve().objective()).isEqualTo(-14.5);
    assertThat(sample("formula.wcnf", Max2Sat.class).solve().objective()).isEqualTo(7);
    assertThat(
            Samples.read("f", "h 1 2 0/4 -1 0/3 -2 0/2 2 -3 0/1 3 0", Max2Sat.class, DEFAULTS)
                .problem()
                .solve()
                .objective())
        .isEqualTo(7);
    assertThat(
            Samples.read("f", "p cnf 2 3/1/2 0 -1 0/-2 0/%/0", Max2Sat.class, DEFAULTS)
                .problem()
                .solve()
                .objective())
        .isEqualTo(2);
    assertThat(sample("poses.g2o", Synchronization.class).solve().objective())
        .isCloseTo(12 * (1 - Math.cos(0.2)), within(1e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      g       | 3 2/0 1 1/1 2 4                                      | gset  | 3 | 5
          g       | 4 0                                                  | gset  | 4 | 0
      g       | 3 3/1 2 1/2 1 2/3 3 9                                | gset  | 3 | 3
      g       | 3,2/1,2,1.5D0/2,3,0.25+001                           | gset  | 3 | 4
      g       | 3 2/1 2 1,5/2 3 −2,25                                | gset  | 3 | -0.75
      g       | 3 1/3//1                                             | metis | 3 | 1
      g       | 4 1/2/1                                              | metis | 4 | 1
      g       | 3 2 111 2/1 9 9 2 4/1 9 9 1 4 3 6/1 9 9 2 6          | metis | 3 | 10
      g       | 4 6/2 3 4/1 3 4/1 2 4/1 2 3                          | metis | 4 | 6
      g       | 1 2 1/2 3 1/1 3 1                                    | edges | 3 | 3
      g       | 0 1/1 5/5 99999999999/007 7                          | edges | 6 | 4
      g       | a b/b a/u v                                          | edges | 4 | 2
      g       | u v/v w/w u                                          | edges | 3 | 3
      g       | a b {'weight': 2.5, 'c': 'x'}/b c {}                 | edges | 3 | 3.5
      g.csv   | from,to/a,b/b,c                                      | edges | 3 | 2
      g.csv   | left,right/1,2/2,3/3,4                               | edges | 4 | 3
      g.csv   | Id,Target,Type,Source,Weight/1,a,D,b,2/2,b,D,c,3     | edges | 3 | 5
      g.csv   | ,a,b,km/0,x,y,2/1,y,z,3                              | edges | 3 | 5
      g.csv   | source,target/#a,#b/#b,New York                      | edges | 3 | 2
      g.csv   | source,target/"two/lines",b/b,c                      | edges | 3 | 2
      g.csv   | sep=;/source;target;weight/a;b;1.234,5/b;c;2,125     | edges | 3 | 1236.625
      g.csv   | ,a,b/a,0,2/b,2,0                                     | dense | 2 | 2
      g.csv   | a,b,c/0,1,0/1,0,2/0,2,0                              | dense | 3 | 3
      g.csv   | ,0,1,2/0,0,1,0/1,1,0,2/2,0,2,0                       | dense | 3 | 3
      g       | %%MatrixMarket matrix array real symmetric/2 2/1/3/1 | mtx   | 2 | 3
      g       | %%MatrixMarket matrix array real general/2 2/0/4/0/0 | mtx   | 2 | 2
      g       | %%MatrixMarket matrix array real skew-symmetric/2 2/4 | mtx  | 2 | 0
      g       | %%MatrixMarket matrix coordinate pattern general/2 2 2/1 2/2 1 | mtx | 2 | 1
      g       | graph [ edge [ source 1 target 2 value 1.E-1 ] node [ id 1 ] node [ id 2 ] ] | gml | 2 | 0.1
      """)
  void formsOfGraphs(String name, String text, String format, int vertices, double weight)
      throws InputException {
    Loaded<WeightedGraph> loaded = Samples.read(name, text, WeightedGraph.class, DEFAULTS);
    double[] total = {0};
    loaded
        .problem()
        .adjacency()
        .forEachEntry((row, column, value) -> total[0] += row < column ? value : 0);
    assertThat(List.of(loaded.format(), loaded.problem().size(), total[0]))
        .containsExactly(format, vertices, weight);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      ``                                 | empty
      2 1/1 2 NaN                        | line 2: found 'NaN', expected a weight
      2 1/1 2 1e999                      | line 2: found '1e999'
      2 1/1 2 1f                         | line 2: found '1f'
      3 2/1 2 1/2 9 1                    | line 3: found '9', expected a vertex from 1 to 3
      3 2/0 1 1/1 3 1                    | line 2: found '0', and 3 on line 3
      4 5/1 2 1/2 3 1/3 4 1              | ends after 3 edges, but its header announces 5
      4 3/1 2 1/2 3 1/3 4                | line 4: found '3 4'
      4 1/1 2 1/2 3 1                    | line 3: found '2 3 1', expected the end
      2000000000 1/1 2 1                 | limit is 250000000
      240000000 1/1 2 1                  | MB of memory
      3 2/1 2/2 3                        | ReadOptions.withFormat(\"edges\") or ReadOptions.withFormat(\"gset\")
      0 1 1/1 0 1/1 1 0                  | choose with ReadOptions.withFormat: dense, edges
      a b 1/b a 2                        | line 2: the edge 'b' – 'a' has weight 2.0 here and 1.0 on line 1; choose ReadOptions.withRepeats
      a b 1/b c 1/c d                    | line 3: found nothing, expected a weight
      a b 1,500/b c 2                    | line 1: found '1,500', whose mark
      a;b;1.500/b;c;2,5                  | line 1: found '1.500', whose mark
      a,b/"b,c/c,d                       | line 2: found a quote that is never closed
      p edge 3 2/e 1 2                   | announces 2
      p cnf 2 1/1 2 0                    | does not hold this kind of problem
      0,1,1,1/1,0,1,1/1,1,0,1            | expected 4 rows
      NaN,1,1,1/1,0,1,1/1,1,0,1/1,1,1,0  | line 1: found 'NaN', expected an entry
      ,1,1,1/1,0,1,1/1,1,0,1/1,1,1,0     | line 1: found nothing, expected an entry
      target,weight/a,1/b,2              | expected a source and a target
      %%MatrixMarket matrix coordinate quaternion general/1 1 0          | line 1: found 'quaternion'
      %%MatrixMarket matrix coordinate real general/2 3 0                | square
      %%MatrixMarket matrix coordinate real symmetric/2 2 2/1 2 1/2 1 1  | line 4: found the mirror image
      %%MatrixMarket matrix array real general/900000 900000/1           | MB of memory
      graph [/node [ id 1 ]/edge [ source 1 target 2 ]/]                 | line 3: found an edge to '2'
      graph [/node [ id 1 ]                                              | found the end of the file, expected ']'
      """)
  void badGraphsAreRefusedByPlaceAndCause(String text, String message) {
    assertThatThrownBy(() -> Samples.read("bad", text, WeightedGraph.class, DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("bad")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      2/1/2/1 1/1 1 1 1 1/2 1 1 2 1            | no constraint bounds diagonal entry 2
      2/1/2/1 1/1 1 1 1 1/2 1 1 1 1            | no constraint bounds diagonal entry 2
      2/2/2 -9/1 1/1 1 1 1 1/2 1 2 2 1         | diagonal entry 1 of block 2
      """)
  void anSdpWithoutABoundedTraceIsRefusedAtItsFirstFault(String text, String message) {
    assertThatThrownBy(() -> Samples.read("bad", text, SdpProblem.class, DEFAULTS))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"SUM,9", "MEAN,3", "MAX,6", "MIN,1"})
  void repeatsAreResolvedAsAsked(ReadOptions.Repeats repeats, double weight) throws InputException {
    for (String text :
        new String[] {
          "a b 2/b a 6/a b 1", "2 3/1 2 2/2 1 6/1 2 1", "p edge 2 3/e 1 2 2/e 2 1 6/e 1 2 1"
        }) {
      assertThat(
              Samples.read("g", text, WeightedGraph.class, DEFAULTS.withRepeats(repeats))
                  .problem()
                  .adjacency()
                  .get(0, 1))
          .as(text)
          .isEqualTo(weight);
    }
  }

  @Test
  void guessesAreSaidAloud() throws InputException {
    assertThat(Samples.read("g", "a Bern/bern a", WeightedGraph.class, DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains("'Bern' and 'bern'");
    assertThat(Samples.read("g", "a b/b a/a b/b c", WeightedGraph.class, DEFAULTS).warnings())
        .singleElement()
        .asString()
        .startsWith("2 repeated edges");
    assertThat(Samples.read("g", "person friend/a b/b c", WeightedGraph.class, DEFAULTS).warnings())
        .singleElement()
        .asString()
        .contains("ReadOptions.withHeader(true)");
    assertThat(
            Samples.read(
                    "g", "person friend/a b/b c", WeightedGraph.class, DEFAULTS.withHeader(true))
                .problem()
                .names())
        .containsExactly("a", "b", "c");
    assertThat(
            Samples.read("g", "FIX 0/FIX 1/EDGE_SE2 0 1 0 0 1", Synchronization.class, DEFAULTS)
                .warnings())
        .containsExactly("other records were left out: 2 'FIX'");
    assertThatThrownBy(() -> Samples.read("g", "0 0 1/0 1 2", Qubo.class, DEFAULTS))
        .hasMessageContaining("ReadOptions.withDomain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<f8", ">f4", "<i2", "|u1"})
  void numpyArrays(String type) throws InputException {
    String header = "{'descr': '" + type + "', 'fortran_order': False, 'shape': (2, 2), }\n";
    ByteBuffer bytes =
        ByteBuffer.allocate(200)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put((byte) 0x93)
            .put("NUMPY\1\0".getBytes(StandardCharsets.US_ASCII))
            .putShort((short) header.length())
            .put(header.getBytes(StandardCharsets.US_ASCII))
            .order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    for (int entry : new int[] {1, 200, 100, 2}) {
      switch (type) {
        case "<f8" -> bytes.putDouble(entry);
        case ">f4" -> bytes.putFloat(entry);
        case "<i2" -> bytes.putShort((short) entry);
        default -> bytes.put((byte) entry);
      }
    }
    byte[] file = Arrays.copyOf(bytes.array(), bytes.position());
    assertThat(Samples.describe(Samples.read("a", file, SdpProblem.class, DEFAULTS).problem()))
        .isEqualTo(" 0,0=1.0 0,1=150.0 1,0=150.0 1,1=2.0");
    assertThatThrownBy(
            () ->
                Samples.read("a", Arrays.copyOf(file, file.length - 1), SdpProblem.class, DEFAULTS))
        .hasMessageContaining("ends after 1 rows");
  }

  @Test
  void externalEntitiesAreNotReadAndNestingIsLimited(@TempDir Path folder) throws IOException {
    String entity =
        "<?xml version='1.0'?><!DOCTYPE graphml [<!ENTITY w SYSTEM '"
            + Files.writeString(folder.resolve("w"), "7").toUri()
            + "'>]>"
            + "<graphml><graph><node id='a'/><node id='b'/><edge source='a' target='b'><data key='weight'>&w;</data></edge></graph></graphml>";
    assertThatThrownBy(
            () ->
                Samples.read(
                    "g", entity.getBytes(StandardCharsets.UTF_8), WeightedGraph.class, DEFAULTS))
        .hasMessageContaining("malformed");
    for (String deep :
        List.of("<graphml>" + "<a>".repeat(100_000), "graph [ " + "a [ ".repeat(100_000))) {
      assertThatThrownBy(() -> Samples.read("g", deep, WeightedGraph.class, DEFAULTS))
          .hasMessageContaining("limit of 100");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void aLargeListOfNumbersKeepsEveryEdgeAndItsLineNumbers(String lineEnd) throws InputException {
    String path =
        IntStream.range(0, 200_000)
            .mapToObj(k -> k + "\t" + (k + 1) + lineEnd)
            .collect(Collectors.joining());
    Loaded<WeightedGraph> loaded =
        Samples.read("g", path + "1\t0" + lineEnd + "01\t0", WeightedGraph.class, DEFAULTS);
    assertThat(loaded.problem().edgeCount()).isEqualTo(200_001);
    assertThat(loaded.problem().adjacency().get(0, 1)).isEqualTo(1);
    assertThat(loaded.warnings()).singleElement().asString().startsWith("1 repeated edge");
    assertThatThrownBy(() -> Samples.read("g", path + "7", WeightedGraph.class, DEFAULTS))
        .hasMessageContaining("line 200001:");
  }

  @Test
  void filesLongerThanThePreviewAreDetected() throws IOException {
    WeightedGraph graph = Generators.torus(200, 1);
    StringWriter gset = new StringWriter();
    Writers.gset(graph, gset);
    StringBuilder metis = new StringBuilder("40000 80000 1");
    int[] last = {-1};
    graph
        .adjacency()
        .forEachEntry(
            (row, column, weight) -> {
              metis
                  .append(row == last[0] ? " " : "\r\n")
                  .append(column + 1)
                  .append(' ')
                  .append((int) weight);
              last[0] = row;
            });
    for (String text : List.of(gset.toString(), metis.toString())) {
      assertThat(Samples.describe(Samples.read("g", text, WeightedGraph.class, DEFAULTS).problem()))
          .isEqualTo(Samples.describe(graph));
    }
    CostMatrix dense = Generators.dense(300, 1);
    for (boolean names : new boolean[] {false, true}) {
      String header =
          names
              ? IntStream.range(0, 300)
                      .mapToObj(column -> ",n" + column)
                      .collect(Collectors.joining())
                  + "\n"
              : "";
      String table =
          header
              + IntStream.range(0, 300)
                  .mapToObj(
                      row ->
                          (names ? "n" + row + "," : "")
                              + IntStream.range(0, 300)
                                  .mapToObj(column -> "" + dense.get(row, column))
                                  .collect(Collectors.joining(",")))
                  .collect(Collectors.joining("\n"));
      assertThat(
              Samples.read("m.csv", table, SdpProblem.class, DEFAULTS).problem().cost().get(299, 7))
          .isEqualTo(dense.get(299, 7));
      assertThat(
              Samples.read("m.csv", table, WeightedGraph.class, DEFAULTS)
                  .problem()
                  .adjacency()
                  .get(299, 7))
          .isEqualTo(dense.get(299, 7));
    }
  }
}
