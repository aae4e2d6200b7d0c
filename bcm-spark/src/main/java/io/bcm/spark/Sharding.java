package io.bcm.spark;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.count_if;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.not;

import io.bcm.api.internal.Require;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import scala.Tuple2;

/** Checks a dataset of edges and cuts it into shards. */
final class Sharding {
  private static final int BATCH_EDGES = 1 << 20;
  private static final int SAMPLES_EACH = 500;
  private static final List<DataType> WHOLE =
      List.of(DataTypes.LongType, DataTypes.IntegerType, DataTypes.ShortType, DataTypes.ByteType);

  /** Turns weights into the shards' units, in which the largest is about 4. */
  final double scale;

  final JavaRDD<Shard> shards;

  Sharding(Dataset<Row> input, int partitions, long seed) {
    Dataset<Row> edges = typed(input);
    Row facts =
        edges
            .agg(
                count(lit(1)),
                max(abs(col("weight"))),
                count_if(
                    col("src")
                        .isNull()
                        .or(col("dst").isNull())
                        .or(col("weight").isNull())
                        .or(not(abs(col("weight")).leq(1e280)))))
            .head();
    Require.that(facts.getLong(0) > 0, "the graph is empty: found no edge");
    Require.that(
        facts.getLong(2) == 0,
        facts.getLong(2)
            + " edges have a null, or a weight that is NaN or past the limit of 1e280");
    scale = Math.scalb(4.0, -Math.max(-900, Math.getExponent(facts.getDouble(1))));
    double share = Math.min(1, (double) SAMPLES_EACH * partitions / facts.getLong(0));
    List<Long> sample =
        edges
            .javaRDD()
            .sample(false, share, seed)
            .flatMap(edge -> List.of(edge.getLong(0), edge.getLong(1)).iterator())
            .collect();
    shards = shard(edges.javaRDD(), new Ranges(sample, partitions), scale);
  }

  private static Dataset<Row> typed(Dataset<Row> input) {
    Map<String, DataType> types = new HashMap<>();
    Arrays.stream(input.schema().fields())
        .forEach(field -> types.put(field.name().toLowerCase(Locale.ROOT), field.dataType()));
    for (String name : List.of("src", "dst")) {
      Require.that(
          types.containsKey(name) && WHOLE.contains(types.get(name)),
          "expected a column '"
              + name
              + "' of whole numbers, found "
              + input.schema().simpleString());
    }
    Require.that(
        !types.containsKey("weight") || types.get("weight") instanceof NumericType,
        "expected the column 'weight' to hold numbers");
    return input.select(
        col("src").cast("long").as("src"),
        col("dst").cast("long").as("dst"),
        (types.containsKey("weight") ? col("weight") : lit(1)).cast("double").as("weight"));
  }

  private static JavaRDD<Shard> shard(JavaRDD<Row> edges, Ranges ranges, double scale) {
    return edges
        .mapPartitions(Sharding::batches)
        .flatMapToPair(batch -> route(batch, ranges))
        .partitionBy(new HashPartitioner(ranges.partitions()))
        .values()
        .mapPartitionsWithIndex(
            (partition, chunks) -> {
              EdgeChunk all = new EdgeChunk();
              chunks.forEachRemaining(all::addAll);
              return List.of(new Shard(partition, ranges, all, scale)).iterator();
            },
            false);
  }

  private static Iterator<EdgeChunk> batches(Iterator<Row> rows) {
    return Stream.generate(
            () -> {
              EdgeChunk batch = new EdgeChunk();
              while (batch.size < BATCH_EDGES && rows.hasNext()) {
                Row edge = rows.next();
                batch.add(edge.getLong(0), edge.getLong(1), edge.getDouble(2));
              }
              return batch;
            })
        .takeWhile(batch -> batch.size > 0)
        .iterator();
  }

  /** Sends each edge to the owners of both its ends. */
  private static Iterator<Tuple2<Integer, EdgeChunk>> route(EdgeChunk batch, Ranges ranges) {
    EdgeChunk[] chunks =
        Stream.generate(EdgeChunk::new).limit(ranges.partitions()).toArray(EdgeChunk[]::new);
    for (int edge = 0; edge < batch.size; edge++) {
      chunks[ranges.partitionOf(batch.from[edge])].add(
          batch.from[edge], batch.to[edge], batch.weight[edge]);
      chunks[ranges.partitionOf(batch.to[edge])].add(
          batch.to[edge], batch.from[edge], batch.weight[edge]);
    }
    return IntStream.range(0, chunks.length)
        .filter(k -> chunks[k].size > 0)
        .mapToObj(k -> new Tuple2<>(k, chunks[k].trimmed()))
        .iterator();
  }
}
