package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Packing;

/**
 * A sweep for a wide factor that fits no cache, and whose time goes to waiting for rows. While the
 * steps are long, the factor is held in a {@link Packing} at the start of its own array.
 */
final class PackingSweep implements Coupling.Sweep {
  /** A smaller factor is served by the last cache, and a narrower one saves too few cache lines. */
  private static final double LEAST_BYTES = 64e6;

  private static final int LEAST_WIDTH = 48;

  /** The standard deviation of what packing adds to an entry. */
  private static final double PACKING_ERROR = 4.4e-6;

  /** Steps are long while they are this many times those that the errors alone would cause. */
  private static final double LEAST_STEP = 2;

  /** The rows whose fields are computed at once; their neighbours stay in the nearest caches. */
  private static final int GROUP_ROWS = 8;

  private final Csr matrix;
  private final Kernels kernels;
  private final Geometry geometry;
  private final Coupling.Sweep exact;
  private final Coupling.Sweep packed;
  private final int words;
  private final int unpackedWidth;
  private boolean stepsAreLong;
  private boolean isPacked;
  private boolean hasDrifted;

  PackingSweep(Csr matrix, SweepPlan plan, Coupling coupling, Geometry geometry) {
    this.matrix = matrix;
    this.geometry = geometry;
    kernels = coupling.kernels;
    words = Packing.words(geometry.width);
    unpackedWidth = Packing.DIGITS * words;
    exact = coupling.newSweep(geometry);
    packed = new PlannedSweep(plan, coupling.workers, PackedBatch::new);
  }

  static boolean pays(Geometry geometry) {
    return geometry.blockSize == 1
        && geometry.width >= LEAST_WIDTH
        && (double) Double.BYTES * geometry.ambientDimension() >= LEAST_BYTES;
  }

  @Override
  public void run(double[] x, double omega, Geometry.StepTotals totals) {
    if (stepsAreLong) {
      pack(x);
      packed.run(x, omega, totals);
    } else {
      unpack(x);
      if (hasDrifted) {
        geometry.normalize(x);
      }
      exact.run(x, omega, totals);
    }
    hasDrifted = stepsAreLong;
    // Over-relaxation lets the packing's errors pile up, and they must not pass for steps.
    double piledUp = PACKING_ERROR * Math.sqrt(geometry.rank * omega / (2 - omega));
    stepsAreLong = totals.typicalStep() > LEAST_STEP * piledUp;
  }

  /** No row is written over one that is yet to be read. */
  private void pack(double[] x) {
    double[] row = new double[unpackedWidth];
    for (int k = 0; !isPacked && k < geometry.rows; k++) {
      System.arraycopy(x, k * geometry.width, row, 0, geometry.width);
      kernels.pack(row, 0, words, x, k * words);
    }
    isPacked = true;
  }

  /** Packing this again gives the same words, so looking at the factor does not change a solve. */
  @Override
  public void unpack(double[] x) {
    if (!isPacked) {
      return;
    }
    double[] row = new double[unpackedWidth];
    for (int k = geometry.rows - 1; k >= 0; k--) {
      kernels.unpack(x, k * words, words, row, 0);
      System.arraycopy(row, 0, x, k * geometry.width, geometry.width);
    }
    isPacked = false;
  }

  private final class PackedBatch implements PlannedSweep.BatchStepper {
    private final double[] rows = new double[GROUP_ROWS * unpackedWidth];
    private final double[] fields = new double[rows.length];
    private final Geometry.Stepper stepper =
        Geometry.padded(GROUP_ROWS, 1, unpackedWidth, kernels).newStepper();

    @Override
    public void step(double[] x, int from, int to, double omega, Geometry.StepTotals totals) {
      for (int first = from; first < to; first += GROUP_ROWS) {
        int count = Math.min(GROUP_ROWS, to - first);
        kernels.packedRows(matrix, first, first + count, x, words, fields);
        for (int k = 0; k < count; k++) {
          kernels.unpack(x, (first + k) * words, words, rows, k * unpackedWidth);
        }
        stepper.relax(fields, 0, rows, 0, count, omega, totals);
        for (int k = 0; k < count; k++) {
          kernels.pack(rows, k * unpackedWidth, words, x, (first + k) * words);
        }
      }
    }
  }
}
