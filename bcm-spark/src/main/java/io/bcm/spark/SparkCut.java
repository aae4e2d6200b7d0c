package io.bcm.spark;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.Termination;
import io.bcm.api.internal.Log;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * A cut with its bound. Its datasets read cached and checkpointed data, which {@link #close} frees.
 */
public final class SparkCut implements AutoCloseable {
  private final ClusterSolve solve;
  private final Termination termination;
  private final double objective;
  private final Dataset<Row> factor;
  private final Dataset<Row> sides;
  private final List<String> warnings;

  SparkCut(
      EdgeTable table,
      ClusterSolve solve,
      Termination termination,
      Parts<SidePiece> sides,
      double objective) {
    this.solve = solve;
    this.termination = termination;
    this.objective = objective;
    SparkSession session = table.edges.sparkSession();
    factor =
        table.named(
            session.createDataFrame(
                factorRows(solve),
                StructType.fromDDL(
                    "id long not null, row array<double> not null, dual double not null")));
    this.sides =
        table.named(
            session.createDataFrame(
                sideRows(solve.cluster, sides),
                StructType.fromDDL("id long not null, side int not null")));
    long repeats = solve.totals.repeats();
    List<String> all = new ArrayList<>(table.warnings);
    if (repeats > 0) {
      all.add(
          repeats
              + " edges repeat a pair of vertices, and their weights were added; if each edge is listed in both directions, that doubles the cut");
    }
    warnings = List.copyOf(all);
    warnings.forEach(Log::warn);
  }

  private static JavaRDD<Row> factorRows(ClusterSolve solve) {
    double scale = solve.totals.units().scale();
    return solve
        .cluster
        .map(
            solve.ascent.factor.values().zip(solve.bound.dual.values()).rdd().toJavaRDD(),
            (shard, pair) -> {
              FactorPiece piece = pair._1();
              return IntStream.range(0, shard.own)
                  .mapToObj(
                      row ->
                          RowFactory.create(
                              shard.givenId(row),
                              Arrays.copyOfRange(
                                  piece.rows, row * piece.width, row * piece.width + piece.rank),
                              pair._2()[row] / scale))
                  .iterator();
            })
        .flatMap(rows -> rows);
  }

  private static JavaRDD<Row> sideRows(Cluster cluster, Parts<SidePiece> sides) {
    return cluster
        .map(
            sides,
            (shard, piece) ->
                IntStream.range(0, shard.own)
                    .mapToObj(
                        row -> RowFactory.create(shard.givenId(row), piece.rows[row] > 0 ? 1 : 0))
                    .iterator())
        .flatMap(rows -> rows);
  }

  /**
   * Returns what was read in a way that the user might not expect. It is logged too.
   *
   * @since 1.1.0
   */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns each vertex's {@code id} and {@code side}, which is 0 or 1. */
  public Dataset<Row> sides() {
    return sides;
  }

  /** Returns each vertex's {@code id}, its {@code row} of the factor and its {@code dual} entry. */
  public Dataset<Row> factor() {
    return factor;
  }

  /** Returns the weight of the cut. */
  public double objective() {
    return objective;
  }

  /** Returns the relaxation's value at the factor. */
  public double value() {
    return solve.value();
  }

  /** Returns a weight that no cut passes. The dual entries sum to it. */
  public double bound() {
    return solve.bound.bound;
  }

  /** Returns the relative distance of value and bound, as {@link SdpProblem#gap} defines it. */
  public double gap() {
    return solve.totals.units().gap(value(), bound());
  }

  /** Returns how the bound was shown. By Lanczos, it is false with a chance of at most 1e-6. */
  public Certificate.Kind certificateKind() {
    return solve.bound.kind;
  }

  /** Returns why the solve ended. */
  public Termination termination() {
    return termination;
  }

  /** Returns the factor's number of columns. */
  public int rank() {
    return solve.rank();
  }

  /**
   * Returns the number of exchanges between the partitions, those of bound and rounding included.
   */
  public long rounds() {
    return solve.cluster.rounds();
  }

  /** Frees the data behind the datasets, which cannot be used afterwards. */
  @Override
  public void close() {
    solve.cluster.close();
  }

  @Override
  public String toString() {
    return "SparkCut["
        + termination()
        + ", objective "
        + objective()
        + ", bound "
        + bound()
        + ", gap "
        + gap()
        + "]";
  }
}
