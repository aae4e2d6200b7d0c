package io.bcm.spark;

import io.bcm.api.internal.Require;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/** Checks a table of edges and cuts it into shards. */
final class Sharding {
  private static final int BATCH_EDGES = 1 << 20;

  /** Turns weights into the shards' units, in which the largest is about 4. */
  final double scale;

  final Parts<Shard> shards;

  /** The edges as they were read, which may be freed once the shards are checkpointed. */
  final Parts<EdgeChunk> chunks;

  Sharding(EdgeTable table, OptionalInt partitions, long seed) {
    chunks = Parts.of(table.edges.javaRDD().mapPartitions(Sharding::batches)).cached();
    try {
      Survey survey =
          Parts.of(chunks.values().map(chunk -> new Survey(chunk, seed)))
              .collect("reading")
              .stream()
              .reduce(Survey::plus)
              .orElseThrow(() -> new IllegalArgumentException("the graph is empty: found no edge"));
      Require.that(
          survey.faulty == 0,
          survey.faulty + " edges have a null, or a weight that is NaN or past the limit of 1e280");
      scale = Math.scalb(4.0, -Math.max(-900, Math.getExponent(survey.largest)));
      JavaSparkContext context = JavaSparkContext.fromSparkContext(chunks.values().context());
      double[] executor =
          Parts.of(
                  chunks
                      .values()
                      .coalesce(1)
                      .mapPartitions(
                          unread ->
                              List.of(
                                      new double[] {
                                        (double) Runtime.getRuntime().maxMemory(),
                                        Runtime.getRuntime().availableProcessors()
                                      })
                                  .iterator()))
              .collect("sizing")
              .get(0);
      int cores =
          context
              .getConf()
              .getInt(
                  "spark.executor.cores",
                  (int) Math.min(executor[1], context.defaultParallelism()));
      shards =
          shard(
              chunks.values(),
              new Partitioning(
                  survey, partitions, executor[0], cores, context.defaultParallelism()),
              scale);
    } catch (Throwable failure) {
      chunks.free();
      throw failure;
    }
  }

  private static Parts<Shard> shard(
      JavaRDD<EdgeChunk> edges, Partitioning partitioning, double scale) {
    Ranges ranges = partitioning.ranges;
    JavaPairRDD<Integer, EdgeChunk> addressed =
        partitioning.renumbers
            ? edges.coalesce(1).mapPartitionsToPair(all -> renumber(EdgeChunk.joined(all), ranges))
            : edges.flatMapToPair(batch -> address(route(batch, ranges)));
    return Parts.of(
        Parts.shuffled(addressed, ranges.partitions())
            .mapPartitionsWithIndex(
                (partition, chunks) ->
                    List.of(new Shard(partition, ranges, EdgeChunk.joined(chunks), scale))
                        .iterator(),
                false));
  }

  /** An edge with a null gets the weight NaN. */
  private static Iterator<EdgeChunk> batches(Iterator<Row> rows) {
    return Stream.generate(
            () -> {
              EdgeChunk batch = new EdgeChunk();
              while (batch.size < BATCH_EDGES && rows.hasNext()) {
                Row edge = rows.next();
                if (edge.anyNull()) {
                  batch.add(0, 0, Double.NaN);
                } else {
                  batch.add(edge.getLong(0), edge.getLong(1), edge.getDouble(2));
                }
              }
              return batch.trimmed();
            })
        .takeWhile(batch -> batch.size > 0)
        .iterator();
  }

  private static Iterator<Tuple2<Integer, EdgeChunk>> renumber(EdgeChunk all, Ranges ranges) {
    Locality.Renumbered renumbered = new Locality(all).renumber(ranges.partitions());
    EdgeChunk[] chunks = route(renumbered.edges(), ranges);
    for (int partition = 0; partition < chunks.length; partition++) {
      chunks[partition].oldIds = renumbered.oldIds().get(partition);
    }
    return address(chunks);
  }

  /** Gives each edge to the owners of its ends, as one that begins at an own vertex. */
  private static EdgeChunk[] route(EdgeChunk batch, Ranges ranges) {
    EdgeChunk[] chunks =
        Stream.generate(EdgeChunk::new).limit(ranges.partitions()).toArray(EdgeChunk[]::new);
    for (int edge = 0; edge < batch.size; edge++) {
      int one = ranges.partitionOf(batch.from[edge]);
      int other = ranges.partitionOf(batch.to[edge]);
      chunks[one].add(batch.from[edge], batch.to[edge], batch.weight[edge]);
      if (other != one) {
        chunks[other].add(batch.to[edge], batch.from[edge], batch.weight[edge]);
      }
    }
    return chunks;
  }

  private static Iterator<Tuple2<Integer, EdgeChunk>> address(EdgeChunk[] chunks) {
    return IntStream.range(0, chunks.length)
        .filter(k -> chunks[k].size > 0)
        .mapToObj(k -> new Tuple2<>(k, chunks[k].trimmed()))
        .iterator();
  }
}
