package io.bcm.manifold.internal.model;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triplets;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.sweep.Coupling;
import io.bcm.manifold.internal.sweep.SweepPlan;
import java.util.ArrayList;
import java.util.List;

/**
 * A problem in the units that the solvers work in: maximize ⟨σ, Cσ⟩ with unit diagonal blocks,
 * where the coupling C is the cost without its diagonal blocks, scaled by a power of two.
 */
public final class StandardForm {
  private static final double ROUNDOFF = Math.ulp(1.0);

  /** Dense entries are used in place unless their products could leave the range of doubles. */
  private static final int SAFE_EXPONENT = 300;

  /** In row weights. No optimal multiplier is above 1. */
  private static final double LARGEST_MULTIPLIER = 1e3;

  public final SdpProblem problem;
  public final int rows;
  public final int blockSize;

  /** Turns the problem's units into those here; negative when minimizing. */
  public final double scale;

  private final StoredMatrix cost;
  private final double trace;

  public StandardForm(SdpProblem problem) {
    this.problem = problem;
    rows = problem.size();
    blockSize = problem.blockSize();
    cost = StoredMatrix.withUnitDiagonal(problem);
    trace = Sum.of(cost.diagonal);
    int exponent = Math.max(Double.MIN_EXPONENT, Math.getExponent(largestEntry(cost)));
    scale = problem.sense().sign() * Math.scalb(1.0, -exponent);
  }

  /** Returns all rows as one piece; {@code reorder} allows the order of the fastest sweeps. */
  public Piece whole(boolean reorder, Workers workers) {
    Kernels kernels = Kernels.best();
    if (cost.dense != null
        && blockSize == 1
        && Math.abs(Math.getExponent(scale)) < SAFE_EXPONENT
        && !isMostlyZero(cost.dense)) {
      return new Piece(
          Coupling.dense(cost.dense, scale, kernels, workers), 1, Csr.identity(rows), null);
    }
    Csr matrix =
        cost.dense == null && blockSize == 1 ? cost.sparse : betweenBlocks(cost, blockSize);
    SweepPlan plan = reorder && cost.lowRank.isEmpty() ? new SweepPlan(matrix, blockSize) : null;
    int[] order = plan == null ? Csr.identity(rows) : plan.order;
    Csr ordered = matrix.permuted(order);
    kernels.scale(scale, ordered.value, 0, ordered.entries());
    List<RankOne> terms = new ArrayList<>();
    for (RankOne term : cost.lowRank) {
      terms.add(new RankOne(scale * term.weight, term.vector));
    }
    return new Piece(
        Coupling.sparse(ordered, terms, plan, kernels, workers), blockSize, order, plan);
  }

  private static double largestEntry(StoredMatrix cost) {
    double largest = largest(cost.sparse.value);
    for (int row = 0; cost.dense != null && row < cost.size(); row++) {
      largest = Math.max(largest, largest(cost.dense[row]));
    }
    for (RankOne term : cost.lowRank) {
      double entry = largest(term.vector);
      largest = Math.max(largest, Math.abs(term.weight) * entry * entry);
    }
    return largest == 0 ? 1 : largest;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      if (Math.abs(value) > largest) {
        largest = Math.abs(value);
      }
    }
    return largest;
  }

  private static boolean isMostlyZero(double[][] matrix) {
    long allowed = (long) matrix.length * matrix.length / 10;
    for (int row = 0; row < matrix.length && allowed >= 0; row++) {
      for (double entry : matrix[row]) {
        allowed -= entry == 0 ? 0 : 1;
      }
    }
    return allowed >= 0;
  }

  private static Csr betweenBlocks(StoredMatrix cost, int blockSize) {
    Triplets triplets = new Triplets(cost.size());
    cost.forEachEntry(
        (row, column, value) -> {
          if (row / blockSize > column / blockSize) {
            triplets.addSymmetric(row, column, value);
          }
        });
    return triplets.toMatrix().sparse;
  }

  /** Returns the problem's objective for a value of ⟨σ, Cσ⟩. */
  public double objective(double value) {
    return trace + value / scale;
  }

  /** Returns a diagonal entry of the cost, in the units here. */
  public double diagonal(int row) {
    return scale * cost.diagonal[row];
  }

  /** Returns the gap between a value and a bound of the problem. */
  public double gap(double objective, double bound) {
    return cost.gap(objective, bound);
  }

  /** Returns how far above a value of ⟨σ, Cσ⟩ a bound may be, for the given gap. */
  public double allowance(double value, double gap) {
    return gap * cost.gapUnit(objective(value)) * Math.abs(scale);
  }

  /**
   * Returns the multipliers that a dual point of the problem stands for: symmetric, and clamped so
   * that none swamps the certifier's rounding margins. Rows of weight 0 get 0, which is optimal.
   */
  public double[] multipliersOf(double[] dual, Piece piece) {
    double[] multipliers = new double[dual.length];
    for (int row = 0; row < rows; row++) {
      int original = piece.order[row];
      int place = row % blockSize;

      for (int k = 0; k < blockSize; k++) {
        int other = original - place + k;
        double entry = dual[original * blockSize + k] / 2 + dual[other * blockSize + place] / 2;
        double multiplier =
            scale * (entry * problem.diagonal(original) - cost.get(original, other));
        double most = LARGEST_MULTIPLIER * piece.weights[row];
        multipliers[row * blockSize + k] = Math.max(-most, Math.min(most, multiplier));
      }
    }
    return multipliers;
  }

  /**
   * Returns the problem's certificate, given that multipliers + shift · Diag(weights) − C ⪰ 0. Each
   * entry is rounded outward by more than the errors of forming it and of rescaling the cost.
   */
  public Certificate certificate(
      Piece piece,
      double[] multipliers,
      double shift,
      Certificate.Kind kind,
      double failureProbability) {
    double[] dual = new double[rows * blockSize];
    Sum bound = new Sum();
    double magnitudes = 0;
    for (int row = 0; row < rows; row++) {
      double entry =
          writeDualRow(piece, row, multipliers, shift, dual) * problem.diagonal(piece.order[row]);
      bound.add(entry);
      magnitudes += Math.abs(entry);
    }
    double outward = problem.sense().sign() * 2 * ROUNDOFF * magnitudes;
    return new Certificate(bound.value() + outward, dual, kind, failureProbability);
  }

  private double writeDualRow(
      Piece piece, int row, double[] multipliers, double shift, double[] dual) {
    int original = piece.order[row];
    int place = row % blockSize;
    double magnitudes = (1 + Math.abs(shift)) * piece.weights[row] / Math.abs(scale);
    for (int k = 0; k < blockSize; k++) {
      double fixed =
          k == place ? cost.diagonal[original] : cost.get(original, original - place + k);
      double multiplier = multipliers[row * blockSize + k] / scale;
      dual[original * blockSize + k] = fixed + multiplier;
      magnitudes += Math.abs(fixed) + Math.abs(multiplier);
    }
    boolean zero = magnitudes == 0 && piece.weights[row] == 0;
    double margin = zero ? 0 : 4 * ROUNDOFF * magnitudes + 8 * Double.MIN_VALUE;
    int at = original * blockSize + place;
    dual[at] += shift * piece.weights[row] / scale + problem.sense().sign() * margin;
    dual[at] /= problem.diagonal(original);
    return dual[at];
  }
}
