package io.bcm.spark;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.sweep.Coupling;
import io.bcm.manifold.internal.sweep.SweepPlan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One partition of the graph: its own rows, then its ghosts, which are the neighbours that other
 * partitions own. Ghosts are in the order of their ids, as are the rows that are sent to fill them.
 */
final class Shard implements Serializable {
  private static final long serialVersionUID = 1;

  /** Keeps every row in the certificate, and underflow out of it. */
  private static final double LEAST_WEIGHT = 1e-100;

  final int partition;
  final int own;

  /** The ids of the own rows and then of the ghosts. */
  final long[] ids;

  /** The own rows of C = −scale · W/4, over all those columns. */
  final Csr coupling;

  /** At least each own row's sum of magnitudes. */
  final double[] weights;

  /** Null if there is no own row. */
  final @Nullable SweepPlan plan;

  /** For each partition: the own rows that it needs, and where its rows begin among the ghosts. */
  final int[][] needed;

  final int[] ghostStart;

  /** The edges that repeat a pair; one between two partitions counts half. */
  final double repeats;

  private final long[] oldIds;

  /** Builds the shard from the edges that begin at its vertices. One inside it comes once. */
  Shard(int partition, Ranges ranges, EdgeChunk edges, double scale) {
    this.partition = partition;
    oldIds = edges.oldIds;
    LongIndex index = numbered(partition, ranges, edges);
    ids = index.toArray();
    ghostStart = new int[ranges.partitions() + 1];
    own = (int) Arrays.stream(ids).filter(id -> ranges.partitionOf(id) == partition).count();
    Arrays.stream(ids, own, ids.length).forEach(id -> ghostStart[ranges.partitionOf(id) + 1]++);
    ghostStart[0] = own;
    Arrays.parallelPrefix(ghostStart, Integer::sum);
    Triplets all = new Triplets(Math.max(1, ids.length));
    BitSet[] neededBy =
        Stream.generate(BitSet::new).limit(ranges.partitions()).toArray(BitSet[]::new);
    double ends = 0;
    for (int edge = 0; edge < edges.size; edge++) {
      int row = index.indexOf(edges.from[edge]);
      int column = index.indexOf(edges.to[edge]);
      if (column >= own) {
        neededBy[ranges.partitionOf(edges.to[edge])].set(row);
      }
      if (row != column && edges.weight[edge] != 0) {
        all.addSymmetric(row, column, -scale * edges.weight[edge] / 4);
        ends += column < own ? 2 : 1;
      }
    }
    Csr square = all.toMatrix().sparse;
    plan =
        own == 0
            ? null
            : new SweepPlan(own == ids.length ? square : square.restricted(Csr.identity(own)), 1);
    int[] order = Csr.identity(square.rows());
    if (plan != null) {
      System.arraycopy(plan.order, 0, order, 0, own);
    }
    long[] unordered = ids.clone();
    Arrays.setAll(ids, row -> unordered[order[row]]);
    int[] position = Csr.inverse(order);
    needed =
        Arrays.stream(neededBy)
            .map(rows -> rows.stream().map(row -> position[row]).toArray())
            .toArray(int[][]::new);
    square = square.permuted(order);
    coupling =
        new Csr(
            Arrays.copyOf(square.start, own + 1),
            Arrays.copyOf(square.column, square.start[own]),
            Arrays.copyOf(square.value, square.start[own]));
    repeats = (ends - coupling.entries()) / 2;
    weights =
        Coupling.sparse(coupling, List.of(), null, Kernels.plain(), new Workers(1)).rowWeights(1);
    Arrays.setAll(weights, row -> Math.max(LEAST_WEIGHT, weights[row]));
  }

  /** Numbers the own vertices and then the ghosts, each in the order of their ids. */
  private static LongIndex numbered(int partition, Ranges ranges, EdgeChunk edges) {
    LongIndex seen = new LongIndex();
    for (int edge = 0; edge < edges.size; edge++) {
      seen.indexOf(edges.from[edge]);
      seen.indexOf(edges.to[edge]);
    }
    long[] sorted = seen.toArray();
    Arrays.sort(sorted);
    LongIndex index = new LongIndex();
    Arrays.stream(sorted).filter(id -> ranges.partitionOf(id) == partition).forEach(index::indexOf);
    Arrays.stream(sorted).forEach(index::indexOf);
    return index;
  }

  /** Returns the id that the user gave an own row. */
  long givenId(int row) {
    return oldIds.length == 0 ? ids[row] : oldIds[(int) (ids[row] - Ranges.firstNumber(partition))];
  }

  /** Returns the cost of the edges inside the shard, with the diagonal of all its edges. */
  CostMatrix inside() {
    Csr kept =
        new Csr(new int[own + 1], new int[coupling.entries()], new double[coupling.entries()]);
    for (int row = 0; row < own; row++) {
      int length = 0;
      // Columns ascend, so the ghosts come last.
      while (length < degree(row) && coupling.column[coupling.start[row] + length] < own) {
        length++;
      }
      System.arraycopy(coupling.column, coupling.start[row], kept.column, kept.start[row], length);
      System.arraycopy(coupling.value, coupling.start[row], kept.value, kept.start[row], length);
      kept.start[row + 1] = kept.start[row] + length;
    }
    Csr trimmed =
        new Csr(
            kept.start,
            Arrays.copyOf(kept.column, kept.entries()),
            Arrays.copyOf(kept.value, kept.entries()));
    return StoredMatrix.adoptSparse(
        IntStream.range(0, own).mapToDouble(this::diagonal).toArray(), trimmed);
  }

  /** Returns whether the shard is a piece of a mesh: narrow inside, and with a short boundary. */
  boolean isMeshLike() {
    return plan != null && plan.meshLike && (ids.length - own) * 4L <= own;
  }

  int degree(int row) {
    return coupling.start[row + 1] - coupling.start[row];
  }

  /** Returns the sum of a row's magnitudes towards other partitions, to within one rounding. */
  double cutWeight(int row) {
    Sum sum = new Sum();
    for (int k = coupling.start[row + 1] - 1;
        k >= coupling.start[row] && coupling.column[k] >= own;
        k--) {
      sum.add(Math.abs(coupling.value[k]));
    }
    return sum.value();
  }

  /** Returns an own row's entry on the diagonal of the scaled Laplacian over 4. */
  double diagonal(int row) {
    Sum sum = new Sum();
    for (int k = coupling.start[row]; k < coupling.start[row + 1]; k++) {
      sum.add(-coupling.value[k]);
    }
    return sum.value();
  }

  /** Returns the own rows of C·x. */
  double[] multiply(double[] x, int width) {
    double[] product = new double[own * width];
    (width % Kernels.PADDING == 0 ? Kernels.best() : Kernels.plain())
        .sparseRows(coupling, 0, own, x, width, product, 0);
    return product;
  }

  /** Returns this partition's stream of random numbers for one purpose. */
  SplittableRandom random(long seed) {
    return new SplittableRandom(
        new SplittableRandom(new SplittableRandom(seed).nextLong() + partition).nextLong());
  }
}
