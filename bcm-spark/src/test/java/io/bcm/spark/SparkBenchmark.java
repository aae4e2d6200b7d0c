package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.MaxCut;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.io.ProblemFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times Spark in local mode beside one machine, from a file to a cut, and prints a table. It is
 * here so that no other module depends on Spark, and runs only when it is named with -Dtest.
 */
class SparkBenchmark {
  /** KIND-VERTICES, and perhaps -PARTITIONS. The first warms the JVM up. */
  private static final String GRAPHS =
      "mesh-100000,mesh-100000,mesh-1000000,shuffled-1000000,shuffled-1000000-2,random-1000000,random-100000-2";

  private static final SolverOptions OPTIONS =
      SolverOptions.defaults()
          .withGap(1e-3)
          .withTimeLimit(Duration.ofSeconds(Long.getLong("limit", 3600)));

  private static final class Meter extends SparkListener {
    final AtomicLong bytes = new AtomicLong();
    final AtomicInteger jobs = new AtomicInteger();

    @Override
    public void onJobStart(SparkListenerJobStart job) {
      jobs.incrementAndGet();
    }

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      if (task.taskMetrics() != null) {
        bytes.addAndGet(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
      }
    }
  }

  @Test
  void run(@TempDir Path folder) throws IOException {
    SparkSession session =
        Graphs.onLoopback("local[2]").config("spark.memory.fraction", 0.3).getOrCreate();
    session.sparkContext().setCheckpointDir(folder.resolve("checkpoints").toString());
    System.out.println(
        "| Graph | Partitions | Status | Rounds | Jobs | MB shuffled | Spark s | One machine s | Its solver s | Cut, against one machine's |");
    for (String name : System.getProperty("graphs", GRAPHS).split(",", -1)) {
      String[] parts = name.split("-", -1);
      Path file =
          write(generate(parts[0], Integer.parseInt(parts[1])), folder.resolve("edges.csv"));
      compare(
          session,
          name,
          file,
          parts.length > 2 ? OptionalInt.of(Integer.parseInt(parts[2])) : OptionalInt.empty());
    }
    session.stop();
  }

  private static void compare(SparkSession session, String name, Path file, OptionalInt partitions)
      throws IOException {
    long began = System.nanoTime();
    MaxCut problem = MaxCut.of(ProblemFiles.read(file, WeightedGraph.class));
    SdpResult single = Bcm.solver(OPTIONS).solve(problem.relaxation());
    double singleCut = problem.round(single, SearchOptions.defaults()).objective();
    double singleSeconds = (System.nanoTime() - began) / 1e9;
    Meter meter = new Meter();
    session.sparkContext().addSparkListener(meter);
    began = System.nanoTime();
    try (SparkCut cut =
        SparkMaxCut.solve(
            session.read().schema("src long, dst long").csv(file.toString()),
            OPTIONS,
            partitions,
            OptionalInt.empty())) {
      double seconds = (System.nanoTime() - began) / 1e9;
      System.out.printf(
          Locale.ROOT,
          "| %s | %d | %s | %d | %d | %.0f | %.1f | %.1f | %.1f | %.3f |%n",
          name,
          cut.sides().javaRDD().getNumPartitions(),
          cut.termination(),
          cut.rounds(),
          meter.jobs.get(),
          meter.bytes.get() / 1e6,
          seconds,
          singleSeconds,
          single.effort().elapsed().toMillis() / 1e3,
          cut.objective() / singleCut);
      assertThat(single.value()).isLessThanOrEqualTo(cut.bound());
      assertThat(cut.value()).isLessThanOrEqualTo(single.bound());
    }
    session.sparkContext().removeSparkListener(meter);
  }

  private static WeightedGraph generate(String kind, int size) {
    int side = (int) Math.round(Math.sqrt(size));
    return switch (kind) {
      case "mesh" -> Generators.mesh(side, 1);
      case "shuffled" -> Graphs.shuffled(Generators.mesh(side, 1), 1);
      case "random" -> Generators.random(size, 6, 1);
      default ->
          throw new IllegalArgumentException("expected mesh, shuffled or random, not " + kind);
    };
  }

  private static Path write(WeightedGraph graph, Path file) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      graph
          .adjacency()
          .forEachEntry(
              (row, column, weight) -> out.print(row < column ? row + "," + column + "\n" : ""));
    }
    return file;
  }
}
