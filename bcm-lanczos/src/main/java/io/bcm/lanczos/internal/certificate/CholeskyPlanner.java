package io.bcm.lanczos.internal.certificate;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Require;
import io.bcm.lanczos.internal.cholesky.EliminationTree;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the slack is worth factoring. Finding the structure of a factor is dear too, so
 * the search gives up at a budget, and is repeated only for a much larger one.
 */
final class CholeskyPlanner {
  /** Up to this order even a full factor takes milliseconds, and is always affordable. */
  private static final int SMALL_ORDER = 500;

  /** The multiplications of a factorization that take as long as one unit of counted work. */
  private static final double MULTIPLICATIONS_PER_UNIT = 4;

  /** The units of work that assembling takes for each entry of a front, and for each row. */
  private static final double UNITS_PER_FRONT_ENTRY = 2;

  private static final double UNITS_PER_ROW = 150;

  /** The units of work of a solve for each entry of a triangle, and for moving each row. */
  private static final double SOLVE_UNITS_PER_ENTRY = 1.2;

  private static final double SOLVE_UNITS_PER_ROW = 25;

  /** Each refusal raises the next budget by this factor, so that all searches cost about one. */
  private static final double BUDGET_GROWTH = 4;

  /** The Lanczos steps of a certificate with a gap above the null space, as on random graphs. */
  private static final double STEPS_WITH_GAP = 100;

  /** Without a gap Lanczos needs its worst case, this many steps times 1/√shift. */
  private static final double STEPS_WITHOUT_GAP = 8;

  /**
   * On a mesh that fits no cache, those steps and the further epochs that make room for them take
   * this many times their counted work. A factorization works within the cache.
   */
  private static final double UNCACHED_SLOWDOWN = 5;

  /** Below this shift Lanczos fails by rounding, so that its steps are no measure of worth. */
  private static final double LEAST_SHIFT = 1e-10;

  /** Certifying a network takes 5 to 13 steps for each product of the ascent, failures included. */
  private static final double STEPS_PER_PRODUCT = 10;

  /** A longer ascent may be after a tight gap, which need not slow Lanczos. */
  private static final double MOST_EXPECTED_STEPS = 2500;

  /**
   * Ordering a graph without locality takes a few hundred steps' time, and is worth trying in place
   * of so many.
   */
  private static final int STEPS_BEFORE_ORDERING = 1500;

  /** In place of so many, any graph is ordered, as the guess at its factor may be far too high. */
  private static final int STEPS_BEFORE_ANY_ORDERING = 20_000;

  /** A graph with fewer entries a row than this is mostly trees, which leave no fill. */
  private static final double TREE_LIKE_DEGREE = 3;

  /** The fronts that are alive at once have at most about this many times the widest's entries. */
  private static final double LIVE_FRONTS = 6;

  /** The arrays of the ordering and of the tree, in bytes a row. */
  private static final double ORDERING_BYTES_PER_ROW = 250;

  private final Piece piece;
  private final ScaledSlack matrix;
  private final Certifier.Settings settings;
  private final boolean full;
  private @Nullable BorderedSlack bordered;
  private @Nullable EliminationTree tree;
  private double refusedMultiplications;
  private long lanczosSteps;
  private double expectedSteps;

  CholeskyPlanner(
      Piece piece,
      ScaledSlack matrix,
      Certifier.Settings settings,
      @Nullable CholeskyPlanner samePattern) {
    this.piece = piece;
    this.matrix = matrix;
    this.settings = settings;
    full = piece.coupling.asSparse().isEmpty() && !hasBorder();
    if (samePattern != null) {
      tree = samePattern.tree;
      refusedMultiplications = samePattern.refusedMultiplications;
    }
  }

  private boolean hasBorder() {
    return settings.bordered() && BorderedSlack.suits(piece);
  }

  /** Returns the form in which the slack is factored, if that has a border. */
  @Nullable BorderedSlack bordered() {
    if (bordered == null && hasBorder()) {
      bordered = new BorderedSlack(piece);
    }
    return bordered;
  }

  boolean isSmall() {
    return piece.rows <= SMALL_ORDER;
  }

  /** Takes the products that an ascent has needed, since what slows that slows Lanczos too. */
  void expectAfter(long products) {
    expectedSteps = Math.min(MOST_EXPECTED_STEPS, STEPS_PER_PRODUCT * products);
  }

  void countLanczosSteps(int steps) {
    lanczosSteps += steps;
  }

  /** Returns the structure of a factor, if one is known and its fronts fit the memory. */
  @Nullable EliminationTree forProofs() {
    return tree != null && frontBytes(tree.widestFront()) <= spareBytes() ? tree : null;
  }

