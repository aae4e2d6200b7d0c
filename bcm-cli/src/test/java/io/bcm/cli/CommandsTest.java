package io.bcm.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  private static final String PENTAGON = "5 5\n1 2 1\n2 3 1\n3 4 1\n4 5 1\n5 1 1\n";
  private static final double OPTIMUM = 2.5 * (1 + Math.cos(Math.PI / 5));

  @TempDir Path folder;

  @Test
  void theJsonHasTheContractsKeysInAnyLocale() {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      Outcome outcome = Outcome.of(PENTAGON, "maxcut", "-", "--json");
      assertThat(outcome.code()).isZero();
      assertThat(outcome.out())
          .hasLineCount(1)
          .startsWith("{\"status\": \"certified\", \"sense\": \"max\"")
          .contains("\"optimal\": true", "\"rank\"", "\"epochs\"", "\"seconds\"");
      assertThat(OPTIMUM).isBetween(outcome.number("value"), outcome.number("bound"));
      assertThat(outcome.number("objective")).isEqualTo(4);
      assertThat(outcome.err()).isEqualTo("Read standard input as gset: 5 vertices, 5 edges\n");
      assertThat(Outcome.of(PENTAGON, "maxcut", "-", "-q").out())
          .contains(
              "4  (optimal)",
              "Upper bound    4\n",
              "Distance       0%",
              "bound 4.5225",
              "the relaxation is certified");
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void aWrittenAnswerStartsTheNextSearch() throws IOException {
    Path graph = folder.resolve("graph.txt");
    Path answer = folder.resolve("answer.csv");
    Outcome.of("", "generate", "torus", 400, "--output", graph);
    double best = Outcome.of("", "maxcut", graph, "--json", "--output", answer).number("objective");
    assertThat(Outcome.of("", "maxcut", graph, "--json", "--time-limit", 0).number("objective"))
        .isLessThan(best);
    assertThat(
            Outcome.of("", "maxcut", graph, "--json", "--time-limit", 0, "--start", answer)
                .number("objective"))
        .isEqualTo(best);
    assertThat(Outcome.of("", "maxcut", graph, "--start", answer, "--output", answer).err())
        .contains("would overwrite the starting assignment");
    assertThat(Outcome.of("", "solve", graph, "--start", answer).err())
        .contains("--start does not apply to solve");
  }

  @Test
  void aRandomNumPyArrayIsNeverTakenForText() throws IOException {
    String header = "{'descr': '<f8', 'fortran_order': False, 'shape': (40, 40), }\n";
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      ByteBuffer bytes =
          ByteBuffer.allocate(10 + header.length() + 8 * 1600).order(ByteOrder.LITTLE_ENDIAN);
      bytes
          .put("\u0093NUMPY\u0001\u0000".getBytes(StandardCharsets.ISO_8859_1))
          .putShort((short) header.length());
      bytes.put(header.getBytes(StandardCharsets.ISO_8859_1));
      // Its low bytes make two lines that each hold one digit, as an SDPA file begins.
      bytes.putLong(0x3ff0_000a_310a_310aL);
      random.doubles(1599).forEach(bytes::putDouble);
      Path file = Files.write(folder.resolve("matrix.npy"), bytes.array());
      assertThat(Outcome.of("", "solve", file, "--json", "--gap", 0.1).out())
          .contains("\"format\": \"npy\"");
    }
  }

  /** A random bipartite graph with one edge inside a side: too large to factor by default. */
  private static String nearlyBipartite(int size) {
    Random random = new Random(1);
    StringBuilder edges = new StringBuilder("a0 a1\n");
    for (int k = 0; k < 6 * size; k++) {
      edges
          .append('a')
          .append(k % (size / 2))
          .append(" b")
          .append(random.nextInt(size / 2))
          .append('\n');
    }
    return edges.toString();
  }

  @Test
  void optimalRestsOnAProofWhereThatIsAffordableAndOtherwiseSaysSo() {
    Outcome proved = Outcome.of(nearlyBipartite(800), "maxcut", "-", "--json");
    assertThat(proved.out()).contains("\"optimal\": true", "\"certificate\": \"cholesky\"");
    assertThat(proved.number("optimal_failure_probability")).isZero();

    String large = nearlyBipartite(8000);
    assertThat(
            Outcome.of(large, "maxcut", "-", "--json", "--gap", 1e-6)
                .number("optimal_failure_probability"))
        .isEqualTo(1e-6);
    assertThat(Outcome.of(large, "maxcut", "-", "--gap", 1e-6).out())
        .contains("optimal by a randomized bound");
  }

  @Test
  void verifyAcceptsTheDominantDualOfALargeGraphWithNegativeWeights() throws IOException {
    Random random = new Random(1);
    StringBuilder edges = new StringBuilder("20000 60000\n");
    for (int k = 0; k < 60_000; k++) {
      edges
          .append(1 + k % 20_000)
          .append(' ')
          .append(1 + (k + 1 + random.nextInt(19_999)) % 20_000)
          .append(" -1\n");
    }
    Path graph = Files.writeString(folder.resolve("negative.txt"), edges);
    Path dual = folder.resolve("dual.mtx");
    assertThat(Outcome.of("", "maxcut", graph, "--dual", dual, "--json").out())
        .contains("gershgorin");
    assertThat(Outcome.of("", "verify", graph, "--dual", dual).code()).isZero();
  }

  @Test
  void stoppingShortExitsWith3AndStillPrints() {
    Outcome outcome = Outcome.of(PENTAGON, "maxcut", "-", "--json", "--max-epochs", 1);
    assertThat(outcome.code()).isEqualTo(3);
    assertThat(outcome.out()).contains("\"epoch_limit\"");
    assertThat(outcome.number("bound")).isGreaterThan(OPTIMUM);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      maxcut - --gap 0              | gap must be positive
      maxcut - --solver best        | known: auto, bcm, bcm2, rgd, rtr
      maxcut - --time-limit NaN     | --time-limit
      maxcut - --minimize           | only for qubo, bisect, phases and solve
      maxcut - --outptu x           | --output
      maxcut - --output no/such/x   | directory that does not exist
      maxcut no-such-file           | no such file
      maxcut - --rank 2000000000    | limit
      qubo -                        | --format
      maxcat                        | maxcut
      generate torus 2              | at least 9
      """)
  void badUsageExitsWith2AndNoTrace(String arguments, String message) {
    Outcome outcome = Outcome.of(PENTAGON, (Object[]) arguments.split(" ", -1));
    assertThat(outcome.code()).isEqualTo(2);
    assertThat(outcome.out()).isEmpty();
    assertThat(outcome.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void anInputIsNeverOverwritten() throws IOException {
    Path input = Files.writeString(folder.resolve("graph.txt"), PENTAGON);
    Path link = Files.createSymbolicLink(folder.resolve("link"), input);
    assertThat(Outcome.of("", "maxcut", input, "--dual", link).err())
        .contains("would overwrite the input");
    assertThat(
            Outcome.of(
                    "",
                    "maxcut",
                    input,
                    "--dual",
                    folder.resolve("x"),
                    "--factor",
                    folder.resolve("./x"))
                .err())
        .contains("would overwrite the file of --factor");
    assertThat(input).hasContent(PENTAGON);
  }

  @Test
  void namesStayTextInTheCsv() {
    Path cut = folder.resolve("cut.csv");
    Outcome.of("source,target\n=1+1,\"a,\"\"b\"\"\"\n-5,=1+1\n", "maxcut", "-", "--output", cut);
    assertThat(cut).hasContent("vertex,side\n\"'=1+1\",0\n\"a,\"\"b\"\"\",1\n-5,1\n");
    assertThat(new Json().put("a", List.of("\"\\\né", Double.NaN)))
        .hasToString("{\"a\": [\"\\\"\\\\\\u000a\\u00e9\", null]}");
  }

  @Test
  void aWrittenCertificateVerifiesAndATamperedOneDoesNot() throws IOException {
    Path input = Files.writeString(folder.resolve("graph.txt"), PENTAGON);
    Path dual = folder.resolve("y.mtx");
    Path factor = folder.resolve("s.mtx");
    Outcome solved = Outcome.of("", "maxcut", input, "--json", "--dual", dual, "--factor", factor);
    Outcome verified =
        Outcome.of("", "verify", input, "--json", "--dual", dual, "--factor", factor);
    assertThat(verified.code()).isZero();
    assertThat(verified.number("value")).isCloseTo(solved.number("value"), within(1e-12));
    assertThat(
            Outcome.of("", "verify", input, "--dual", dual, "--factor", factor, "--gap", 1e-7)
                .code())
        .isEqualTo(3);
    assertThat(Outcome.of("", "maxcut", input, "--warm-start", factor, "--max-epochs", 0).code())
        .isZero();
    Files.writeString(
        dual,
        "%%MatrixMarket matrix array real general\n5 1\n"
            + ((OPTIMUM - 1e-5) / 5 + "\n").repeat(5));
    Outcome tampered = Outcome.of("", "verify", input, "--json", "--dual", dual);
    assertThat(tampered.code()).isEqualTo(3);
    assertThat(tampered.number("bound")).isBetween(OPTIMUM, OPTIMUM + 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "random,maxcut",
    "torus,maxcut",
    "mesh,maxcut",
    "blocks,communities",
    "dense,solve",
    "planted,solve"
  })
  void whatIsGeneratedIsSeededAndSolves(String kind, String command) {
    String instance = Outcome.of("", "generate", kind, 36).out();
    assertThat(Outcome.of("", "generate", kind, 36).out())
        .isEqualTo(instance)
        .isNotEqualTo(Outcome.of("", "generate", kind, 36, "--seed", 2).out());
    assertThat(Outcome.of(instance, command, "-").code()).isZero();
    double direct =
        Outcome.of(instance, command.equals("solve") ? "solve" : "maxcut", "-", "--json")
            .number("value");
    assertThat(
            Outcome.of(Outcome.of("", "generate", kind, 36, "--sdpa").out(), "solve", "-", "--json")
                .number("value"))
        .isCloseTo(direct, withinPercentage(1e-3));
  }

  @Test
  void rotationsAndSpinsAreWrittenInTheirOwnTerms() throws IOException {
    Path output = folder.resolve("out.csv");
    Outcome.of("# vartype=SPIN\n3 3 1\n7 7 -1\n", "qubo", "-", "--output", output);
    assertThat(output).hasContent("variable,value\n3,-1\n7,1\n");
    Outcome.of("EDGE_SE3:QUAT 4 9 0 0 0 0 0 3 4\n", "rotations", "-", "--output", output);
    List<String> lines = Files.readAllLines(output);
    assertThat(lines).startsWith("pose,qx,qy,qz,qw", "4,0,0,0,1");
    assertThat(
            Arrays.stream(lines.get(2).split(",", -1)).mapToDouble(Double::parseDouble).toArray())
        .containsExactly(new double[] {9, 0, 0, 0.6, 0.8}, within(1e-6));
  }

  @Test
  void helpPluginsAndCompletionPrint() {
    assertThat(Outcome.of("", "--help").out()).contains("Examples:", "communities");
    assertThat(Outcome.of("", "qubo", "--help").out()).contains("Examples:", "--instance");
    assertThat(Outcome.of("", "plugins").out())
        .contains("bcm2", "greedy", "lanczos", "stiefel", "graphml");
    assertThat(Outcome.of("", "completion").out()).contains("complete -F", "--search-time");
  }
}
