package io.bcm.manifold.internal.model;

import io.bcm.api.Certificate;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.RankOne;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.api.internal.Triangle;
import io.bcm.api.internal.Triplets;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.sweep.Coupling;
import io.bcm.manifold.internal.sweep.SweepPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A problem in the units that the solvers work in: maximize ⟨σ, Cσ⟩ with unit diagonal blocks,
 * where the coupling C is the cost without its diagonal blocks, scaled by a power of two.
 */
public final class StandardForm {
  /** Dense entries are used in place unless their products could leave the range of doubles. */
  private static final int SAFE_EXPONENT = 300;

  /** The shares of nonzero entries below which dense rows are made sparse, and the reverse. */
  private static final double MOSTLY_ZERO = 0.1;

  private static final double MOSTLY_FULL = 0.35;

  /** In row weights. No optimal multiplier is above 1. */
  private static final double LARGEST_MULTIPLIER = 1e3;

  public final SdpProblem problem;
  public final int rows;
  public final int blockSize;

  /** Turns the problem's units into those here; negative when minimizing. */
  public final double scale;

  final StoredMatrix cost;
  public final Units units;

  /** The unscaled entries between blocks, unless the cost's dense rows serve as they are. */
  private final @Nullable Csr sparse;

  public StandardForm(SdpProblem problem) {
    this.problem = problem;
    rows = problem.size();
    blockSize = problem.blockSize();
    cost = StoredMatrix.withUnitDiagonal(problem);

    int exponent = Math.max(Double.MIN_EXPONENT, Math.getExponent(largestEntry(cost)));
    scale = problem.sense().sign() * Math.scalb(1.0, -exponent);
    units = new Units(scale, Sum.of(cost.diagonal), cost.absoluteSum);
    if (cost.dense == null && blockSize == 1) {
      sparse = cost.sparse;
    } else if (cost.dense != null && allowsDenseRows() && !isMostlyZero(cost.dense)) {
      sparse = null;
    } else {
      sparse = betweenBlocks(cost, blockSize);
    }
  }

  private boolean allowsDenseRows() {
    return blockSize == 1
        && cost.lowRank.isEmpty()
        && Math.abs(Math.getExponent(scale)) < SAFE_EXPONENT;
  }

  /** Returns the coupling, not yet scaled, if it is no more than a graph of single rows. */
  public Optional<Csr> graph() {
    return blockSize == 1 && cost.lowRank.isEmpty()
        ? Optional.ofNullable(sparse)
        : Optional.empty();
  }

  /** Returns whether pieces of the two forms differ in nothing but their values. */
  public boolean hasPatternOf(StandardForm other) {
    return rows == other.rows
        && blockSize == other.blockSize
        && cost.lowRank.size() == other.cost.lowRank.size()
        && allowsDenseRows() == other.allowsDenseRows()
        && ((sparse == null || other.sparse == null)
            ? sparse == other.sparse
            : sparse.hasPatternOf(other.sparse));
  }

  /** Returns the coupling's entries, or 0 if its rows are dense. */
  public int sparseEntries() {
    return sparse == null ? 0 : sparse.entries();
  }

  /** Returns the bytes that the problem's matrix takes. */
  public double problemBytes() {
    return cost.dense != null ? Triangle.bytes(rows) : Csr.BYTES_PER_ENTRY * cost.sparse.entries();
  }

  /** Returns all rows as one piece; {@code reorder} allows the order of the fastest sweeps. */
  public Piece whole(boolean reorder, Workers workers) {
    return piece(Csr.identity(rows), reorder, null, workers);
  }

  /**
   * Returns the piece of some ascending rows, which must be all rows unless there is a {@link
   * #graph}.
   *
   * @param earlier the piece of these rows in a form of the same pattern, whose order is kept
   */
  public Piece piece(int[] kept, boolean reorder, @Nullable Piece earlier, Workers workers) {
    Kernels kernels = Kernels.best();
    if (sparse == null) {
      Triangle dense = Objects.requireNonNull(cost.dense);
      return new Piece(Coupling.dense(dense, scale, kernels, workers), 1, kept, null, 0);
    }
    Csr matrix = kept.length == rows ? sparse : sparse.restricted(kept);
    if (allowsDenseRows() && matrix.entries() > MOSTLY_FULL * kept.length * kept.length) {
      Coupling coupling = Coupling.dense(Triangle.of(matrix), scale, kernels, workers);
      return new Piece(coupling, 1, kept, null, Triangle.bytes(kept.length));
    }
    SweepPlan plan = null;
    if (reorder && cost.lowRank.isEmpty()) {
      plan = earlier != null ? earlier.plan : new SweepPlan(matrix, blockSize);
    }
    int[] localOrder = plan == null ? Csr.identity(kept.length) : plan.order;
    Csr ordered = plan == null ? matrix.copy() : matrix.permuted(localOrder);
    kernels.scale(scale, ordered.value, 0, ordered.entries());
    List<RankOne> terms = new ArrayList<>();
    for (RankOne term : cost.lowRank) {
      terms.add(new RankOne(scale * term.weight, term.vector));
    }
    int[] order = new int[kept.length];
    for (int row = 0; row < order.length; row++) {
      order[row] = kept[localOrder[row]];
    }
    Coupling coupling = Coupling.sparse(ordered, terms, plan, kernels, workers);
    return new Piece(
        coupling, blockSize, order, plan, 2 * Csr.BYTES_PER_ENTRY * coupling.entries());
  }

  private static double largestEntry(StoredMatrix cost) {
    double largest = largest(cost.sparse.value);
    for (int panel = 0; cost.dense != null && panel < cost.dense.panels.length; panel++) {
      largest = Math.max(largest, largest(cost.dense.panels[panel]));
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

  private static boolean isMostlyZero(Triangle matrix) {
    long allowed = (long) (MOSTLY_ZERO * matrix.size * matrix.size / 2);
    for (int panel = 0; panel < matrix.panels.length && allowed >= 0; panel++) {
      for (double entry : matrix.panels[panel]) {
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
    return units.objective(value);
  }

  /** Returns the value of ⟨σ, Cσ⟩ at which the problem has an objective. */
  public double valueOf(double objective) {
    return units.valueOf(objective);
  }

  /** Returns a diagonal entry of the cost, in the units here. */
  public double diagonal(int row) {
    return scale * cost.diagonal[row];
  }

  /** Returns the gap between a value and a bound of the problem. */
  public double gap(double objective, double bound) {
    return units.gap(objective, bound);
  }

  /** Returns how far above a value of ⟨σ, Cσ⟩ a bound may be, for the given gap. */
  public double allowance(double value, double gap) {
    return units.allowance(value, gap);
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

  /** The problem's dual point, as a sum of parts that are each feasible for some entries. */
  public interface Dual {
    /** Adds a piece's multipliers with the shift that was shown to make them feasible. */
    Dual add(Piece piece, double[] multipliers, Certifier.Verdict verdict);

    /** Adds a multiple of a diagonal that dominates the entries which belong to no piece. */
    Dual addDominating(double[] diagonal, double multiple);

    /** Returns the point in the problem's units, rounded outward. */
    Certificate toCertificate();
  }

  /** Starts a dual point of zeros. */
  public Dual newDual() {
    return new RoundedDual(this);
  }

  /** Returns the rank that the problem is likely to start from, if its graph has no locality. */
  public int likelyRank(double gap) {
    double degree = sparse == null ? rows : (double) sparse.entries() / rows;
    return FirstRank.of(rows, degree, gap, false, 1, 1);
  }
}
