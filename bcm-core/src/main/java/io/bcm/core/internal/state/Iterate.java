package io.bcm.core.internal.state;

import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The factor σ of one piece during a solve, with its value ⟨σ, Cσ⟩. Nothing else changes the
 * factor, so the two always agree.
 */
public final class Iterate {
  /**
   * The lengths that a displacement tries, as angles: from a large turn down to rounding's root.
   */
  private static final double LONGEST_DISPLACEMENT = 0.5;

  private static final double SHORTEST_DISPLACEMENT = 1e-8;
  private static final double DISPLACEMENT_SHRINK = 3;

  /** A few plain epochs repair most of what a displacement loses, so it is judged after them. */
  private static final int SMOOTHING_EPOCHS = 3;

  /** A gain below this share of the total weight is rounding. */
  private static final double NEGLIGIBLE_GAIN = 1e-14;

  private final Piece piece;
  private Geometry geometry;
  private double[] factor;
  private double value;
  private long evaluations;
  private double work;
  private Coupling.Product product;
  private Geometry.Stepper[] steppers;

  /** The last evaluation, until the factor moves. */
  private @Nullable Evaluation evaluated;

  /** The sweep that moved the factor last, and may have left it packed. */
  private Coupling.@Nullable Sweep lastSweep;

  /** What one product with C shows of the factor. */
  private static final class Evaluation {
    final double[] multipliers;
    final double gradientNorm;

    Evaluation(double[] multipliers, double gradientNorm) {
      this.multipliers = multipliers;
      this.gradientNorm = gradientNorm;
    }
  }

  /** Takes over a matrix, and moves it to the nearest factor. */
  public static Iterate nearest(Piece piece, Geometry geometry, double[] matrix) {
    Iterate iterate = new Iterate(piece, geometry, matrix);
    iterate.evaluate();
    return iterate;
  }

  private Iterate(Piece piece, Geometry geometry, double[] factor) {
    this.piece = piece;
    this.geometry = geometry;
    this.factor = factor;
    product = piece.coupling.newProduct(geometry.width, piece.blockSize);
    steppers = new Geometry.Stepper[piece.coupling.workers.lanes()];
    for (int lane = 0; lane < steppers.length; lane++) {
      steppers[lane] = geometry.newStepper();
    }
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
    unpack();
    return factor;
  }

  private void unpack() {
    if (lastSweep != null) {
      lastSweep.unpack(factor);
      lastSweep = null;
    }
  }

  /** Returns ⟨σ, Cσ⟩, which between evaluations is summed from the steps' gains. */
  public double value() {
    return value;
  }

  /** Returns the most that rounding alone makes the value seem to gain. */
  public double negligibleGain() {
    return NEGLIGIBLE_GAIN * piece.totalWeight;
  }

  /** Returns the products with C so far, a sweep counting as one. */
  public long evaluations() {
    return evaluations;
  }

  /** Returns the work so far, in the units of {@link Coupling#productWork}. */
  public double work() {
    return work;
  }

  /** Counts work that a method did on the side. */
  public void countWork(double units) {
    work += units;
  }

  /** Counts a solve with a factorization as an evaluation, with its work. */
  public void countSolve(double units) {
    evaluations++;
    work += units;
  }

  /** Returns the work of a product with C. */
  public double productWork() {
    return piece.coupling.productWork(geometry.width);
  }

  /** Returns the work of one pass over a matrix of the factor's shape. */
  public double passWork() {
    return (double) factor.length / Kernels.PADDING;
  }

  /** Returns the bytes of a matrix of the factor's shape. */
  public double factorBytes() {
    return (double) Double.BYTES * factor.length;
  }

  private void countProduct() {
    evaluations++;
    work += productWork();
  }

  /** Takes one epoch of block steps, and overwrites the totals. */
  public void sweep(Coupling.Sweep sweep, double omega, Geometry.StepTotals totals) {
    if (sweep != lastSweep) {
      unpack();
    }
    lastSweep = sweep;
    evaluated = null;
    sweep.run(factor, omega, totals);
    value += totals.gain;
    countProduct();
    work += geometry.stepWork();
  }

  /** Moves to a copy of a point of the same rank whose value is known. */
  public void moveTo(double[] point, double valueThere) {
    evaluated = null;
    System.arraycopy(point, 0, factor(), 0, factor.length);
    value = valueThere;
  }

  /** Follows the geodesic, or a curve like it, that sets out along a tangent. */
  public void advance(double[] tangent, double time) {
    evaluated = null;
    geometry.advance(factor().clone(), tangent, time, factor);
    evaluate();
  }