  /** Returns the same, if a factor that is kept for solving fits too. */
  @Nullable EliminationTree forSolving() {
    return tree != null && tree.entries() < Require.MAX_ARRAY && keptBytes(tree) <= spareBytes()
        ? tree
        : null;
  }

  /** Looks for a factor that shows a shift for less work than Lanczos would take, or has taken. */
  @Nullable EliminationTree toShow(double shift) {
    boolean gapless = piece.meshLike || piece.blockSize > 1;
    double slowdown = piece.lanczosColumns() < Certifier.DIRECTIONS ? UNCACHED_SLOWDOWN : 1;
    return insteadOf(
        gapless
            ? slowdown * STEPS_WITHOUT_GAP / Math.sqrt(Math.max(shift, LEAST_SHIFT))
            : Math.max(STEPS_WITH_GAP, expectedSteps));
  }

  /** Looks for a factor that takes less work than so many Lanczos steps. */
  @Nullable EliminationTree insteadOf(double steps) {
    double budget =
        MULTIPLICATIONS_PER_UNIT * piece.lanczosStepWork() * Math.max(steps, lanczosSteps / 2.0);
    if (settings.proofsOnly() || isSmall()) {
      analyze(Double.POSITIVE_INFINITY);
    } else if (isWorthOrdering(Math.max(steps, (double) lanczosSteps), budget)) {
      analyze(budget);
    }
    return forProofs();
  }

  /** Returns the Lanczos steps that take as long as a factorization. */
  double stepsOf(EliminationTree structure) {
    return structure.multiplications() / MULTIPLICATIONS_PER_UNIT / piece.lanczosStepWork();
  }

  private boolean isWorthOrdering(double steps, double multiplications) {
    boolean mayFit = Math.pow(piece.likelyFront(), 3) / 6 <= multiplications;
    return piece.blockSize > 1
        || full
        || piece.coupling.entries() < TREE_LIKE_DEGREE * piece.rows
        || (mayFit && (piece.meshLike || steps > STEPS_BEFORE_ORDERING))
        || lanczosSteps > STEPS_BEFORE_ANY_ORDERING;
  }

  Optional<Certifier.CholeskyPrice> priceOfSolving(double mostWork) {
    analyze(MULTIPLICATIONS_PER_UNIT * mostWork);
    EliminationTree structure = forSolving();
    if (structure == null) {
      return Optional.empty();
    }
    double factorizationWork =
        structure.multiplications() / MULTIPLICATIONS_PER_UNIT
            + UNITS_PER_FRONT_ENTRY * (structure.frontEntries() + 2 * structure.entries())
            + UNITS_PER_ROW * piece.rows;
    double solveWork =
        2 * SOLVE_UNITS_PER_ENTRY * structure.entries() + SOLVE_UNITS_PER_ROW * piece.rows;
    return Optional.of(
        new Certifier.CholeskyPrice(factorizationWork, solveWork, keptBytes(structure)));
  }

  private void analyze(double multiplications) {
    double order = piece.rows;

    // The pattern is held twice while it is ordered, and a full one is not yet held at all.
    double patternEntries = full ? order * order : piece.coupling.entries();
    double bytes =
        ORDERING_BYTES_PER_ROW * order
            + patternEntries * (Integer.BYTES + (full ? Csr.BYTES_PER_ENTRY : 0));
    double widest = Math.sqrt(Math.max(0, spareBytes() - bytes) / frontBytes(1));
    // A mesh's factor takes a few times the multiplications of its widest front.
    double budget = Math.min(multiplications, (full ? 1 : LIVE_FRONTS) * Math.pow(widest, 3) / 6);
    if (tree == null
        && budget > BUDGET_GROWTH * refusedMultiplications
        && (!full
            || (Math.pow(order, 3) / 6 <= budget && patternEntries < Require.MAX_ARRAY / 2.0))) {
      BorderedSlack withBorder = bordered();
      tree =
          withBorder == null
              ? EliminationTree.analyze(matrix.explicit(), 0, budget + order, settings.isLate())
              : EliminationTree.analyze(
                  withBorder.matrix, withBorder.border, budget + order, settings.isLate());
      refusedMultiplications = settings.isLate().getAsBoolean() ? refusedMultiplications : budget;
    }
  }

  private double spareBytes() {
    return settings.spareBytes().getAsDouble();
  }

  private double frontBytes(double widest) {
    double fronts = full ? 1 : LIVE_FRONTS;
    return fronts * Double.BYTES * widest * widest / 2;
  }

  /** The columns as they are computed, and both triangles as sparse rows. */
  private double keptBytes(EliminationTree structure) {
    return frontBytes(structure.widestFront())
        + structure.entries() * (Double.BYTES + 2 * Csr.BYTES_PER_ENTRY);
  }
}
