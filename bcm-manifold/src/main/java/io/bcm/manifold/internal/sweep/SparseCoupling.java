package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.geometry.Oblique;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.PackedKernels;
import io.bcm.manifold.internal.kernel.RowKernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A coupling in sparse rows, plus any rank-one terms. */
final class SparseCoupling extends Coupling {

  private final Csr matrix;
  private final RowKernels rowKernels;
  private final @Nullable SweepPlan plan;

  SparseCoupling(
      Csr matrix,
      List<RankOne> terms,
      @Nullable SweepPlan plan,
      Kernels kernels,
      RowKernels rowKernels,
      Workers workers) {
    super(matrix.rows(), terms, kernels, workers);
    this.matrix = matrix;
    this.plan = plan;
    this.rowKernels = rowKernels;
  }

  @Override
  public Sweep newSweep(Geometry geometry) {
    if (plan != null && lowRank.isEmpty()) {
      return new PlannedSweep(plan, workers, () -> newBatchStepper(geometry));
    }
    return newSweep(geometry, IntUnaryOperator.identity());
  }

  private PlannedSweep.BatchStepper newBatchStepper(Geometry geometry) {
    Geometry.Stepper stepper = geometry.newStepper();
    double[] fields = new double[Geometry.BATCH_ROWS * geometry.width];
    return (x, from, to, omega, totals) -> {
      rowKernels.sparseRows(matrix, from, to, x, geometry.width, fields, 0);
      stepper.relax(fields, 0, x, from, to - from, omega, totals);
    };
  }

  @Override
  public Sweep newPackingSweep(Geometry geometry, double[] weights) {

    SparseCoupling packed = packed(geometry, weights);
    if (packed == null) {
      return newSweep(geometry);
    }
    int words = PackedKernels.words(geometry.width);
    return new PackingSweep(
        geometry,
        () -> newSweep(geometry),
        () -> packed.newSweep(new Oblique(rows, words, words, packed.rowKernels)));
  }

  @Override
  public Sweep newMomentumSweep(Geometry geometry, double[] weights) {
    SparseCoupling packed = packed(geometry, weights);
    return packed == null
        ? super.newMomentumSweep(geometry, weights)
        : new PackingSweep(
            geometry,
            () -> super.newMomentumSweep(geometry, weights),
            () -> new MomentumSweep(packed, weights, PackedKernels.words(geometry.width)));
  }

  /** Returns this coupling for packed rows, if those pay. */
  private @Nullable SparseCoupling packed(Geometry geometry, double[] weights) {
    PackedKernels single =
        plan != null && lowRank.isEmpty() && PackingSweep.pays(geometry, weights)
            ? kernels.packed().orElse(null)
            : null;
    return single == null
        ? null
        : new SparseCoupling(matrix, List.of(), plan, kernels, single, workers);
  }

  @Override
  RowKernels rowKernels() {
    return rowKernels;
  }

  @Override
  public long entries() {
    return matrix.entries();
  }

  @Override
  public Optional<Csr> sparsePart() {
    return Optional.of(matrix);
  }

  @Override
  void multiplyRows(int from, int to, double[] x, int width, double[] out, int offset) {
    rowKernels.sparseRows(matrix, from, to, x, width, out, offset);
  }

  @Override
  int storedInRow(int row) {
    return matrix.start[row + 1] - matrix.start[row];
  }

  @Override
  int storedColumn(int row, int k) {
    return matrix.column[matrix.start[row] + k];
  }

  @Override
  double storedValue(int row, int k) {
    return matrix.value[matrix.start[row] + k];
  }

  @Override
  double storedMagnitudes(int row) {
    return Sum.ofMagnitudes(matrix.value, matrix.start[row], matrix.start[row + 1]);
  }

  @Override
  double storedWork() {
    return matrix.entries();
  }
}
