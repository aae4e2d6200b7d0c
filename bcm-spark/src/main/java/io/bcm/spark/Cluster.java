package io.bcm.spark;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Runs rounds on the shards. A round is one shuffle, which carries boundary rows and partial sums,
 * so several rounds make one job with no word from the driver. Each job ends in a checkpoint.
 */
final class Cluster {
  private final JavaRDD<Shard> shards;
  private final List<JavaRDD<?>> between = new ArrayList<>();
  private final List<JavaRDD<?>> kept = new ArrayList<>();
  private long rounds;

  /** Work on one partition. */
  @FunctionalInterface
  interface Local<P, R> extends Serializable {
    R apply(Shard shard, P piece);
  }

  /** Makes a partition's first piece. */
  @FunctionalInterface
  interface Start<P> extends Serializable {
    P apply(Shard shard);
  }

  /**
   * Work after an exchange, given the piece's rows followed by its ghosts', and the shares' sums.
   */
  @FunctionalInterface
  interface Receive<P> extends Serializable {
    P apply(Shard shard, P piece, double[] withGhosts, double[] sums);
  }

  Cluster(JavaRDD<Shard> shards) {
    this.shards = shards;
  }

  long rounds() {
    return rounds;
  }

  /** Checkpoints the shards, and returns what each says of itself. */
  <R> List<R> open(Start<R> question) {
    shards.persist(StorageLevel.MEMORY_AND_DISK()).checkpoint();
    kept.add(shards);
    return shards.map(question::apply).collect();
  }

  <P> JavaRDD<P> start(Start<P> start) {
    return cached(shards.map(start::apply));
  }

  <P, R> JavaRDD<R> map(JavaRDD<P> pieces, Local<P, R> work) {
    return shards.zip(pieces).map(pair -> work.apply(pair._1(), pair._2()));
  }

  /** Caches pieces, which the next round reads twice, until the job is over. */
  <P> JavaRDD<P> cached(JavaRDD<P> pieces) {
    between.add(pieces.persist(StorageLevel.MEMORY_AND_DISK()));
    return pieces;
  }

  <P extends Piece> JavaRDD<P> round(JavaRDD<P> pieces, Receive<P> receive) {
    rounds++;
    JavaRDD<Message> inbox =
        shards
            .zip(pieces)
            .flatMapToPair(pair -> send(pair._1(), pair._2()))
            .partitionBy(new HashPartitioner(shards.getNumPartitions()))
            .values();
    return cached(
        shards
            .zip(pieces)
            .zipPartitions(
                inbox,
                (pairs, messages) -> {
                  Tuple2<Shard, P> pair = pairs.next();
                  // Spark releases its hold on a cached block only when its iterator is used up.
                  Require.that(!pairs.hasNext(), "a partition holds one shard");
                  return List.of(deliver(pair._1(), pair._2(), messages, receive)).iterator();
                }));
  }

  private static Iterator<Tuple2<Integer, Message>> send(Shard shard, Piece piece) {
    double[] shares = piece.shares();
    return IntStream.range(0, shard.needed.length)
        .filter(target -> shares.length > 0 || shard.needed[target].length > 0)
        .mapToObj(
            target -> {
              double[] rows = new double[shard.needed[target].length * piece.width];
              for (int k = 0; k < shard.needed[target].length; k++) {
                System.arraycopy(
                    piece.rows,
                    shard.needed[target][k] * piece.width,
                    rows,
                    k * piece.width,
                    piece.width);
              }
              return new Tuple2<>(target, new Message(shard.partition, rows, shares));
            })
        .iterator();
  }

  private static <P extends Piece> P deliver(
      Shard shard, P piece, Iterator<Message> messages, Receive<P> receive) {
    double[] withGhosts =
        Arrays.copyOf(piece.rows, Math.multiplyExact(shard.ids.length, piece.width));
    // Summing in the senders' order gives every partition the same bits.
    Map<Integer, double[]> shares = new TreeMap<>();
    messages.forEachRemaining(
        message -> {
          System.arraycopy(
              message.rows,
              0,
              withGhosts,
              shard.ghostStart[message.sender] * piece.width,
              message.rows.length);
          shares.put(message.sender, message.shares);
        });
    return receive.apply(shard, piece, withGhosts, sum(shares.values()));
  }

  static double[] sum(Collection<double[]> parts) {
    double[] sums = new double[parts.isEmpty() ? 0 : parts.iterator().next().length];
    Arrays.setAll(sums, k -> Sum.of(parts.stream().mapToDouble(part -> part[k]).toArray()));
    return sums;
  }

  /** Runs the rounds that lead to cached pieces, cuts their lineage, and asks each a question. */
  <P, R> List<R> commit(String description, JavaRDD<P> pieces, Local<P, R> question) {
    String before = shards.context().getLocalProperty("spark.job.description");
    shards.context().setJobDescription("bcm: " + description);
    try {
      pieces.checkpoint();
      List<R> answers = map(pieces, question).collect();
      between.remove(pieces);
      kept.add(pieces);
      between.forEach(passed -> passed.unpersist(false));
      between.clear();
      return answers;
    } finally {
      shards.context().setJobDescription(before);
    }
  }

  /**
   * Frees committed pieces, with their checkpoint. Pieces that were never committed are free
   * already.
   */
  void release(JavaRDD<?> pieces) {
    if (!kept.remove(pieces)) {
      return;
    }
    pieces.unpersist(false);
    if (pieces.getCheckpointFile().isPresent()) {
      Path folder = new Path(pieces.getCheckpointFile().get());
      try {
        folder.getFileSystem(shards.context().hadoopConfiguration()).delete(folder, true);
      } catch (IOException failure) {
        throw new UncheckedIOException(failure);
      }
    }
  }

  void close() {
    between.forEach(passed -> passed.unpersist(false));
    List.copyOf(kept).forEach(this::release);
  }

  private static final class Message implements Serializable {
    private static final long serialVersionUID = 1;

    final int sender;
    final double[] rows;
    final double[] shares;

    Message(int sender, double[] rows, double[] shares) {
      this.sender = sender;
      this.rows = rows;
      this.shares = shares;
    }
  }
}
