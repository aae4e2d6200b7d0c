package io.bcm.spark;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import scala.Tuple2;

/**
 * Runs rounds on the shards. A round is one shuffle, which carries boundary rows and partial sums,
 * so several rounds make one job with no word from the driver. Each job ends in a checkpoint.
 */
final class Cluster {
  private final Parts<Shard> shards;
  private final List<Parts<?>> between = new ArrayList<>();
  private final List<Parts<?>> kept = new ArrayList<>();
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

  Cluster(Parts<Shard> shards) {
    this.shards = shards;
  }

  long rounds() {
    return rounds;
  }

  /** Checkpoints the shards, and returns what each says of itself. */
  <R> List<R> open(Start<R> question) {
    shards.cached().checkpoint();
    kept.add(shards);
    return Parts.of(shards.values().map(question::apply)).collect("sharding");
  }

  <P> Parts<P> start(Start<P> start) {
    return cached(shards.values().map(start::apply));
  }

  <P, R> JavaRDD<R> map(Parts<P> pieces, Local<P, R> work) {
    return map(pieces.values(), work);
  }

  <P, R> JavaRDD<R> map(JavaRDD<P> pieces, Local<P, R> work) {
    return shards.values().zip(pieces).map(pair -> work.apply(pair._1(), pair._2()));
  }

  /** Caches pieces, which the next round reads twice, until the job is over. */
  <P> Parts<P> cached(JavaRDD<P> pieces) {
    Parts<P> parts = Parts.of(pieces).cached();
    between.add(parts);
    return parts;
  }

  <P extends Piece> Parts<P> round(Parts<P> pieces, Receive<P> receive) {
    return round(pieces, false, receive);
  }

  /**
   * Runs a round whose ghosts are in single precision. That may steer an ascent, but no value or
   * bound.
   */
  <P extends Piece> Parts<P> roughRound(Parts<P> pieces, Receive<P> receive) {
    return round(pieces, true, receive);
  }

  private <P extends Piece> Parts<P> round(Parts<P> pieces, boolean rough, Receive<P> receive) {
    rounds++;
    JavaPairRDD<Shard, P> both = shards.values().zip(pieces.values());
    JavaRDD<Message> inbox =
        Parts.shuffled(
            both.flatMapToPair(pair -> send(pair._1(), pair._2(), rough)), both.getNumPartitions());
    return cached(
        both.zipPartitions(
            inbox,
            (pairs, messages) -> {
              Tuple2<Shard, P> pair = pairs.next();
              // Spark releases its hold on a cached block only when its iterator is used up.
              Require.that(!pairs.hasNext(), "a partition holds one shard");
              return List.of(deliver(pair._1(), pair._2(), messages, receive)).iterator();
            }));
  }

  private static Iterator<Tuple2<Integer, Message>> send(Shard shard, Piece piece, boolean rough) {
    return IntStream.range(0, shard.needed.length)
        .filter(target -> piece.shares().length > 0 || shard.needed[target].length > 0)
        .mapToObj(
            target ->
                new Tuple2<>(
                    target, new Message(shard.partition, piece, shard.needed[target], rough)))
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
          message.copyTo(withGhosts, shard.ghostStart[message.sender] * piece.width);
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
  <P, R> List<R> commit(String description, Parts<P> pieces, Local<P, R> question) {
    pieces.checkpoint();
    List<R> answers = Parts.of(map(pieces, question)).collect(description);
    between.remove(pieces);
    kept.add(pieces);
    between.forEach(Parts::free);
    between.clear();
    return answers;
  }

  /** Frees committed pieces. Pieces that were never committed are free already. */
  void release(Parts<?> pieces) {
    if (kept.remove(pieces)) {
      pieces.free();
    }
  }

  void close() {
    between.forEach(Parts::free);
    List.copyOf(kept).forEach(this::release);
  }

  /** Rows for another partition's ghosts, in one of two precisions. */
  private static final class Message implements Serializable {
    private static final long serialVersionUID = 1;

    final int sender;
    final double[] shares;
    private final double[] exact;
    private final float[] rough;

    Message(int sender, Piece piece, int[] rows, boolean isRough) {
      this.sender = sender;
      shares = piece.shares();
      int width = piece.width;
      exact = new double[isRough ? 0 : Math.multiplyExact(rows.length, width)];
      rough = new float[isRough ? Math.multiplyExact(rows.length, width) : 0];
      for (int k = 0; k < rows.length; k++) {
        if (isRough) {
          for (int column = 0; column < width; column++) {
            rough[k * width + column] = (float) piece.rows[rows[k] * width + column];
          }
        } else {
          System.arraycopy(piece.rows, rows[k] * width, exact, k * width, width);
        }
      }
    }

    void copyTo(double[] target, int offset) {
      System.arraycopy(exact, 0, target, offset, exact.length);
      for (int k = 0; k < rough.length; k++) {
        target[offset + k] = rough[k];
      }
    }
  }
}
