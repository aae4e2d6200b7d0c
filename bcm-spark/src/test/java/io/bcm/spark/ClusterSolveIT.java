package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.Termination;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import java.io.IOException;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Solves that take many rounds. */
class ClusterSolveIT extends LocalSession {
  @ParameterizedTest
  @ValueSource(ints = {2, 7})
  void itAgreesWithOneMachineAndLeavesNothingBehind(int partitions) throws IOException {
    WeightedGraph graph = Generators.random(300, 6, 1);
    try (SparkCut cut = SparkMaxCut.solve(edges(graph), OPTIONS, partitions)) {
      assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(cut.gap()).isLessThanOrEqualTo(1e-3);
      Graphs.assertSound(graph, cut);
    }
    assertNothingIsLeft();
  }

  /** With each side in a partition of its own, plain simultaneous steps would swap for ever. */
  @Test
  void aBipartiteGraphDoesNotOscillate() {
    WeightedGraph graph =
        WeightedGraph.of(
            CostMatrix.dense(20, (row, column) -> (row < 10) == (column < 10) ? 0 : 1));
    try (SparkCut cut = SparkMaxCut.solve(edges(graph), OPTIONS, 2)) {
      assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(cut.objective()).isEqualTo(100);
    }
  }

  @Test
  void theRankGrowsFromTooLowAndAnEarlyStopStillHasATrueBound() {
    WeightedGraph graph = Generators.torus(8, 1);
    try (SparkCut grown =
            SparkMaxCut.solve(edges(graph), OPTIONS, OptionalInt.of(2), OptionalInt.of(1));
        SparkCut stopped = SparkMaxCut.solve(edges(graph), OPTIONS.withMaxEpochs(1), 2)) {
      assertThat(grown.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(grown.rank()).isGreaterThan(1);
      assertThat(stopped.termination()).isEqualTo(Termination.EPOCH_LIMIT);
      Graphs.assertSound(graph, grown);
      Graphs.assertSound(graph, stopped);
    }
  }

  /**
   * At the loose gap the partitions' own bounds are enough; at the tight one, rounds must follow.
   */
  @ParameterizedTest
  @ValueSource(doubles = {2e-2, 1e-3})
  void aMeshWithShuffledIdsIsSplitAlongAShortBoundary(double gap) throws IOException {
    WeightedGraph graph = Graphs.shuffled(Generators.mesh(100, 1), 1);
    try (SparkCut cut = SparkMaxCut.solve(edges(graph), OPTIONS.withGap(gap), 2)) {
      assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(cut.rounds() < 20).isEqualTo(gap > 1e-2);
      Graphs.assertSound(graph, cut);
    }
    assertNothingIsLeft();
  }

  @Test
  void anInterruptDuringAJobLeavesTheAnswerSoFar() {
    WeightedGraph graph = Generators.random(300, 6, 3);
    Thread solving = Thread.currentThread();
    AtomicInteger ascents = new AtomicInteger();
    SparkListener interrupter =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            if ("bcm: ascent".equals(job.properties().getProperty("spark.job.description"))
                && ascents.incrementAndGet() == 4) {
              solving.interrupt();
            }
          }
        };
    session.sparkContext().addSparkListener(interrupter);
    try (SparkCut cut = SparkMaxCut.solve(edges(graph), OPTIONS.withGap(1e-9), 2)) {
      assertThat(Thread.interrupted()).isTrue();
      assertThat(cut.termination()).isEqualTo(Termination.CANCELLED);
      Graphs.assertSound(graph, cut);
    } finally {
      session.sparkContext().removeSparkListener(interrupter);
    }
  }
}
