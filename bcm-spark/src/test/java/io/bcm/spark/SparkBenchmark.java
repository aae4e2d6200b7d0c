package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.Generators;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Times Spark in local mode beside one machine, and prints a table. It is here so that no other
 * module depends on Spark, and runs only when it is named with -Dtest.
 */
class SparkBenchmark {
  /**
   * Notes for each job its stages if it is of ascent, when it begins, and the bytes shuffled up to
   * then.
   */
  private static final class Meter extends SparkListener {
    final List<double[]> ascents = new ArrayList<>();
    private double bytes;
    private int jobs;

    @Override
    public synchronized void onJobStart(SparkListenerJobStart job) {
      jobs++;
      boolean ascent = "bcm: ascent".equals(job.properties().getProperty("spark.job.description"));

      ascents.add(new double[] {ascent ? job.stageIds().size() : 0, job.time() / 1e3, bytes});
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd task) {
      bytes +=
          task.taskMetrics() == null
              ? 0
              : (double) task.taskMetrics().shuffleWriteMetrics().bytesWritten();
    }

    /**
     * Returns the seconds and megabytes a round of each full job of ascent, its checkpoint
     * included.
     */
    synchronized List<double[]> perRound() {
      List<double[]> rounds = new ArrayList<>();
      for (int k = 0; k + 2 < ascents.size(); k++) {
        double[] job = ascents.get(k);
        if (job[0] > 4 && ascents.get(k + 1)[2] > job[2]) {
          rounds.add(
              new double[] {
                (ascents.get(k + 2)[1] - job[1]) / (job[0] - 1),
                (ascents.get(k + 2)[2] - job[2]) / (job[0] - 1) / 1e6
              });
        }
      }
      return rounds;
    }
  }

  @Test
  void run(@TempDir Path folder) {
    SparkSession session =
        Graphs.onLoopback("local[2]").config("spark.memory.fraction", 0.3).getOrCreate();
    session.sparkContext().setCheckpointDir(folder.resolve("checkpoints").toString());
    System.out.println(
        "| Graph | Vertices | Status | Rounds | Jobs | Spark s | First rounds s | Last rounds s | MB a round | One machine s |");
    for (String name :
        System.getProperty("graphs", "mesh-100000,random-100000,mesh-1000000,random-1000000")
            .split(",", -1)) {
      int size = Integer.parseInt(name.substring(name.indexOf('-') + 1));
      WeightedGraph graph =
          name.startsWith("mesh")
              ? Generators.mesh((int) Math.round(Math.sqrt(size)), 1)
              : Generators.random(size, 6, 1);
      SolverOptions options = SolverOptions.defaults().withGap(1e-3);
      SdpResult single = Bcm.solver(options).solve(MaxCut.of(graph).relaxation());
      Dataset<Row> edges = write(session, graph, folder.resolve(name + ".csv"));
      Meter meter = new Meter();
      session.sparkContext().addSparkListener(meter);
      long began = System.nanoTime();
      try (SparkCut cut =
          SparkMaxCut.solve(
              edges, options.withTimeLimit(Duration.ofSeconds(Long.getLong("limit", 3600))), 2)) {
        List<double[]> rounds = meter.perRound();
        int fifth = Math.max(1, rounds.size() / 5);
        System.out.printf(
            Locale.ROOT,
            "| %s | %d | %s | %d | %d | %.1f | %.3f | %.3f | %.3g | %.1f |%n",
            name.substring(0, name.indexOf('-')),
            graph.size(),
            cut.termination(),
            cut.rounds(),
            meter.jobs,
            (System.nanoTime() - began) / 1e9,
            median(rounds.subList(0, fifth), 0),
            median(rounds.subList(rounds.size() - fifth, rounds.size()), 0),
            median(rounds, 1),
            single.effort().elapsed().toMillis() / 1e3);
        assertThat(single.value()).isLessThanOrEqualTo(cut.bound());
        assertThat(cut.value()).isLessThanOrEqualTo(single.bound());
      }
      session.sparkContext().removeSparkListener(meter);
    }
    session.stop();
  }

  private static double median(List<double[]> rounds, int measure) {
    return rounds.stream()
        .mapToDouble(round -> round[measure])
        .sorted()
        .toArray()[rounds.size() / 2];
  }

  private static Dataset<Row> write(SparkSession session, WeightedGraph graph, Path file) {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      graph
          .adjacency()
          .forEachEntry(
              (row, column, weight) -> out.print(row < column ? row + "," + column + "\n" : ""));
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return session.read().schema("src long, dst long").csv(file.toString());
  }
}
