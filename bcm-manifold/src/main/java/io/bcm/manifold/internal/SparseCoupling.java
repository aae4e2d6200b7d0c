package io.bcm.manifold.internal;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A coupling in sparse rows, plus any rank-one terms. */
public final class SparseCoupling extends Coupling {
  private static final double[] NONE = {};

  private final Csr matrix;
  private final @Nullable SweepPlan plan;

  /**
   * Takes a matrix that is already in the plan's order, if there is a plan. Columns past its rows
   * stand for rows of x that sweeps leave alone.
   */
  public SparseCoupling(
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
    SingleSteps steps = new SingleSteps(this, geometry);
    return (x, omega, tally) -> {
      tally.clear();
      steps.begin(x);
      for (int row = 0; row < rows; row += geometry.blockSize) {
        steps.step(x, row, omega, tally);
      }
    };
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

  private final class PlannedSweep implements Sweep {
    private final SweepPlan plan;
    private final int width;
    private final Workers.Job[] phases;
    private final Tally[] tallies;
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
      tallies = new Tally[plan.taskStart.length - 1];
      for (int task = 0; task < tallies.length; task++) {
        tallies[task] = new Tally();
      }
      steppers = new Geometry.Stepper[workers.lanes()];
      for (int lane = 0; lane < steppers.length; lane++) {
        steppers[lane] = geometry.newStepper();
      }
      fields = new double[workers.lanes()][Tally.BATCH * width];
    }

    @Override
    public void run(double[] x, double omega, Tally tally) {
      this.x = x;
      this.omega = omega;
      for (Workers.Job phase : phases) {
        workers.run(phase);
      }
      // Holding on to the factor would keep it alive when the rank grows.
      this.x = NONE;
      tally.clear();
      for (Tally part : tallies) {
        tally.add(part);
      }
    }

    private void runTask(int task, int lane) {
      tallies[task].clear();
      for (int batch = plan.taskStart[task]; batch < plan.taskStart[task + 1]; batch++) {
        int from = plan.batchStart[batch];
        int to = plan.batchStart[batch + 1];
        kernels.sparseRows(matrix, from, to, x, width, fields[lane], 0);
        steppers[lane].relax(fields[lane], 0, x, from, to - from, omega, tallies[task]);
      }
    }
  }
}
