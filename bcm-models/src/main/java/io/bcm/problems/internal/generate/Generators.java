package io.bcm.problems.internal.generate;

import io.bcm.api.CostMatrix;
import io.bcm.api.EntryFunction;
import io.bcm.api.Factor;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.manifold.Manifolds;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.internal.rotation.SmallMatrices;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Seeded instances, for the command line, the benchmarks and the tests. */
public final class Generators {
  /** The columns of the planted slack's random factor; many keep a small one well conditioned. */
  private static final int SLACK_COLUMNS = 200;

  private Generators() {}

  /** A cost matrix with an optimal factor and the optimum. */
  public record Planted(CostMatrix cost, Factor factor, double optimum) {}

  /** Returns a graph with distinct edges drawn uniformly, at a given mean degree. */
  public static WeightedGraph random(int vertices, double degree, long seed) {
    return blocks(vertices, degree, Double.NaN, seed);
  }

  /**
   * Returns a block model: the lower and the upper half of the vertices are the blocks, and a given
   * share of the edges runs between them. A share of NaN gives no blocks.
   */
  public static WeightedGraph blocks(int vertices, double degree, double between, long seed) {
    requireRoom(vertices, degree);
    boolean plain = Double.isNaN(between);
    Require.that(
        plain || (between >= 0 && between <= 1),
        "the share of edges between the blocks must be from 0 to 1");
    double most = plain ? vertices - 1 : (vertices - 3) / 2.0;
    Require.that(
        degree >= 0 && degree <= most,
        "the degree must be from 0 to " + most + " for " + vertices + " vertices");
    SplittableRandom random = new SplittableRandom(seed);
    Pairs edges = new Pairs();
    long wanted = (long) (vertices * degree / 2);
    long[] seen = new long[4 * Integer.highestOneBit((int) wanted + 1)];
    while (edges.size() < wanted) {
      int from = random.nextInt(vertices);
      int half = vertices / 2;
      int to =
          plain
              ? random.nextInt(vertices)
              : (from < half) == (random.nextDouble() < between)
                  ? random.nextInt(half, vertices)
                  : random.nextInt(half);
      if (from != to && insert(seen, (long) Math.min(from, to) << 32 | Math.max(from, to))) {
        edges.add(from, to, 1, 0);
      }
    }
    return graph(edges, vertices);
  }

  private static boolean insert(long[] table, long key) {
    int slot = (int) ((key * 0x9e3779b97f4a7c15L) >>> 32) & (table.length - 1);
    while (table[slot] != 0 && table[slot] != key) {
      slot = (slot + 1) & (table.length - 1);
    }
    boolean fresh = table[slot] == 0;
    table[slot] = key;
    return fresh;
  }

  /** Returns a square torus with weights of ±1. */
  public static WeightedGraph torus(int side, long seed) {
    Require.that(side >= 3, "a torus needs at least 9 vertices");
    requireRoom((double) side * side, 4);
    SplittableRandom random = new SplittableRandom(seed);
    Pairs edges = new Pairs();
    for (int vertex = 0; vertex < side * side; vertex++) {
      edges.add(
          vertex, vertex - vertex % side + (vertex + 1) % side, random.nextBoolean() ? 1 : -1, 0);
      edges.add(vertex, (vertex + side) % (side * side), random.nextBoolean() ? 1 : -1, 0);
    }
    return graph(edges, side * side);
  }

  /** Returns a planar triangulation: a square grid with a random diagonal in each cell. */
  public static WeightedGraph mesh(int side, long seed) {
    requireRoom((double) side * side, 6);
    SplittableRandom random = new SplittableRandom(seed);
    Pairs edges = new Pairs();
    for (int vertex = 0; vertex < side * side; vertex++) {
      boolean right = vertex % side + 1 < side;
      boolean below = vertex + side < side * side;
      if (right) {
        edges.add(vertex, vertex + 1, 1, 0);
      }
      if (below) {
        edges.add(vertex, vertex + side, 1, 0);
      }
      if (right && below) {
        int rising = random.nextInt(2);
        edges.add(vertex + rising, vertex + side + 1 - rising, 1, 0);
      }
    }
    return graph(edges, side * side);
  }

  private static void requireRoom(double vertices, double degree) {
    Require.order((int) vertices);
    Require.that(
        !(vertices * degree / 2 > Pairs.LIMIT / 4.0),
        "the graph has more edges than the limit of " + Pairs.LIMIT / 4);
    Memory.require(
        vertices * (40 + 55 * Math.max(0, degree)), "a graph of " + (long) vertices + " vertices");
  }

  private static WeightedGraph graph(Pairs edges, int vertices) {
    return WeightedGraph.of(edges.sum(vertices), Names.numbered(1, vertices));
  }

  /**
   * Returns the paper's matrix (G + Gᵀ)/n, where G is standard normal off its diagonal of zeros.
   */
  public static CostMatrix dense(int order, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return CostMatrix.dense(
        order, (row, column) -> row == column ? 0 : 2 * random.nextGaussian() / order);
  }

  /**
   * Returns A = Diag(Z) − Z, where Z ⪰ 0 is random and its null space is the span of a random
   * factor. That factor is then optimal, and the optimum is the trace of Z.
   */
  public static Planted planted(int order, int rank, long seed) {
    Require.that(rank >= 1 && rank < order, "the rank must be at least 1 and below the order");
    Require.order(order);
    Memory.require(
        8.0 * order * (order + 3.0 * rank + SLACK_COLUMNS), "a dense matrix of order " + order);
    SplittableRandom random = new SplittableRandom(seed);
    double[] factor = Manifolds.oblique(order, rank).randomPoint(random);
    double[] basis = SmallMatrices.polar(SmallMatrices.transpose(factor, order), rank);
    double[] basisRows = SmallMatrices.transpose(basis, rank);
    int columns = SLACK_COLUMNS;
    double[] root = new double[order * columns];
    Kernels.fillGaussian(root, random);
    Kernels.plain()
        .combine(
            1,
            root,
            -1,
            SmallMatrices.product(basisRows, SmallMatrices.product(basis, root, order), rank));
    // Where the random part has too few columns, the projector makes up the rank.
    double fill = columns < order ? 1 : 0;
    EntryFunction slack =
        (row, column) ->
            rowProduct(root, columns, row, column) / columns
                + fill * ((row == column ? 1 : 0) - rowProduct(basisRows, rank, row, column));
    double optimum = IntStream.range(0, order).mapToDouble(row -> slack.at(row, row)).sum();
    return new Planted(
        CostMatrix.dense(order, (row, column) -> row > column ? -2 * slack.at(row, column) : 0),
        Factor.of(order, rank, factor),
        optimum);
  }

  private static double rowProduct(double[] matrix, int width, int row, int other) {
    double sum = 0;
    for (int k = 0; k < width; k++) {
      sum += matrix[row * width + k] * matrix[other * width + k];
    }
    return sum;
  }
}
