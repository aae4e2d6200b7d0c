package io.bcm.spark;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A partition's rows of the factor, and its round of ascent.
 *
 * <p>All partitions move at once, so an edge between two adds C_ij⟨Δ_i, Δ_j⟩ that neither sees.
 * That is at least −|C_ij|(‖Δ_i‖² + ‖Δ_j‖²)/2, so each pays this penalty, which on a sphere is a
 * pull towards the row's old place. The sum of the local objectives is then below the true one and
 * touches it, so a round without momentum cannot descend.
 */
final class FactorPiece extends Piece {
  private static final long serialVersionUID = 1;
  private static final int MOST_SWEEPS = 12;

  final int rank;

  /** The point, ghosts included, that the last round received. */
  final double[] received;

  /** What momentum moves away from: the point that the last round of ascent received. */
  private final double[] before;

  private FactorPiece(double[] rows, int rank, double[] received, double[] before) {
    super(rows, Kernels.padded(rank));
    this.rank = rank;
    this.received = received;
    this.before = before;
  }

  static FactorPiece random(Shard shard, int rank, long seed) {
    double[] rows = new double[Math.multiplyExact(shard.own, Kernels.padded(rank))];
    Kernels.fillGaussian(rows, shard.random(seed));
    return new FactorPiece(normalized(rows, rank), rank, new double[0], new double[0]);
  }

  /** Returns the rows of a factor, with further columns of 0 up to a rank. */
  static FactorPiece of(int own, int rank, double[] factor) {
    int width = Kernels.padded(rank);
    double[] rows = new double[Math.multiplyExact(own, width)];
    for (int row = 0; row < own; row++) {
      System.arraycopy(factor, row * (factor.length / own), rows, row * width, factor.length / own);
    }
    return new FactorPiece(rows, rank, new double[0], new double[0]);
  }

  private static double[] normalized(double[] rows, int rank) {
    if (rows.length > 0) {
      Geometry.padded(rows.length / Kernels.padded(rank), 1, rank, Kernels.best()).normalize(rows);
    }
    return rows;
  }

  /** Returns the piece with its ghosts brought up to date, and nothing moved. */
  FactorPiece settled(double[] withGhosts) {
    // Without ghosts the two arrays are equal, and one of them is enough to store.
    return new FactorPiece(
        rows, rank, withGhosts.length == rows.length ? rows : withGhosts, before);
  }

  /** Extrapolates by the momentum, as the ghosts' owners do, and sweeps the own rows from there. */
  FactorPiece ascend(Shard shard, double[] withGhosts, double momentum) {
    if (shard.plan == null) {
      return settled(withGhosts);
    }
    int end = withGhosts.length;
    double[] x = Arrays.copyOf(withGhosts, Math.addExact(end, rows.length));
    if (momentum > 0 && before.length == end) {
      Kernels.best().combine(1 + momentum, x, -momentum, before, 0, before, 0, end);
      Geometry.padded(shard.ids.length, 1, rank, Kernels.best()).normalize(x);
    }
    System.arraycopy(x, 0, x, end, rows.length);
    Csr pulled = withPull(shard);
    double cutShare =
        IntStream.range(0, shard.own)
                .mapToDouble(row -> pulled.value[pulled.start[row + 1] - 1])
                .sum()
            / Sum.of(shard.weights);
    try (Workers workers = new Workers(1)) {
      Coupling.Sweep sweep =
          Coupling.sparse(pulled, List.of(), shard.plan, Kernels.best(), workers)
              .newSweep(Geometry.padded(shard.own, 1, rank, Kernels.best()));
      // Where few edges are cut, local work goes a long way; elsewhere it soon stalls on stale
      // ghosts.
      int sweeps = (int) Math.max(2, Math.min(MOST_SWEEPS, 1 / cutShare));
      for (int done = 0; done < sweeps; done++) {
        sweep.run(x, 1 + 0.7 * (1 - 2.0 / sweeps), new Geometry.StepTotals());
      }
    }
    return new FactorPiece(
        normalized(Arrays.copyOf(x, rows.length), rank), rank, withGhosts, withGhosts);
  }

  /**
   * Ends each row with its pull, towards a copy of its old self that is stored after the ghosts.
   */
  private static Csr withPull(Shard shard) {
    Csr plain = shard.coupling;
    Csr pulled =
        new Csr(
            new int[shard.own + 1],
            new int[plain.entries() + shard.own],
            new double[plain.entries() + shard.own]);
    for (int row = 0; row < shard.own; row++) {
      int at = pulled.start[row];
      int degree = shard.degree(row);
      System.arraycopy(plain.column, plain.start[row], pulled.column, at, degree);
      System.arraycopy(plain.value, plain.start[row], pulled.value, at, degree);
      pulled.column[at + degree] = shard.ids.length + row;
      pulled.value[at + degree] = shard.cutWeight(row);
      pulled.start[row + 1] = at + degree + 1;
    }
    return pulled;
  }

  /** Returns the multipliers of a settled piece. */
  double[] multipliers(Shard shard) {
    double[] fields = shard.multiply(received, width);
    return IntStream.range(0, shard.own)
        .mapToDouble(row -> Kernels.plain().dot(fields, rows, row * width, (row + 1) * width))
        .toArray();
  }

  /**
   * Returns a settled piece's share of ⟨σ, Cσ⟩, of the weighted squared residual and of the plain
   * one.
   */
  double[] measure(Shard shard) {
    double[] fields = shard.multiply(received, width);
    Sum value = new Sum();
    double residual = 0;
    double plain = 0;
    for (int row = 0; row < shard.own; row++) {
      double multiplier = Kernels.plain().dot(fields, rows, row * width, (row + 1) * width);
      value.add(multiplier);
      double square =
          Kernels.best()
              .combine(1, fields, -multiplier, rows, 0, rows, row * width, (row + 1) * width);
      residual += square / shard.weights[row];
      plain += square;
    }
    return new double[] {value.value(), residual, plain};
  }

  /** Returns the piece with eight more columns. */
  FactorPiece widened(Shard shard, double[] directions, double length) {
    int wide = Kernels.padded(rank + Certifier.DIRECTIONS);
    double[] grown = new double[Math.multiplyExact(shard.own, wide)];
    for (int row = 0; row < shard.own; row++) {
      System.arraycopy(rows, row * width, grown, row * wide, rank);
      Kernels.plain()
          .addScaled(
              length,
              directions,
              row * Certifier.DIRECTIONS,
              grown,
              row * wide + rank,
              Certifier.DIRECTIONS);
    }
    return new FactorPiece(
        normalized(grown, rank + Certifier.DIRECTIONS),
        rank + Certifier.DIRECTIONS,
        new double[0],
        new double[0]);
  }
}
