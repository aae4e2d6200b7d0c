package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A coupling that reads the caller's dense rows in place, and scales their products. */
final class DenseCoupling extends Coupling {
  /** The entries of x that one pass over a group of rows reads; they stay in the cache. */
  private static final int PANEL_ENTRIES = 1 << 15;

  private static final int TASK_ROWS = 32;

  /** Eight rows share each load of x, so a dense entry takes this share of a sparse one's time. */
  private static final double SPARSE_ENTRIES_AN_ENTRY = 0.4;

  private final double[][] matrix;
  private final double scale;
  private final int[] everyColumn;
  private final Csr[] rowViews;

  DenseCoupling(double[][] matrix, double scale, Kernels kernels, Workers workers) {
    super(matrix.length, List.of(), kernels, workers);
    this.matrix = matrix;
    this.scale = scale;
    everyColumn = Csr.identity(rows);
    int[] wholeRow = {0, rows};
    rowViews = new Csr[rows];
    for (int row = 0; row < rows; row++) {
      rowViews[row] = new Csr(wholeRow, everyColumn, matrix[row]);
    }
  }

  @Override
  public Sweep newSweep(Geometry geometry) {
    return new BlockedSweep(geometry);
  }

  @Override
  public long entries() {
    return (long) rows * rows;
  }

  @Override
  public Optional<Csr> asSparse() {
    return Optional.empty();
  }

  @Override
  void multiplyRows(int from, int to, double[] x, int width, double[] out, int offset) {
    int end = offset + (to - from) * width;
    if (to - from == 1) {
      kernels.sparseRows(rowViews[from], 0, 1, x, width, out, offset);
    } else {
      Arrays.fill(out, offset, end, 0);
      addPanels(from, to, 0, rows, x, width, out, offset);
    }
    kernels.scale(scale, out, offset, end);
  }

  private void addPanels(
      int from, int to, int first, int last, double[] x, int width, double[] out, int offset) {
    int panel = Math.max(1, PANEL_ENTRIES / width);
    for (int column = first; column < last; column += panel) {
      kernels.addDenseRows(
          matrix, from, to, column, Math.min(last, column + panel), x, width, out, offset);
    }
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
    return scale * matrix[row][k];
  }

  @Override
  double storedMagnitudes(int row) {
    return Math.abs(scale) * Sum.ofMagnitudes(matrix[row], 0, rows);
  }

  @Override
  double storedWork() {
    return SPARSE_ENTRIES_AN_ENTRY * entries();
  }

  /**
   * Takes what a group of rows gets from all other rows as one matrix product, then steps through
   * the group. These are the steps of the plain cyclic order.
   */
  private final class BlockedSweep implements Sweep {
    private final int width;
    private final Geometry.Stepper stepper;
    private final double[] outside;
    private final double[] field;
    private final int[] group = new int[2];
    private final Csr[] groupViews = new Csr[rows];
    private final Workers.Job product =
        new Workers.Job(Geometry.BATCH_ROWS / TASK_ROWS, this::multiplyOutside);
    private double[] x = {};

    BlockedSweep(Geometry geometry) {
      width = geometry.width;
      stepper = geometry.newStepper();
      outside = new double[Geometry.BATCH_ROWS * width];
      field = new double[width];
      for (int row = 0; row < rows; row++) {
        groupViews[row] = new Csr(group, everyColumn, matrix[row]);
      }
    }

    @Override
    public void run(double[] x, double omega, Geometry.StepTotals totals) {
      this.x = x;
      totals.clear();
      for (int first = 0; first < rows; first += Geometry.BATCH_ROWS) {
        group[0] = first;
        group[1] = Math.min(rows, first + Geometry.BATCH_ROWS);
        Arrays.fill(outside, 0);
        workers.run(product);
        for (int row = first; row < group[1]; row++) {
          kernels.sparseRows(groupViews[row], 0, 1, x, width, field, 0);
          kernels.addScaled(1, outside, (row - first) * width, field, 0, width);
          kernels.scale(scale, field, 0, width);
          stepper.relax(field, 0, x, row, 1, omega, totals);
        }
      }
    }

    @SuppressWarnings("UnusedVariable") // No scratch space is needed.
    private void multiplyOutside(int task, int lane) {
      int from = group[0] + task * TASK_ROWS;
      int to = Math.min(group[1], from + TASK_ROWS);
      if (from < to) {
        addPanels(from, to, 0, group[0], x, width, outside, task * TASK_ROWS * width);
        addPanels(from, to, group[1], rows, x, width, outside, task * TASK_ROWS * width);
      }
    }
  }
}
