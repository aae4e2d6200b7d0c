package io.bcm.manifold.internal.sweep;

import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.PackedKernels;
import java.util.function.Supplier;

/**
 * A sweep for a factor that does not fit the nearest caches, and whose time goes to moving rows.
 * While the steps are long, the factor is {@linkplain PackedKernels packed} in single precision, at
 * the start of its own array.
 */
final class PackingSweep implements Coupling.Sweep {
  /** On a smaller factor, compiling more kernels takes longer than they save. */
  private static final double LEAST_BYTES = 8e6;

  /** Steps above this angle are some ten times the errors that pile up in single precision. */
  private static final double LEAST_STEP = 1e-5;

  /** The squares of fields far below this weight would underflow. */
  private static final double LEAST_WEIGHT = 1e-9;

  private final Geometry geometry;
  private final Supplier<Coupling.Sweep> exact;
  private final Supplier<Coupling.Sweep> packed;
  private Coupling.Sweep current;

  /** Whether the steps are in single precision, and whether the factor is now held so. */
  private boolean isSingle;

  private boolean isPacked;

  /**
   * A new sweep may meet a converged factor, which packing would spoil. So only the first epoch can
   * ask for it.
   */
  private boolean wantsSingle;

  private boolean isFirst = true;

  PackingSweep(Geometry geometry, Supplier<Coupling.Sweep> exact, Supplier<Coupling.Sweep> packed) {
    this.geometry = geometry;
    this.exact = exact;
    this.packed = packed;
    current = exact.get();
  }

  static boolean pays(Geometry geometry, double[] weights) {
    boolean inRange = true;
    for (double weight : weights) {
      inRange &= weight == 0 || weight >= LEAST_WEIGHT;
    }
    return inRange
        && geometry.blockSize == 1
        && geometry.width > Kernels.PADDING
        && (double) Double.BYTES * geometry.ambientDimension() >= LEAST_BYTES;
  }

  @Override
  public void run(double[] x, double omega, Geometry.StepTotals totals) {
    if (wantsSingle != isSingle) {
      unpack(x);
      geometry.normalize(x);
      isSingle = wantsSingle;
      current = isSingle ? packed.get() : exact.get();
    }
    if (isSingle && !isPacked) {
      PackedKernels.pack(x, geometry.rows, geometry.width);
      isPacked = true;
    }
    current.run(x, omega, totals);
    wantsSingle = (isFirst || isSingle) && totals.typicalStep() > LEAST_STEP;
    isFirst = false;
  }

  /** Packing this again gives the same words, so looking at the factor does not change a solve. */
  @Override
  public void unpack(double[] x) {
    current.unpack(x);
    if (isPacked) {
      PackedKernels.unpack(x, geometry.rows, geometry.width);
      isPacked = false;
    }
  }
}
