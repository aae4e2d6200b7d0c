package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Kills one of two real executor processes in the middle of a solve. */
class ExecutorLossIT {
  @Test
  void theAnswerIsStillCertifiedAndRight(@TempDir Path folder) throws Exception {
    // Spark's launcher wants a distribution; the executors get their classes from this test's path.
    Path home = Files.createDirectories(Path.of(System.getenv("SPARK_HOME"), "jars")).getParent();
    Files.writeString(home.resolve("RELEASE"), "");
    SparkSession session =
        Graphs.onLoopback("local-cluster[2,1,1024]")
            .config("spark.executor.extraClassPath", System.getProperty("java.class.path"))
            .getOrCreate();
    try {
      JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
      context.setCheckpointDir(folder.toString());
      Set<Long> executors = new HashSet<>();
      for (int tries = 0; executors.size() < 2 && tries < 600; tries++) {
        executors.addAll(
            context
                .parallelize(List.of(1, 2, 3, 4), 4)
                .map(unused -> ProcessHandle.current().pid())
                .collect());
        Thread.sleep(100);
      }
      assertThat(executors).hasSize(2);
      ProcessHandle victim =
          ProcessHandle.current()
              .descendants()
              .filter(process -> executors.contains(process.pid()))
              .findFirst()
              .orElseThrow();
      AtomicInteger ascents = new AtomicInteger();
      AtomicInteger jobsAfterLoss = new AtomicInteger();
      AtomicBoolean lost = new AtomicBoolean();
      session
          .sparkContext()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onJobStart(SparkListenerJobStart job) {
                  jobsAfterLoss.addAndGet(lost.get() ? 1 : 0);
                  if ("bcm: ascent".equals(job.properties().getProperty("spark.job.description"))
                      && ascents.incrementAndGet() == 5) {
                    victim.destroyForcibly();
                  }
                }

                @Override
                public void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
                  lost.set(true);
                }
              });
      WeightedGraph graph = Generators.random(2000, 6, 1);
      try (SparkCut cut =
          SparkMaxCut.solve(
              Graphs.edges(session, graph), SolverOptions.defaults().withGap(1e-3), 4)) {
        assertThat(victim.isAlive()).isFalse();
        assertThat(jobsAfterLoss).hasValueGreaterThan(3);
        assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
        Graphs.assertSound(graph, cut);
      }
    } finally {
      session.stop();
    }
  }
}
