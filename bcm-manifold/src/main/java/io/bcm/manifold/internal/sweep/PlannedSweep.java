package io.bcm.manifold.internal.sweep;

import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Workers;
import java.util.function.Supplier;

/** A sweep in the order of a plan, whose tasks the workers share. */
final class PlannedSweep implements Coupling.Sweep {
  private static final double[] NONE = {};

  /** Steps through one batch of rows at a time, on one thread. */
  @FunctionalInterface
  interface BatchStepper {
    void step(double[] x, int from, int to, double omega, Geometry.StepTotals totals);
  }

  private final SweepPlan plan;
  private final Workers workers;
  private final Workers.Job[] phases;
  private final Geometry.StepTotals[] taskTotals;
  private final BatchStepper[] steppers;
  private double[] x = NONE;
  private double omega;

  PlannedSweep(SweepPlan plan, Workers workers, Supplier<BatchStepper> newStepper) {
    this.plan = plan;
    this.workers = workers;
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
    steppers = new BatchStepper[workers.lanes()];
    for (int lane = 0; lane < steppers.length; lane++) {
      steppers[lane] = newStepper.get();
    }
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
      steppers[lane].step(
          x, plan.batchStart[batch], plan.batchStart[batch + 1], omega, taskTotals[task]);
    }
  }
}
