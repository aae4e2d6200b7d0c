package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/**
 * The inverse of a cost that is a graph's Laplacian, with its few constraints as penalties. On a
 * mesh the cost's smooth directions are far softer than any row, and only such an inverse reaches
 * them.
 */
public final class LaplacianInverse {
  /** Each constraint adds dense rows to the factor. */
  private static final int MOST_CONSTRAINTS = 4;

  /**
   * The factorization may take this many times √n products, which is what the steps without it take
   * on a mesh.
   */
  private static final double MOST_PRODUCTS = 30;

  /**
   * A solve may take this many times the work of a product. Graphs with more fill have no soft
   * directions.
   */
  private static final double MOST_SOLVE_PRODUCTS = 15;

  /**
   * But a product reaches only the next neighbours, so a mesh of many levels is worth a dearer
   * solve.
   */
  private static final double SOLVE_PRODUCTS_PER_LEVEL = 1.5;

  /** The shift is this share of 1/n, which is about the softest direction of a planar mesh. */
  private static final double SHIFT = 0.1;

  /** The steps of inverse iteration that turn random columns into smooth ones. */
  private static final int SMOOTHING_STEPS = 3;

  /**
   * Those directions reach this many times the lowest eigenvalue. At 1, the multipliers of a mesh
   * converge slowly.
   */
  private static final double SOFT_BAND = 100;

  /** A multiplier with which the light form of σᵀc = 0 needs no margin to speak of. */
  private static final double RIGID = 1e20;

  /** Only a part of the multipliers' difference stiffens a direction; the rest softens others. */
  private static final double SHIFT_OF_SHARE = 0.3;

  /**
   * The factor is made again when the multipliers ask for a shift this many times larger or
   * smaller.
   */
  private static final double REFIT = 8;

  /** No row counts as lighter than this share of the mean; an empty one would drown all others. */
  private static final double LEAST_WEIGHT = 1e-3;

  private final Certifier.Slack slack;
  private Certifier.Inverse inverse;
  private double shift;
  private final ScaledProblem problem;
  private final double[] rowScales;
  private final Certifier.CholeskyPrice price;
  private double[] scratch = {};

  /** The curvature of the directions that an optimum is made of, as a share of a row's weight. */
  final double softness;

  private LaplacianInverse(
      ScaledProblem problem,
      DualCheck.Examination examination,
      Certifier.Inverse inverse,
      Certifier.CholeskyPrice price) {
    this.problem = problem;
    this.inverse = inverse;
    slack = examination.slack;
    shift = SHIFT / problem.rows;
    this.price = price;
    double[] weights = examination.piece.weights;
    double mean = examination.piece.totalWeight / problem.rows;
    rowScales = new double[2 * problem.rows];
    for (int row = 0; row < problem.rows; row++) {
      rowScales[2 * row + 1] = Math.sqrt(mean / Math.max(weights[row], LEAST_WEIGHT * mean));
    }
    double[] columns = new double[problem.rows * Kernels.PADDING];
    Kernels.fillGaussian(columns, new SplittableRandom(problem.rows));
    smooth(columns);
    double before = Kernels.plain().dot(columns, columns);
    apply(columns);
    softness = Math.min(1, SOFT_BAND * Math.sqrt(before / Kernels.plain().dot(columns, columns)));
  }

