package io.bcm.problems.internal.bound;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Sum;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.node.Subproblem;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * True bounds from a node's multipliers, in double precision. A factor with unit rows suggests the
 * diagonal of a {@link Factorization}.
 */
final class UnitRowProof {
  /**
   * A shift below this, in row norms, is finer than a factor in single precision can suggest. So
   * many sweeps then refine a copy of it.
   */
  private static final double FINE_SHIFT = 1e-4;

  private static final int SWEEPS = 20;

  /**
   * A proof aims this share of its room below the target, which leaves the rest to its own
   * rounding.
   */
  private static final double AIM = 0.98;

  /** The search for a shift that can be factored steps by this factor. */
  private static final double SHIFT_GROWTH = 2;

  private int rank;
  private final double[] space;
  private final double[] x;
  private final double[] field;
  private final double[] diagonal;
  private final float[] weights;
  private final Kernels kernels = Kernels.best();
  private Csr rows = new Csr(new int[1], new int[0], new double[0]);
  private final Factorization factorization = new Factorization();
  private DualCost cost;
  private double totalWeight;
  private double lastShift = 1e-3;

  /** The bound of the factorization that is held, or ∞. */
  private double held = Double.POSITIVE_INFINITY;

  UnitRowProof(Lagrangian lagrangian) {
    weights = lagrangian.norms;
    space = new double[weights.length * weights.length];
    x = new double[weights.length * lagrangian.mostRank];
    field = new double[lagrangian.mostRank];
    diagonal = new double[weights.length];
    cost = new DualCost(new Subproblem(0, new double[0][], List.of()), space);
  }

  /** Takes the multipliers and a factor. */
  void prepare(Subproblem problem, Lagrangian lagrangian, float[] start) {
    int size = problem.size;
    rank = lagrangian.rank;
    cost = new DualCost(problem, space);
    lagrangian.addMultipliersTo(cost);
    cost.finish();

    held = Double.POSITIVE_INFINITY;
    if (rows.rows() != size) {
      resize(size);
    }
    totalWeight = 0;
    for (int row = 0; row < size; row++) {
      totalWeight += weights[row];
      for (int column = 0; column < rank; column++) {
        x[row * rank + column] = start[column * lagrangian.stride + row];
      }
      kernels.scale(
          1 / Math.sqrt(kernels.dot(x, x, row * rank, (row + 1) * rank)),
          x,
          row * rank,
          (row + 1) * rank);
    }
    sweep(false);
  }

  private void resize(int size) {
    rows =
        new Csr(
            new int[size + 1],
            rows.column.length < size * size ? new int[size * size] : rows.column,
            space);
    int[] columns = Csr.identity(size);
    for (int row = 0; row < size; row++) {
      rows.start[row + 1] = (row + 1) * size;
      System.arraycopy(columns, 0, rows.column, row * size, size);
    }
  }

  /**
   * Takes each row's product with its field as the diagonal, after turning the row to that field if
   * asked to.
   */
  private void sweep(boolean turns) {
    for (int row = 0; row < rows.rows(); row++) {
      kernels.sparseRows(rows, row, row + 1, x, rank, field, 0);
      double length = turns ? Math.sqrt(kernels.dot(field, field, 0, rank)) : 0;
      double product = 0;
      for (int column = 0; column < rank; column++) {
        x[row * rank + column] =
            length > Double.MIN_NORMAL ? field[column] / length : x[row * rank + column];
        product += field[column] * x[row * rank + column];
      }
      diagonal[row] = product;
    }
  }

  /**
   * Returns a true bound, which is below the target if one factorization shows that, and else ∞.
   */
  double tryFor(double target, BooleanSupplier mustStop) {
    double shift = shiftFor(target);
    double bound = shift > 0 ? attempt(shift, mustStop) : Double.POSITIVE_INFINITY;
    if (bound < target || !(shift > 0 && shift < FINE_SHIFT)) {
      return bound;
    }
    refine(SWEEPS, mustStop);
    return shiftFor(target) > 0 ? attempt(shiftFor(target), mustStop) : Double.POSITIVE_INFINITY;
  }

  /** Moves the proof's copy of the factor towards the optimum for its multipliers. */
  void refine(int sweeps, BooleanSupplier mustStop) {
    for (int sweep = 0; sweep < sweeps && !mustStop.getAsBoolean(); sweep++) {
      sweep(true);
    }
  }

  private double shiftFor(double target) {
    return AIM
        * (target - 2 * cost.error() - cost.constant - Sum.of(Arrays.copyOf(diagonal, rows.rows())))
        / totalWeight;
  }

  /**
   * Returns a true bound whose shift is within a factor of the least one, or ∞ if it must stop or
   * the multipliers are not numbers.
   */
  double search(BooleanSupplier mustStop) {
    double shift = Math.max(Math.ulp(1.0), lastShift / SHIFT_GROWTH);
    while (attempt(shift, mustStop) == Double.POSITIVE_INFINITY
        && !mustStop.getAsBoolean()
        && shift < Float.MAX_VALUE) {
      shift *= SHIFT_GROWTH;
    }
    lastShift = Math.min(1, shift);
    return held;
  }

  private double attempt(double shift, BooleanSupplier mustStop) {
    held = factorization.attempt(cost, row -> diagonal[row] + shift * weights[row], mustStop);
    return held;
  }

  /** Returns a true bound, from the last factorization, for the spins with one = sign · other. */
  double boundIf(int one, int other, int sign) {
    return held == Double.POSITIVE_INFINITY
        ? held
        : Math.nextUp(held - factorization.leastSquare(one, 1, other, sign, 2));
  }
}
