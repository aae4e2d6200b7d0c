package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.generate.Generators;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The cases of few rounds; {@link ClusterSolveIT} has those of many. Kryo is at its strictest. */
@Tag("long")
class SparkMaxCutTest extends LocalSession {
  @Override
  SparkSession.Builder builder() {
    return super.builder()
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .config("spark.kryo.registrationRequired", true);
  }

  @Test
  void aSmallGraphAgreesWithOneMachineAndLeavesNothingBehind() throws IOException {
    WeightedGraph graph = Generators.random(300, 6, 1);
    try (SparkCut cut = SparkMaxCut.solve(edges(graph))) {
      assertThat(cut.termination()).isEqualTo(Termination.CERTIFIED);
      assertThat(cut.gap()).isLessThanOrEqualTo(1e-3);
      Graphs.assertSound(graph, cut);
    }
    assertNothingIsLeft();
  }

  @Test
  void anInterruptFromAListenerLeavesTheAnswerSoFar() {
    WeightedGraph graph = Generators.random(300, 6, 2);
    Thread solving = Thread.currentThread();
    List<Double> values = new ArrayList<>();
    SolverOptions options =
        OPTIONS.withListener(
            progress -> {
              values.add(progress.value());
              if (progress.epoch() > 0) {
                solving.interrupt();
              }
            });
    try (SparkCut cut = SparkMaxCut.solve(edges(graph), options, 2)) {
      assertThat(Thread.interrupted()).isTrue();
      assertThat(cut.termination()).isEqualTo(Termination.CANCELLED);
      assertThat(values).isSorted().endsWith(cut.value());
      Graphs.assertSound(graph, cut);
    }
  }

  @Test
  void namesComeBackAndEdgesListedBothWaysAreWarnedOf() {
    List<Row> star = new ArrayList<>();
    for (String leaf : List.of("Zoë", "007", "7")) {
      star.add(RowFactory.create("hub", leaf));
      star.add(RowFactory.create(leaf, "hub"));
    }
    try (SparkCut cut =
        SparkMaxCut.solve(
            session.createDataFrame(star, StructType.fromDDL("src string, dst string")))) {
      assertThat(cut.objective()).isEqualTo(6);
      assertThat(cut.warnings())
          .singleElement()
          .asString()
          .contains("3 edges repeat", "both directions");
      Map<String, Integer> sides = new HashMap<>();
      cut.sides().collectAsList().forEach(row -> sides.put(row.getString(0), row.getInt(1)));
      int hub = sides.get("hub");
      assertThat(sides).isEqualTo(Map.of("hub", hub, "Zoë", 1 - hub, "007", 1 - hub, "7", 1 - hub));
    }
  }
}
