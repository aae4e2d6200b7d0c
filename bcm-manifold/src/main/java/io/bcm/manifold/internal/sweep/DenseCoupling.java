package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triangle;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.List;
import java.util.Optional;

/** A coupling that reads the caller's dense triangle in place, and scales its products. */
final class DenseCoupling extends Coupling {
  /** Eight rows share each load of x, so a dense entry takes this share of a sparse one's time. */
  private static final double SPARSE_ENTRIES_PER_ENTRY = 0.4;

  /** The least rows for each task of a product; with fewer, handing it over costs more. */
  private static final int ROWS_PER_TASK = 256;

  /** Each task has its own sums, so more tasks take more memory. */
  private static final int MOST_TASKS = 8;

  /** The entries of x that several panels read in turn; they stay in the second-level cache. */
  private static final int CACHED_ENTRIES = 1 << 14;

  final Triangle matrix;
  final double scale;

  /** The rows of whole panels. */
  final int paddedRows;

  /** The parts of a product. They do not depend on the threads, and so neither do the sums. */
  final int tasks;

  /** One row at a time, for the solving thread alone. */
  private final Csr oneRow;

  DenseCoupling(Triangle matrix, double scale, Kernels kernels, Workers workers) {
    super(matrix.size, List.of(), kernels, workers);
    this.matrix = matrix;
    this.scale = scale;
    paddedRows = matrix.panels.length * Triangle.PANEL_ROWS;
    tasks = Integer.highestOneBit(Math.max(1, Math.min(MOST_TASKS, rows / ROWS_PER_TASK)));
    oneRow = new Csr(new int[2], Csr.identity(rows), new double[rows]);
  }

  /** Returns how many columns of several panels are multiplied before the next columns are. */
  static int cachedColumns(int width) {
    return Math.max(1, CACHED_ENTRIES / width);
  }

  @Override
  public Sweep newSweep(Geometry geometry) {
    return new DenseSweep(this, geometry);
  }

  @Override
  public Product newProduct(int width, int blockSize) {
    return new DenseProduct(this, width);
  }

  @Override
  public long entries() {
    return (long) rows * rows;
  }

  @Override
  public Optional<Csr> sparsePart() {
    return Optional.empty();
  }

  @Override
  void multiplyRows(int from, int to, double[] x, int width, double[] out, int offset) {
    for (int row = from; row < to; row++) {
      multiplyUnscaled(row, 0, rows, x, width, out, offset + (row - from) * width);
    }
    kernels.scale(scale, out, offset, offset + (to - from) * width);
  }

  /** Overwrites a row of out with a row's columns first..last times x. */
  void multiplyUnscaled(
      int row, int first, int last, double[] x, int width, double[] out, int offset) {
    matrix.copyRow(row, first, last, oneRow.value);
    oneRow.start[0] = first;
    oneRow.start[1] = last;
    kernels.sparseRows(oneRow, 0, 1, x, width, out, offset);
  }

  @Override
  int storedInRow(int row) {
    return rows;
  }

  @Override
  int storedColumn(int row, int k) {
    return k;
  }

  @Override
  double storedValue(int row, int k) {
    return scale * matrix.get(row, k);
  }

  @Override
  double storedMagnitudes(int row) {
    matrix.copyRow(row, 0, rows, oneRow.value);
    return Math.abs(scale) * Sum.ofMagnitudes(oneRow.value, 0, rows);
  }

  @Override
  double storedWork() {
    return SPARSE_ENTRIES_PER_ENTRY * entries();
  }
}
