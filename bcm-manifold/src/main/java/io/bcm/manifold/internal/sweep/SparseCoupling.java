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
  private static final double[] NONE = {};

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
      return new PlannedSweep(plan, geometry);
    }
    return newSweep(geometry, IntUnaryOperator.identity());
  }

  @Override
  public long entries() {
    return matrix.entries();
  }

  @Override
  public Optional<Csr> asSparse() {
    return lowRank.isEmpty() ? Optional.of(matrix) : Optional.empty();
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

  private final class PlannedSweep implements Sweep {
    private final SweepPlan plan;
    private final int width;
    private final Workers.Job[] phases;
    private final Geometry.StepTotals[] taskTotals;
    private final Geometry.Stepper[] steppers;
    private final double[][] fields;
    private double[] x = NONE;
    private double omega;

    PlannedSweep(SweepPlan plan, Geometry geometry) {
      this.plan = plan;
      width = geometry.width;
      phases = new Workers.Job[plan.phaseStart.length - 1];
      for (int phase = 0; phase < phases.length; phase++) {
        int first = plan.phaseStart[phase];
        phases[phase] =
            new Workers.Job(
                plan.phaseStart[phase + 1] - first, (task, lane) -> runTask(first + task, lane));
      }
      taskTotals = new Geometry.StepTotals[plan.taskStart.length - 1];
      for (int task = 0; task < taskTotals.length; task++) {
        taskTotals[task] = new Geometry.StepTotals();
      }
      steppers = new Geometry.Stepper[workers.lanes()];
      for (int lane = 0; lane < steppers.length; lane++) {
        steppers[lane] = geometry.newStepper();
      }
      fields = new double[workers.lanes()][Geometry.BATCH_ROWS * width];
    }

    @Override
    public void run(double[] x, double omega, Geometry.StepTotals totals) {
      this.x = x;
      this.omega = omega;
      for (Workers.Job phase : phases) {
        workers.run(phase);
      }
      // Holding on to the factor would keep it alive when the rank grows.
      this.x = NONE;
      totals.clear();
      for (Geometry.StepTotals part : taskTotals) {
        totals.add(part);
      }
    }

    private void runTask(int task, int lane) {
      taskTotals[task].clear();
      for (int batch = plan.taskStart[task]; batch < plan.taskStart[task + 1]; batch++) {
        int from = plan.batchStart[batch];
        int to = plan.batchStart[batch + 1];
        kernels.sparseRows(matrix, from, to, x, width, fields[lane], 0);
        steppers[lane].relax(fields[lane], 0, x, from, to - from, omega, taskTotals[task]);
      }
    }
  }
}
