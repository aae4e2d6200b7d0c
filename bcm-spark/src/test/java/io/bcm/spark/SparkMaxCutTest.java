package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Generators;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkMaxCutTest {
  private static final SolverOptions OPTIONS = SolverOptions.defaults().withGap(1e-3);
  private static final SparkSession SESSION = Graphs.onLoopback("local[2]").getOrCreate();

  @TempDir Path folder;

  @BeforeEach
  void setCheckpointDirectory() {
    SESSION.sparkContext().setCheckpointDir(folder.resolve("checkpoints").toString());
  }

  @AfterAll
  static void stop() {
    SESSION.stop();
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7})
  void itAgreesWithOneMachineAndLeavesNothingBehind(int partitions) throws IOException {
    WeightedGraph graph = Generators.random(300, 6, 1);
    try (SparkCut cut = SparkMaxCut.solve(Graphs.edges(SESSION, graph), OPTIONS, partitions)) {
      assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(cut.gap()).isLessThanOrEqualTo(1e-3);
      Graphs.assertSound(graph, cut);
    }
    assertThat(SESSION.sparkContext().getPersistentRDDs().size()).isZero();
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile)).isEmpty();
    }
  }

  /** With each side in a partition of its own, plain simultaneous steps would swap for ever. */
  @Test
  void aBipartiteGraphDoesNotOscillate() {
    WeightedGraph graph =
        WeightedGraph.of(
            CostMatrix.dense(20, (row, column) -> (row < 10) == (column < 10) ? 0 : 1));
    try (SparkCut cut = SparkMaxCut.solve(Graphs.edges(SESSION, graph), OPTIONS, 2)) {
      assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(cut.objective()).isEqualTo(100);
    }
  }

  @Test
  void theRankGrowsFromTooLowAndAnEarlyStopStillHasATrueBound() {
    WeightedGraph graph = Generators.torus(8, 1);
    try (SparkCut grown =
            SparkMaxCut.solve(Graphs.edges(SESSION, graph), OPTIONS, 2, OptionalInt.of(1));
        SparkCut stopped =
            SparkMaxCut.solve(Graphs.edges(SESSION, graph), OPTIONS.withMaxEpochs(1), 2)) {
      assertThat(grown.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(grown.rank()).isGreaterThan(1);
      assertThat(stopped.termination()).isEqualTo(Termination.EPOCH_LIMIT);
      Graphs.assertSound(graph, grown);
      Graphs.assertSound(graph, stopped);
    }
  }

  private String submit(String csv, String output, int code) throws IOException {
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    PrintStream out = new PrintStream(printed, true, StandardCharsets.UTF_8);
    String input =
        csv.isEmpty()
            ? folder.resolve("edges").toString()
            : Files.writeString(folder.resolve("edges.csv"), csv).toString();
    assertThat(
            SparkMaxCutMain.run(
                SESSION,
                List.of(input, folder.resolve(output).toString(), "--partitions", "5"),
                out,
                out))
        .isEqualTo(code);
    return printed.toString(StandardCharsets.UTF_8);
  }

  @Test
  void theMainClassReadsCsvAndParquetAndRefusesBadInput() throws IOException {
    assertThat(submit("\ufeffSrc,dst\r\n1,2\r\n2, 3\r\n3,1\r\n", "a", 0))
        .contains("\"certified\"", "\"objective\": 2.0");
    assertThat(SESSION.read().parquet(folder.resolve("a/sides").toString()).count()).isEqualTo(3);
    assertThat(submit("src,dst\n1,2\n", "a", 2)).contains("exists already");
    assertThat(submit("src,dst,weight\n1,2,NaN\n2,x,1\n", "b", 2)).contains("2 edges have a null");
    assertThat(submit("from,to\n1,2\n", "b", 2)).contains("expected a column 'src'");
    assertThat(submit("", "b", 2)).contains("edges");
    SESSION.sql("select 4 as src, 4 as dst").write().parquet(folder.resolve("edges").toString());
    assertThat(submit("", "b", 0)).contains("\"bound\": 0.0");
  }
}
