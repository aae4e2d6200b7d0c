package io.bcm.manifold.internal.sweep;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** A coupling in sparse rows, plus any rank-one terms. */
final class SparseCoupling extends Coupling {

  private final Csr matrix;
  private final @Nullable SweepPlan plan;

  SparseCoupling(
      Csr matrix, List<RankOne> terms, @Nullable SweepPlan plan, Kernels kernels, Workers workers) {
    super(matrix.rows(), terms, kernels, workers);
    this.matrix = matrix;
    this.plan = plan;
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
      kernels.sparseRows(matrix, from, to, x, geometry.width, fields, 0);
      stepper.relax(fields, 0, x, from, to - from, omega, totals);
    };
  }

  @Override
  public Sweep newPackingSweep(Geometry geometry) {
    return plan != null && lowRank.isEmpty() && !plan.meshLike && PackingSweep.pays(geometry)
        ? new PackingSweep(matrix, plan, this, geometry)
        : newSweep(geometry);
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
    kernels.sparseRows(matrix, from, to, x, width, out, offset);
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
