package io.bcm.core.internal;

import io.bcm.api.Factor;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.HandedOver;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.Geometry;
import io.bcm.manifold.internal.Kernels;
import io.bcm.manifold.internal.Model;
import io.bcm.manifold.internal.Product;
import java.util.BitSet;

/** The factor of a running SDP solve, with what is known about it. */
final class Iterate {
  final Model model;
  Geometry geometry;
  double[] x;

  /** ⟨σ, Cσ⟩, kept up to date from the steps' gains between evaluations. */
  double value;

  /** The multipliers as of the last {@link #evaluate}. */
  final double[] multipliers;

  long evaluations;

  private Product product;
  private Geometry.Stepper[] steppers = {};

  Iterate(Model model, Geometry geometry, double[] x) {
    this.model = model;
    this.geometry = geometry;
    this.x = x;
    multipliers = new double[model.rows * model.blockSize];
    product = prepare();
    evaluate();
  }

  /** Moves to a factor of another rank. The caller evaluates it. */
  void replace(Geometry geometry, double[] x) {
    this.geometry = geometry;
    this.x = x;
    product = prepare();
  }

  private Product prepare() {
    steppers = new Geometry.Stepper[model.coupling.workers.lanes()];
    for (int lane = 0; lane < steppers.length; lane++) {
      steppers[lane] = geometry.newStepper();
    }
    return model.coupling.newProduct(geometry.width, model.blockSize);
  }

  /** Clears the drift of the rows' norms, and computes the multipliers and the value afresh. */
  void evaluate() {
    geometry.normalize(x);
    value = measure(x, multipliers);
  }

  double measure(double[] point, double[] pointMultipliers) {
    evaluations++;
    product.forEachBatch(
        point,
        (field, firstRow, count, lane) ->
            steppers[lane].multipliers(field, 0, point, firstRow, count, pointMultipliers));
    Sum trace = new Sum();
    for (int row = 0; row < model.rows; row++) {
      trace.add(pointMultipliers[row * model.blockSize + row % model.blockSize]);
    }
    return trace.value();
  }

  void multiply(double[] factor, double[] out) {
    evaluations++;
    product.multiply(factor, out);
  }

  /**
   * Returns ‖2(C − Λ)σ‖ in the problem's units. Listeners may ask, so this changes and counts
   * nothing.
   */
  double gradientNorm() {
    double[] blocks = new double[multipliers.length];
    double[] squares = new double[model.rows];
    product.forEachBatch(
        x,
        (field, firstRow, count, lane) -> {
          steppers[lane].multipliers(field, 0, x, firstRow, count, blocks);
          for (int row = 0; row < count; row++) {
            squares[firstRow + row] =
                squaredResidual(field, row * geometry.width, firstRow + row, blocks);
          }
        });
    return 2 * Math.sqrt(Sum.of(squares)) / Math.abs(model.scale);
  }

  private double squaredResidual(double[] field, int offset, int row, double[] blocks) {
    int size = model.blockSize;
    for (int k = 0; k < size; k++) {
      Kernels.plain()
          .addScaled(
              -blocks[row * size + k],
              x,
              (row - row % size + k) * geometry.width,
              field,
              offset,
              geometry.rank);
    }
    return Kernels.plain().dot(field, field, offset, offset + geometry.rank);
  }

  /**
   * Ends the iterate. Its rows are put in the problem's order in place, as a copy may not fit the
   * heap.
   */
  Factor toFactor() {
    int width = geometry.width;
    double[] carried = new double[width];
    double[] displaced = new double[width];
    BitSet placed = new BitSet(model.rows);
    for (int first = 0; first < model.rows; first = placed.nextClearBit(first)) {
      System.arraycopy(x, first * width, carried, 0, width);
      for (int row = model.order[first]; !placed.get(row); row = model.order[row]) {
        placed.set(row);
        Kernels.plain().scale(Math.sqrt(model.problem.diagonal(row)), carried, 0, width);
        System.arraycopy(x, row * width, displaced, 0, width);
        System.arraycopy(carried, 0, x, row * width, width);
        System.arraycopy(displaced, 0, carried, 0, width);
      }
    }
    return Factor.of(model.rows, geometry.rank, new HandedOver(x, width));
  }

  /** Returns a copy of the factor in the problem's order and scale. */
  double[] point() {
    int[] position = Csr.inverse(model.order);
    double[] length = new double[model.rows];
    for (int row = 0; row < length.length; row++) {
      length[row] = Math.sqrt(model.problem.diagonal(row));
    }
    double[] point = new double[model.rows * geometry.rank];
    for (int row = 0; row < length.length; row++) {
      Kernels.plain()
          .addScaled(
              length[row],
              x,
              position[row] * geometry.width,
              point,
              row * geometry.rank,
              geometry.rank);
    }
    return point;
  }
}