  /** Returns the inverse, if the problem is of that kind and its factor is cheap. */
  public static Optional<LaplacianInverse> of(
      ScaledProblem problem, DualCheck check, BooleanSupplier mustStop) {
    if (mustStop.getAsBoolean() || !isLaplacian(problem)) {
      return Optional.empty();
    }
    DualPoint point = DualPoint.dominating(problem);
    for (int k = 0; k < point.multipliers.length; k++) {
      Optional<Ball> ball = Ball.of(k, problem.constraints.get(k));
      if (ball.isEmpty()) {
        return Optional.empty();
      }
      double norm = SparseVectors.norm(ball.get().square(), problem, true);
      double stiffness = check.hasPointTerms() && ball.get().isPoint(problem.diagonal) ? RIGID : 1;
      point.multipliers[k] =
          stiffness / (norm * norm * ball.get().square().weight * Math.abs(problem.form.scale));
    }
    DualCheck.Examination examination = check.asGiven(point, check.hasPointTerms());
    double product = problem.piece.coupling.productWork(Kernels.PADDING);
    double[] shifts = new double[problem.rows];
    Arrays.fill(shifts, SHIFT / problem.rows);
    Optional<Certifier.CholeskyPrice> price =
        examination.certifier.choleskyPrice(MOST_PRODUCTS * Math.sqrt(problem.rows) * product);
    double mostSolveProducts =
        Math.max(
            MOST_SOLVE_PRODUCTS,
            SOLVE_PRODUCTS_PER_LEVEL * levelsOf(((StoredMatrix) problem.problem.cost()).sparse));
    if (price.isEmpty() || price.get().solveWork() > mostSolveProducts * product) {
      return Optional.empty();
    }
    return examination
        .slack
        .invert(shifts, mustStop)
        .map(inverse -> new LaplacianInverse(problem, examination, inverse, price.get()));
  }

  /** Returns whether the problem is a smallest cut, whose optimum has few smooth columns. */
  public static boolean isLaplacian(ScaledProblem problem) {
    Optional<Csr> graph = problem.piece.coupling.asSparse();
    return problem.constraints.size() <= MOST_CONSTRAINTS
        && problem.diagonal.sizes.length == problem.rows
        && graph.isPresent()
        && graph.get().entries() > 0
        && Arrays.stream(graph.get().value).allMatch(weight -> weight >= 0);
  }

  /** Multiplies a padded matrix in place. */
  void apply(double[] matrix) {
    int width = matrix.length / problem.rows;
    Kernels kernels = problem.piece.coupling.kernels;
    scratch = scratch.length == matrix.length ? scratch : new double[matrix.length];
    kernels.blendRows(matrix, 0, matrix, 0, problem.rows, width, rowScales);
    inverse.solve(matrix, width, scratch);
    kernels.blendRows(matrix, 0, matrix, 0, problem.rows, width, rowScales);
  }

  /**
   * Follows the multipliers, which differ from the Laplacian's diagonal by a share of the rows'
   * weights. Without that, a graph's small components would seem to be free.
   */
  void fit(double share, BooleanSupplier mustStop) {
    double wanted = Math.max(SHIFT / problem.rows, SHIFT_OF_SHARE * share);
    if (wanted > REFIT * shift || REFIT * wanted < shift) {
      double[] shifts = new double[problem.rows];
      Arrays.fill(shifts, wanted);
      inverse = slack.invert(shifts, mustStop).orElse(inverse);
      shift = wanted;
    }
  }

  /**
   * Turns random columns into mixtures of the softest directions, which is what an optimum is made
   * of.
   */
  public void smooth(double[] matrix) {
    for (int step = 0; step < SMOOTHING_STEPS; step++) {
      apply(matrix);
    }
  }

  double work(int width) {
    return price.solveWork() * width / Kernels.PADDING;
  }

  public double bytes() {
    return price.bytes();
  }

  /** Returns the levels of a breadth-first search from the first row. */
  private static int levelsOf(Csr graph) {
    int[] levels = new int[graph.rows()];
    int[] order = new int[graph.rows()];
    levels[0] = 1;
    int count = 1;
    for (int next = 0; next < count; next++) {
      for (int k = graph.start[order[next]]; k < graph.start[order[next] + 1]; k++) {
        if (levels[graph.column[k]] == 0) {
          levels[graph.column[k]] = levels[order[next]] + 1;
          order[count++] = graph.column[k];
        }
      }
    }
    return levels[order[count - 1]];
  }
}
