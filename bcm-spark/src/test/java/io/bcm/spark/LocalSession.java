package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SolverOptions;
import io.bcm.problems.WeightedGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** A Spark session of two threads for a class of tests, and a checkpoint folder for each test. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LocalSession {
  static final SolverOptions OPTIONS = SolverOptions.defaults().withGap(1e-3);

  SparkSession session;
  Path folder;

  SparkSession.Builder builder() {
    return Graphs.onLoopback("local[2]");
  }

  @BeforeAll
  void start() {
    session = builder().getOrCreate();
  }

  @BeforeEach
  void setCheckpointDirectory(@TempDir Path temporary) {
    folder = temporary;
    session.sparkContext().setCheckpointDir(folder.resolve("checkpoints").toString());
  }

  @AfterAll
  void stop() {
    session.stop();
  }

  Dataset<Row> edges(WeightedGraph graph) {
    return Graphs.edges(session, graph);
  }

  void assertNothingIsLeft() throws IOException {
    assertThat(session.sparkContext().getPersistentRDDs().size()).isZero();
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile)).isEmpty();
    }
  }
}
