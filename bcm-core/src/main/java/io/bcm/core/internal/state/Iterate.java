package io.bcm.core.internal.state;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.geometry.StepTotals;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.sweep.Coupling;

/**
 * The factor σ of one piece during a solve, with its value ⟨σ, Cσ⟩. Nothing else changes the
 * factor, so the two always agree.
 */
public final class Iterate {
  private final Piece piece;
  private Geometry geometry;
  private double[] factor;
  private double value;
  private long evaluations;
  private Coupling.Product product;
  private Geometry.Stepper[] steppers = {};

  /** Takes over a matrix, and moves it to the nearest factor. */
  public Iterate(Piece piece, Geometry geometry, double[] factor) {
    this.piece = piece;
    this.geometry = geometry;
    this.factor = factor;
    product = prepare();
    evaluate();
  }

  private Coupling.Product prepare() {
    steppers = new Geometry.Stepper[piece.coupling.workers.lanes()];
    for (int lane = 0; lane < steppers.length; lane++) {
      steppers[lane] = geometry.newStepper();
    }
    return piece.coupling.newProduct(geometry.width, piece.blockSize);
  }

  public Piece piece() {
    return piece;
  }

  public Geometry geometry() {
    return geometry;
  }

  public int rank() {
    return geometry.rank;
  }

  /** Returns the factor itself, for reading only: a copy may not fit the heap. */
  public double[] factor() {
    return factor;
  }

  /** Returns ⟨σ, Cσ⟩, which between evaluations is summed from the steps' gains. */
  public double value() {
    return value;
  }

  /** Returns the products with C so far, a sweep counting as one. */
  public long evaluations() {
    return evaluations;
  }

  /** Takes one epoch of block steps, and overwrites the totals. */
  public void sweep(Coupling.Sweep sweep, double omega, StepTotals totals) {
    sweep.run(factor, omega, totals);
    value += totals.gain;
    evaluations++;
  }

  /** Moves to a point of the same rank whose value is known. */
  public void moveTo(double[] point, double valueThere) {
    factor = point;
    value = valueThere;
  }

  /** Follows the geodesic, or a curve like it, that sets out along a tangent. */
  public void advance(double[] tangent, double time) {
    geometry.advance(factor.clone(), tangent, time, factor);
    evaluate();
  }

  /**
   * Appends columns along directions, short enough to raise the value of an evaluated iterate.
   * Returns false, with nothing changed, if the heap has no room.
   */
  public boolean widen(int rank, double[] directions, int stride) {
    Geometry narrow = geometry;
    double[] old = factor;
    double before = value;
    Geometry wide = Geometry.padded(piece.rows, piece.blockSize, rank, piece.coupling.kernels);
    try {
      factor = new double[wide.ambientDimension()];
    } catch (OutOfMemoryError full) {
      return false;
    }
    geometry = wide;
    product = prepare();
    double square = Math.max(Double.MIN_NORMAL, Kernels.plain().dot(directions, directions));
    double length = 0.5 * Math.sqrt(piece.rows / square);
    for (int tries = 0; tries < 16; tries++, length /= 3) {
      for (int row = 0; row < piece.rows; row++) {
        System.arraycopy(old, row * narrow.width, factor, row * wide.width, narrow.rank);
        for (int column = narrow.rank; column < wide.rank; column++) {
          factor[row * wide.width + column] =
              length * directions[row * stride + column - narrow.rank];
        }
      }
      evaluate();
      if (value > before) {
        break;
      }
    }
    return true;
  }

  /**
   * Clears the drift of the rows' norms and of the value, and returns the multipliers Λ: the
   * diagonal blocks of sym(Cσσᵀ), stacked.
   */
  public double[] evaluate() {
    geometry.normalize(factor);
    double[] multipliers = multipliersAt(factor);
    value = piece.trace(multipliers);
    return multipliers;
  }

  /** Returns the value at another point of the same rank. */
  public double valueAt(double[] point) {
    return piece.trace(multipliersAt(point));
  }

  private double[] multipliersAt(double[] point) {
    evaluations++;
    double[] multipliers = new double[piece.rows * piece.blockSize];
    product.forEachBatch(
        point,
        (field, firstRow, count, lane) ->
            steppers[lane].multipliers(field, 0, point, firstRow, count, multipliers));
    return multipliers;
  }

  /** Overwrites out with C times a matrix of the factor's shape. */
  public void multiply(double[] matrix, double[] out) {
    evaluations++;
    product.multiply(matrix, out);
  }

  /** Returns ‖2(C − Λ)σ‖. Listeners may ask, so this changes and counts nothing. */
  public double gradientNorm() {
    double[] multipliers = new double[piece.rows * piece.blockSize];
    double[] squares = new double[piece.rows];
    product.forEachBatch(
        factor,
        (field, firstRow, count, lane) -> {
          steppers[lane].multipliers(field, 0, factor, firstRow, count, multipliers);
          for (int row = 0; row < count; row++) {
            squares[firstRow + row] =
                squaredResidual(field, row * geometry.width, firstRow + row, multipliers);
          }
        });
    return 2 * Math.sqrt(Sum.of(squares));
  }

  private double squaredResidual(double[] field, int offset, int row, double[] multipliers) {
    int size = piece.blockSize;
    for (int k = 0; k < size; k++) {
      Kernels.plain()
          .addScaled(
              -multipliers[row * size + k],
              factor,
              (row - row % size + k) * geometry.width,
              field,
              offset,
              geometry.rank);
    }
    return Kernels.plain().dot(field, field, offset, offset + geometry.rank);
  }
}
