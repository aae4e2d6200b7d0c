package io.bcm.spark;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.Termination;
import java.util.Arrays;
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
  private final double scale;
  private final Dataset<Row> factor;
  private final Dataset<Row> sides;

  SparkCut(
      SparkSession session,
      ClusterSolve solve,
      Termination termination,
      JavaRDD<SidePiece> sides,
      double objective,
      double scale) {
    this.solve = solve;
    this.termination = termination;
    this.objective = objective / scale;
    this.scale = scale;
    factor =
        session.createDataFrame(
            factorRows(solve, scale),
            StructType.fromDDL(
                "id long not null, row array<double> not null, dual double not null"));
    this.sides =
        session.createDataFrame(
            sideRows(solve.cluster, sides),
            StructType.fromDDL("id long not null, side int not null"));
  }

  private static JavaRDD<Row> factorRows(ClusterSolve solve, double scale) {
    double shift = solve.isTrivial() ? 0 : solve.safeShift();
    boolean withMultipliers = solve.kind == Certificate.Kind.LANCZOS;
    return solve
        .cluster
        .map(
            solve.factor,
            (shard, piece) -> {
              double[] multipliers =
                  withMultipliers ? piece.multipliers(shard) : new double[shard.own];
              return IntStream.range(0, shard.own)
                  .mapToObj(
                      row ->
                          RowFactory.create(
                              shard.ids[row],
                              Arrays.copyOfRange(
                                  piece.rows, row * piece.width, row * piece.width + piece.rank),
                              (shard.diagonal(row) + multipliers[row] + shift * shard.weights[row])
                                  / scale))
                  .iterator();
            })
        .flatMap(rows -> rows);
  }

  private static JavaRDD<Row> sideRows(Cluster cluster, JavaRDD<SidePiece> sides) {
    return cluster
        .map(
            sides,
            (shard, piece) ->
                IntStream.range(0, shard.own)
                    .mapToObj(row -> RowFactory.create(shard.ids[row], piece.rows[row] > 0 ? 1 : 0))
                    .iterator())
        .flatMap(rows -> rows);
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
    return (solve.trace + solve.value) / scale;
  }

  /** Returns a weight that no cut passes. The dual entries sum to it. */
  public double bound() {
    return solve.isTrivial() ? 0 : solve.bound() / scale;
  }

  /** Returns the relative distance of value and bound, as {@link SdpProblem#gap} defines it. */
  public double gap() {
    return solve.isTrivial() ? 0 : solve.gap();
  }

  /** Returns how the bound was shown. By Lanczos, it is false with a chance of at most 1e-6. */
  public Certificate.Kind certificateKind() {
    return solve.kind;
  }

  /** Returns why the solve ended. */
  public Termination termination() {
    return termination;
  }

  /** Returns the factor's number of columns. */
  public int rank() {
    return solve.rank;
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
}
