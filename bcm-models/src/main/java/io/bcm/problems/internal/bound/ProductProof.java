package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.node.Subproblem;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * True bounds for a node with {@link EntryBounds}, whose multipliers suggest the diagonal of a
 * {@link Factorization}. The truth's entry is made too large on purpose. As that spin is ±1, the
 * least ‖Uᵀs‖² takes back exactly what it had too much. So a shift costs only as much as the
 * variables are undecided, and not as much as there are of them.
 */
final class ProductProof {
  /** The search for a shift steps by this factor, and then halves the last step so often. */
  private static final double SHIFT_GROWTH = 2;

  private static final int REFINEMENTS = 3;

  /** The most steps downwards, from the last proof's shift. */
  private static final int MOST_DESCENTS = 4;

  /** The slack off the null space, and the truth's surplus for each spin, in mean row norms. */
  private static final double STIFFNESS = 300;

  private static final double SURPLUS = 0.05;

  private final Factorization factorization = new Factorization();
  private final double[] space;
  private DualCost cost;
  private double[] diagonal = {};
  private int truth;
  private double rowNorm;

  /** In mean row norms, the shift of the best bound. */
  private double bestShift = 1e-2;

  private double best;

  /** The bound of the factorization that is held without its least square, and its shift. */
  private double held;

  private double heldShift;

  ProductProof(int mostSize) {
    space = new double[mostSize * mostSize];
    cost = new DualCost(new Subproblem(0, new double[0][], List.of()), space);
  }

  /** Takes the multipliers, the column of the factor that the truth lies along, and a scale. */
  void prepare(
      Subproblem problem,
      Lagrangian lagrangian,
      EntryBounds entries,
      NullSpace equations,
      float[] x,
      double meanRowNorm) {
    truth = entries.truth;
    rowNorm = meanRowNorm;
    cost = new DualCost(problem, space);
    lagrangian.addMultipliersTo(cost);
    diagonal = new double[problem.size];
    double[] means = new double[problem.size];
    for (int spin = 0; spin < problem.size; spin++) {
      diagonal[spin] = -entries.average[spin * lagrangian.stride + spin];
      means[spin] = x[spin];
    }
    // At an optimum, the slack annuls the factor.
    diagonal[truth] = -Kernels.plain().dot(means, cost.slackTimes(diagonal, means));
    double[] before = cost.onDiagonal.clone();
    equations.addTo(cost, diagonal, STIFFNESS * rowNorm);
    // What that moved from the matrix's diagonal into the constant must come off this one.
    Kernels.plain().combine(1, diagonal, -1, cost.onDiagonal, 1, before, 0, diagonal.length);
    cost.finish();
  }

  /**
   * Returns a true bound near the best of any shift, or ∞ if it must stop or the multipliers are
   * not numbers.
   */
  double search(BooleanSupplier mustStop) {
    best = Double.POSITIVE_INFINITY;
    double enough = Math.max(Math.ulp(1.0), Math.min(1, bestShift));
    int ascents = 0;
    for (;
        !attempt(enough, mustStop) && enough < Float.MAX_VALUE && !mustStop.getAsBoolean();
        ascents++) {
      enough *= SHIFT_GROWTH;
    }
    for (int descents = 0;
        ascents == 0 && descents < MOST_DESCENTS && attempt(enough / SHIFT_GROWTH, mustStop);
        descents++) {
      enough /= SHIFT_GROWTH;
    }
    double step = SHIFT_GROWTH;
    for (int refinement = 0; refinement < REFINEMENTS; refinement++) {
      step = Math.sqrt(step);
      enough /= attempt(enough / step, mustStop) ? step : 1;
    }
    return best;
  }

  /** Returns whether a shift gives a better bound than those before. */
  private boolean attempt(double shift, BooleanSupplier mustStop) {
    double bound = factor(shift, mustStop) ? Math.nextUp(held - leastSquare(1, truth, 0, 1)) : held;
    boolean isBetter = bound < best;
    if (isBetter) {
      best = bound;
      bestShift = shift;
    }
    return isBetter;
  }

  private boolean factor(double shift, BooleanSupplier mustStop) {
    heldShift = shift;
    held =
        factorization.attempt(
            cost,
            spin ->
                diagonal[spin] + rowNorm * (spin == truth ? (shift + SURPLUS) * cost.size : shift),
            mustStop);
    return held < Double.POSITIVE_INFINITY;
  }

  private double leastSquare(double ofTruth, int spin, double ofSpin, double reach) {
    return factorization.leastSquare(truth, ofTruth, spin, ofSpin, reach);
  }

  /** Follows a search, and returns a true bound for the spins with s_spin = sign · s_truth. */
  double boundIf(int spin, int sign, BooleanSupplier mustStop) {
    if (best == Double.POSITIVE_INFINITY
        || mustStop.getAsBoolean()
        || (heldShift != bestShift && !factor(bestShift, mustStop))
        || held == Double.POSITIVE_INFINITY) {
      return best;
    }
    // Any mixture of the two spins gives a true bound. These entries of (UUᵀ)⁻¹ give the best one.
    double ofTruth = 1 / leastSquare(1, spin, 0, 1);
    double ofSpin = 1 / leastSquare(0, spin, 1, 1);
    double between = (1 / leastSquare(1, spin, sign, 1) - ofTruth - ofSpin) / 2;
    double a = ofSpin - between;
    double b = ofTruth - between;
    double bound =
        Math.nextUp(held - leastSquare(a, spin, sign * b, Math.nextDown(Math.abs(a + b))));
    return bound < best ? bound : best;
  }
}
