package io.bcm.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.hipparchus.linear.ArrayRealVector;

/**
 * Graphs as datasets, with ids that do not fit an int, and the single machine's verdict on a cut.
 */
final class Graphs {
  private static final long STRIDE = 10_000_000_019L;

  private Graphs() {}

  static SparkSession.Builder onLoopback(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2);
  }

  static Dataset<Row> edges(SparkSession session, WeightedGraph graph) {
    List<Row> rows = new ArrayList<>();
    IntStream.range(0, graph.size())
        .forEach(
            vertex ->
                rows.add(RowFactory.create((vertex - 5) * STRIDE, (vertex - 5) * STRIDE, 7.0)));
    graph
        .adjacency()
        .forEachEntry(
            (row, column, weight) ->
                rows.add(RowFactory.create((row - 5) * STRIDE, (column - 5) * STRIDE, weight / 2)));
    return session.createDataFrame(rows, StructType.fromDDL("src long, dst long, weight double"));
  }

  /** Returns the graph with its vertices numbered at random. */
  static WeightedGraph shuffled(WeightedGraph graph, long seed) {
    List<Integer> numbers = IntStream.range(0, graph.size()).boxed().collect(Collectors.toList());
    Collections.shuffle(numbers, new Random(seed));
    CostMatrix.Builder adjacency = CostMatrix.builder(graph.size());
    graph
        .adjacency()
        .forEachEntry(
            (row, column, weight) -> {
              if (row < column) {
                adjacency.addSymmetric(numbers.get(row), numbers.get(column), weight);
              }
            });
    return WeightedGraph.of(adjacency.build());
  }

  static void assertSound(WeightedGraph graph, SparkCut cut) {
    MaxCut problem = MaxCut.of(graph);
    SdpResult single = Bcm.solve(problem.relaxation());
    assertThat(cut.value()).isLessThanOrEqualTo(single.bound());
    assertThat(cut.bound()).isGreaterThanOrEqualTo(single.value());
    assertThat(cut.gap())
        .isCloseTo(problem.relaxation().gap(cut.value(), cut.bound()), within(1e-9));

    List<Row> rows = cut.factor().orderBy("id").collectAsList();
    double[] x =
        rows.stream()
            .flatMap(row -> row.<Double>getList(1).stream())
            .mapToDouble(entry -> entry)
            .toArray();
    double[] dual = rows.stream().mapToDouble(row -> row.getDouble(2)).toArray();
    assertThat(
            new ArrayRealVector(x)
                .dotProduct(
                    new ArrayRealVector(problem.relaxation().cost().multiply(x, cut.rank()))))
        .isCloseTo(cut.value(), within(1e-8));
    assertThat(Arrays.stream(dual).sum()).isCloseTo(cut.bound(), within(1e-8));
    assertThat(
            Bcm.verify(problem.relaxation(), dual, SolverOptions.defaults().withGap(1e-9)).bound())
        .isLessThanOrEqualTo(cut.bound() * (1 + 1e-9));

    List<Row> sides = cut.sides().orderBy("id").collectAsList();
    boolean[] assignment = new boolean[graph.size()];
    IntStream.range(0, graph.size())
        .forEach(vertex -> assignment[vertex] = sides.get(vertex).getInt(1) == 1);
    assertThat(cut.objective())
        .isCloseTo(problem.objective(assignment), within(1e-8))
        .isGreaterThanOrEqualTo(0.9 * problem.solve().objective());
  }
}