  /** Writes what is added to a row of the factor, for a length of 1. */
  @FunctionalInterface
  public interface Displacement {
    void ofRow(int row, double[] entries);
  }

  /**
   * Moves to a rank that is no lower, and adds the longest multiple of a displacement that loses no
   * more than some value. The displacement's rows should be of about unit length.
   */
  public void displace(int rank, Displacement displacement, double mostLoss) {
    unpack();
    Geometry wide = Geometry.padded(piece.rows, piece.blockSize, rank, piece.coupling.kernels);
    // The move is tried on the side, so that this stays whole if the heap runs out.
    Iterate trial = new Iterate(piece, wide, new double[wide.ambientDimension()]);
    double length = LONGEST_DISPLACEMENT;
    do {
      trial.setDisplaced(this, displacement, length);
      length /= DISPLACEMENT_SHRINK;
    } while (trial.value < value - mostLoss && length > SHORTEST_DISPLACEMENT);
    geometry = wide;
    factor = trial.factor;
    evaluated = null;
    value = trial.value;
    product = trial.product;
    steppers = trial.steppers;
    evaluations += trial.evaluations;
    work += trial.work;
  }

  private void setDisplaced(Iterate from, Displacement displacement, double length) {
    double[] entries = new double[geometry.rank];
    evaluated = null;
    Arrays.fill(factor, 0);
    for (int row = 0; row < piece.rows; row++) {
      int at = row * geometry.width;
      System.arraycopy(from.factor, row * from.geometry.width, factor, at, from.rank());
      displacement.ofRow(row, entries);
      Kernels.plain().addScaled(length, entries, 0, factor, at, entries.length);
    }
    evaluate();
    Coupling.Sweep plain = piece.coupling.newSweep(geometry);
    for (int epoch = 0; epoch < SMOOTHING_EPOCHS; epoch++) {
      sweep(plain, 1, new Geometry.StepTotals());
    }
  }

  /**
   * Clears the drift of the rows' norms and of the value, and returns the multipliers Λ: the
   * diagonal blocks of sym(Cσσᵀ), stacked. They are for reading only.
   */
  public double[] evaluate() {
    if (evaluated == null) {
      geometry.normalize(factor());
      countProduct();
      evaluated = newEvaluation();
      value = piece.trace(evaluated.multipliers);
    }
    return evaluated.multipliers;
  }

  /** Returns the value at another point of the same rank. */
  public double valueAt(double[] point) {
    countProduct();
    return piece.trace(multipliersAt(point));
  }

  /** Returns the multipliers, and leaves the solve's course as it is: nothing changes or counts. */
  public double[] peekAtMultipliers() {
    return multipliersAt(factor());
  }

  private double[] multipliersAt(double[] point) {
    double[] multipliers = new double[piece.rows * piece.blockSize];
    product.forEachBatch(
        point,
        (field, firstRow, count, lane) ->
            steppers[lane].multipliers(field, 0, point, firstRow, count, multipliers));
    return multipliers;
  }

  /** Overwrites out with C times a matrix of the factor's shape. */
  public void multiply(double[] matrix, double[] out) {
    countProduct();
    product.multiply(matrix, out);
  }

  /** Ends an iterate of all the problem's rows, and returns them put in its order in place. */
  public double[] releaseInProblemOrder() {
    unpack();
    int width = geometry.width;
    double[] carried = new double[width];
    double[] displaced = new double[width];
    BitSet placed = new BitSet(piece.rows);
    for (int first = 0; first < piece.rows; first = placed.nextClearBit(first)) {
      System.arraycopy(factor, first * width, carried, 0, width);
      for (int row = piece.order[first]; !placed.get(row); row = piece.order[row]) {
        placed.set(row);
        System.arraycopy(factor, row * width, displaced, 0, width);
        System.arraycopy(carried, 0, factor, row * width, width);
        System.arraycopy(displaced, 0, carried, 0, width);
      }
    }
    return factor;
  }

  /** Returns ‖2(C − Λ)σ‖. Listeners may ask, so this changes and counts nothing. */
  public double gradientNorm() {
    return (evaluated != null ? evaluated : newEvaluation()).gradientNorm;
  }

  private Evaluation newEvaluation() {
    double[] multipliers = new double[piece.rows * piece.blockSize];
    double[] squares = new double[piece.rows];
    product.forEachBatch(
        factor(),
        (field, firstRow, count, lane) -> {
          steppers[lane].multipliers(field, 0, factor, firstRow, count, multipliers);
          for (int row = 0; row < count; row++) {
            squares[firstRow + row] =
                squaredResidual(field, row * geometry.width, firstRow + row, multipliers);
          }
        });
    return new Evaluation(multipliers, 2 * Math.sqrt(Sum.of(squares)));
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
