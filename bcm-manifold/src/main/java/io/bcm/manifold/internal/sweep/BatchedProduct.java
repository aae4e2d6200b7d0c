package io.bcm.manifold.internal.sweep;

import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Workers;
import org.jspecify.annotations.Nullable;

/** Multiplies a coupling by a factor, a batch of rows at a time. */
final class BatchedProduct implements Coupling.Product {
  private static final int TASK_WORK = 100_000;
  private static final double[] NONE = {};

  private final Coupling coupling;
  private final int width;
  private final int batchRows;
  private final int taskRows;
  private final double[][] moments;
  private final double[][] scratch;
  private final Workers.Job job;
  private double[] x = NONE;
  private double[] out = NONE;
  private Coupling.@Nullable BatchConsumer consumer;

  BatchedProduct(Coupling coupling, int width, int blockSize) {
    this.coupling = coupling;
    this.width = width;
    batchRows = Geometry.BATCH_ROWS / blockSize * blockSize;
    double workPerBatch = (2 + (double) coupling.entries() / coupling.rows) * width * batchRows;
    taskRows = batchRows * (int) Math.ceil(TASK_WORK / workPerBatch);
    moments = coupling.lowRank.newMoments(width);
    scratch = new double[coupling.workers.lanes()][batchRows * width];
    job = new Workers.Job((coupling.rows + taskRows - 1) / taskRows, this::runTask);
  }

  @Override
  public void multiply(double[] x, double[] out) {
    this.out = out;
    run(x, null);
  }

  @Override
  public void forEachBatch(double[] x, Coupling.BatchConsumer consumer) {
    run(x, consumer);
  }

  private void run(double[] x, Coupling.@Nullable BatchConsumer consumer) {
    this.x = x;
    this.consumer = consumer;
    coupling.lowRank.measure(x, width, moments);
    coupling.workers.run(job);
    this.x = NONE;
    this.out = NONE;
  }

  private void runTask(int task, int lane) {
    int end = Math.min(coupling.rows, (task + 1) * taskRows);
    for (int from = task * taskRows; from < end; from += batchRows) {
      int to = Math.min(end, from + batchRows);
      double[] target = consumer == null ? out : scratch[lane];
      int offset = consumer == null ? from * width : 0;
      coupling.multiplyRows(from, to, x, width, target, offset);
      coupling.lowRank.addFields(from, to, x, width, moments, target, offset);
      if (consumer != null) {
        consumer.accept(target, from, to - from, lane);
      }
    }
  }
}
