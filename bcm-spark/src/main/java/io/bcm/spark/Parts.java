package io.bcm.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SerializableWritable;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;

/**
 * An RDD whose elements are {@link Boxed}, so that it can be cached, checkpointed, shuffled and
 * collected.
 */
final class Parts<P> {
  private final JavaRDD<SerializableWritable<Boxed>> boxes;

  private Parts(JavaRDD<SerializableWritable<Boxed>> boxes) {
    this.boxes = boxes;
  }

  static <P> Parts<P> of(JavaRDD<P> values) {
    return new Parts<>(values.map(Boxed::of));
  }

  /** Sends each value to the partition of its number. */
  static <P> JavaRDD<P> shuffled(JavaPairRDD<Integer, P> addressed, int partitions) {
    return addressed
        .mapValues(Boxed::of)
        .partitionBy(new HashPartitioner(partitions))
        .values()
        .map(Boxed::<P>open);
  }

  JavaRDD<P> values() {
    return boxes.map(Boxed::<P>open);
  }

  Parts<P> cached() {
    boxes.persist(StorageLevel.MEMORY_AND_DISK());
    return this;
  }

  /** Cuts the lineage when the next job has computed these. */
  void checkpoint() {
    boxes.checkpoint();
  }

  List<P> collect(String description) {
    return job(boxes.context(), description, boxes::collect).stream().map(Boxed::<P>open).toList();
  }

  /**
   * Runs an action to its end on another thread, since Spark answers an interrupt by throwing. The
   * caller stays interrupted.
   */
  static <R> R job(SparkContext context, String description, Supplier<R> action) {
    try {
      return CompletableFuture.supplyAsync(
              () -> {
                context.setJobDescription("bcm: " + description);
                return action.get();
              },
              task -> new Thread(task, "bcm-spark-job").start())
          .join();
    } catch (CompletionException failure) {
      throw Parts.<RuntimeException>asItIs(Objects.requireNonNullElse(failure.getCause(), failure));
    }
  }

  /**
   * Spark throws checked exceptions without declaring them, and callers catch them by their class.
   */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> RuntimeException asItIs(Throwable failure) throws T {
    throw (T) failure;
  }

  /** Frees the cache and any checkpoint. */
  void free() {
    job(boxes.context(), "freeing", () -> boxes.unpersist(false));
    if (boxes.getCheckpointFile().isPresent()) {
      Path folder = new Path(boxes.getCheckpointFile().get());
      try {
        folder.getFileSystem(boxes.context().hadoopConfiguration()).delete(folder, true);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }
}
