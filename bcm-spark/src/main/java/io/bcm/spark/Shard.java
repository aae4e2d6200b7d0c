package io.bcm.spark;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.sweep.SweepPlan;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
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

  /** Builds the shard from the edges that begin at its vertices. */
  Shard(int partition, Ranges ranges, EdgeChunk edges, double scale) {
    this.partition = partition;
    long[] ownIds = distinct(Arrays.copyOf(edges.from, edges.size));
    long[] ghostIds =
        distinct(
            Arrays.stream(edges.to, 0, edges.size)
                .filter(id -> ranges.partitionOf(id) != partition)
                .toArray());
    own = ownIds.length;
    ids = Arrays.copyOf(ownIds, own + ghostIds.length);
    System.arraycopy(ghostIds, 0, ids, own, ghostIds.length);
    ghostStart = new int[ranges.partitions() + 1];
    Arrays.stream(ghostIds).forEach(id -> ghostStart[ranges.partitionOf(id) + 1]++);
    ghostStart[0] = own;
    Arrays.parallelPrefix(ghostStart, Integer::sum);

    Triplets inside = new Triplets(Math.max(1, own));
    Triplets all = new Triplets(Math.max(1, ids.length));
    BitSet[] neededBy =
        Stream.generate(BitSet::new).limit(ranges.partitions()).toArray(BitSet[]::new);
    for (int edge = 0; edge < edges.size; edge++) {
      int owner = ranges.partitionOf(edges.to[edge]);
      int row = Arrays.binarySearch(ownIds, edges.from[edge]);
      int column =
          owner == partition
              ? Arrays.binarySearch(ownIds, edges.to[edge])
              : own + Arrays.binarySearch(ghostIds, edges.to[edge]);
      if (owner != partition) {
        neededBy[owner].set(row);
      } else if (row < column) {
        inside.addSymmetric(row, column, 1);
      }
      if (row < column) {
        all.addSymmetric(row, column, -scale * edges.weight[edge] / 4);
      }
    }
    plan = own == 0 ? null : new SweepPlan(inside.toMatrix().sparse, 1);
    int[] order = Csr.identity(Math.max(1, ids.length));
    for (int row = 0; plan != null && row < own; row++) {
      order[row] = plan.order[row];
      ids[row] = ownIds[order[row]];
    }
    int[] position = Csr.inverse(order);
    needed =
        Arrays.stream(neededBy)
            .map(rows -> rows.stream().map(row -> position[row]).toArray())
            .toArray(int[][]::new);
    Csr square = all.toMatrix().sparse.permuted(order);
    coupling =
        new Csr(
            Arrays.copyOf(square.start, own + 1),
            Arrays.copyOf(square.column, square.start[own]),
            Arrays.copyOf(square.value, square.start[own]));
    weights = new double[own];
    Arrays.setAll(
        weights,
        row ->
            Math.max(LEAST_WEIGHT, magnitudes(row, 0) * (1 + (degree(row) + 4) * Math.ulp(1.0))));
  }

  private static long[] distinct(long[] values) {
    Arrays.sort(values);
    return IntStream.range(0, values.length)
        .filter(k -> k == 0 || values[k] != values[k - 1])
        .mapToLong(k -> values[k])
        .toArray();
  }

  /** Returns whether the shard is a piece of a mesh: narrow inside, and with a short boundary. */
  boolean isMeshLike() {
    return plan != null && plan.meshLike && (ids.length - own) * 4L <= own;
  }

  int degree(int row) {
    return coupling.start[row + 1] - coupling.start[row];
  }

  /** Sums a row's magnitudes from a column on. */
  double magnitudes(int row, int firstColumn) {
    double sum = 0;
    for (int k = coupling.start[row]; k < coupling.start[row + 1]; k++) {
      sum += coupling.column[k] >= firstColumn ? Math.abs(coupling.value[k]) : 0;
    }
    return sum;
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
