package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.Subproblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian of a node, in single precision. A factor is stored by columns, each of
 * {@link #stride} floats, so that work on its rows goes across the lanes of a vector.
 */
final class Lagrangian {
  /**
   * The penalty of a triangle, as a share of the harmonic mean of its rows' norms, and the shares
   * of that for five and seven spins.
   */
  private static final double PENALTY = 0.25;

  private static final double[] PENALTY_SHARES = {1, 0.5, 0.3};

  /** No row counts as lighter than this share of the mean. */
  private static final double LEAST_NORM = 0.3;

  /** The share of a cut's penalty that stiffens each of its rows in any one direction. */
  private static final float CURVATURE_SHARE = 0.6f;

  /** A row without a field counts as this stiff, in its own norms. */
  private static final float LEAST_CURVATURE = 0.3f;

  /**
   * The curvature that a constraint gives, as a share of a row's own, and the most of that for each
   * spin over all constraints.
   */
  private static final double CONSTRAINT_STRENGTH = 2;

  private static final double STRENGTH_PER_SPIN = 0.5;

  private static final LinearRow NO_CONSTRAINT = LinearRow.centred(new int[0], new double[0], 1);

  final FloatKernels kernels;
  final List<Cuts> cuts = List.of(new Cuts(3), new Cuts(5), new Cuts(7));
  final List<ConstraintTerm> constraints = new ArrayList<>();
  final int mostRank;

  /** Present if the node has literals or a floor. */
  @Nullable EntryBounds entries;

  /** Present if the node has literals. Otherwise the factor has unit rows. */
  @Nullable NullSpace equations;

  int rank;
  int size;
  int stride;

  /** The lower triangle of X at the last point. */
  final float[] gram;

  /** The norms of the cost's rows. */
  final float[] norms;

  /** Each row's product with its field at the last point. */
  private final float[] alignments;

  private final float[] cost;
  private final float[] loaded;
  private final float[] byRows;
  private final float[] softness;
  private final float[] negated;
  private final float[] ones;
  private final float[] lengths;
  private final float[] zeros;
  private double constant;
  private double lastValue;

  Lagrangian(int mostSize, int mostRank, FloatKernels kernels) {
    this.mostRank = mostRank;
    this.kernels = kernels;
    int most = strideOf(mostSize);
    gram = new float[most * most];
    cost = new float[most * most];
    loaded = new float[most * most];
    byRows = new float[most * mostRank];
    norms = new float[most];
    softness = new float[most];
    alignments = new float[most];
    negated = new float[most];
    lengths = new float[most];
    zeros = new float[most];
    ones = new float[most];
    Arrays.fill(ones, 1);
  }

  static int strideOf(int size) {
    return (size + FloatKernels.COLUMNS - 1) / FloatKernels.COLUMNS * FloatKernels.COLUMNS;
  }

  /** Starts on a problem, without cuts or multipliers. */
  void load(Subproblem problem) {
    size = problem.size;
    stride = strideOf(size);
    constant = problem.constant;
    Arrays.fill(cost, 0, size * stride, 0);
    double mean = 0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        cost[row * stride + column] = (float) problem.cost[row][column];
      }
      norms[row] = (float) Math.sqrt(Kernels.plain().dot(problem.cost[row], problem.cost[row]));
      mean += norms[row] / size;
    }
    for (int row = 0; row < size; row++) {
      norms[row] = (float) (mean > Float.MIN_NORMAL ? Math.max(norms[row], LEAST_NORM * mean) : 1);
      softness[row] = 1 / norms[row];
    }
    for (int kind = 0; kind < cuts.size(); kind++) {
      cuts.get(kind)
          .reset(stride, softness, (float) (PENALTY * PENALTY_SHARES[kind] * cuts.get(kind).order));
    }
    constraints.clear();
    entries = problem.literals == null ? null : new EntryBounds(problem.literals, stride);
    equations = problem.literals == null ? null : new NullSpace(problem, problem.literals.truth);
    for (LinearRow given : problem.constraints) {
      LinearRow constraint =
          problem.literals != null && isHeldOtherwise(given, problem.literals)
              ? NO_CONSTRAINT
              : given;
      constraints.add(
          new ConstraintTerm(
              constraint,
              softness,
              size,
              mostRank,
              Math.min(
                  CONSTRAINT_STRENGTH, STRENGTH_PER_SPIN * size / problem.constraints.size())));
    }
  }

  /**
   * An equation is kept by projection, and conflicts between all its variables imply a row of "at
   * most one".
   */
  private static boolean isHeldOtherwise(LinearRow constraint, Literals literals) {
    return NullSpace.isEquation(constraint) || literals.imply(constraint);
  }

  /**
   * Returns the value at a factor, and writes half its gradient along the factors that are allowed.
   */
  double evaluate(float[] x, float[] gradient) {
    for (int first = 0; first < size; first += FloatKernels.ROWS) {
      kernels.multiply(x, stride, first, x, stride, rank, first + FloatKernels.ROWS, gram);
    }
    System.arraycopy(cost, 0, loaded, 0, size * stride);
    double value = constant;
    for (int kind = 0; kind < cuts.size(); kind++) {
      value += cuts.get(kind).apply(gram, loaded);
    }
    value += entries == null ? 0 : entries.apply(gram, loaded);
    mirror(loaded);
    transpose(x);
    for (int first = 0; first < rank; first += FloatKernels.ROWS) {
      kernels.multiply(byRows, rank, first, loaded, stride, size, stride, gradient);
    }
    if (equations == null) {
      kernels.columnProducts(x, gradient, rank, stride, alignments);
      value += entries == null ? sumOfAlignments() : 0;
    }
    for (ConstraintTerm constraint : constraints) {
      value += constraint.apply(x, rank, stride, gradient);
    }
    project(x, gradient);
    lastValue = value;
    return value;
  }

  private void project(float[] x, float[] gradient) {
    if (equations != null) {
      for (int column = 0; column < rank; column++) {
        equations.projectDirection(gradient, column * stride);
      }
      return;
    }
    if (!constraints.isEmpty()) {
      kernels.columnProducts(x, gradient, rank, stride, alignments);
    }
    for (int row = 0; row < stride; row++) {
      negated[row] = -alignments[row];
    }
    kernels.blendColumns(negated, x, ones, gradient, rank, stride, gradient);
  }

  /** Makes the rows unit, unless the entries' bounds see to that. No row may be zero. */
  void retract(float[] x) {
    if (equations == null) {
      kernels.columnProducts(x, x, rank, stride, lengths);
      for (int row = 0; row < size; row++) {
        lengths[row] = 1 / (float) Math.sqrt(lengths[row]);
      }
      kernels.blendColumns(lengths, x, zeros, x, rank, stride, x);
    }
  }

  /** Returns the size of the sums in the last value, by which its rounding goes. */
  double magnitude() {
    return entries == null ? Math.abs(sumOfAlignments()) : Math.abs(lastValue - constant);
  }

  /**
   * Adds the terms of the cuts, the constraints and the entries, which no feasible spins make
   * negative.
   */
  void addMultipliersTo(DualCost dual) {
    cuts.forEach(kind -> kind.addTo(dual));
    constraints.forEach(constraint -> constraint.addTo(dual));
    if (entries != null) {
      entries.addTo(dual);
    }
  }

  private double sumOfAlignments() {
    double sum = 0;
    for (int row = 0; row < size; row++) {
      sum += alignments[row];
    }
    return sum;
  }

  /** Copies the lower triangle of a matrix to the upper one. */
  void mirror(float[] matrix) {
    for (int row = 1; row < size; row++) {
      scatter(matrix, row * stride, row, matrix, row, stride);
    }
  }

  private void transpose(float[] x) {
    for (int column = 0; column < rank; column++) {
      scatter(x, column * stride, size, byRows, column, rank);
    }
  }

  private static void scatter(
      float[] source, int from, int length, float[] target, int first, int step) {
    for (int k = 0; k < length; k++) {
      target[first + k * step] = source[from + k];
    }
  }

  /** Takes the step of the method of multipliers at the last point. */
  void update() {
    cuts.forEach(Cuts::update);
    constraints.forEach(ConstraintTerm::update);
    if (entries != null) {
      entries.update();
    }
  }

  /** Writes about the inverse of each row's curvature at the last point. */
  void writePreconditioner(float[] ofRows) {
    // Rows of different scales would leave the null space.
    if (equations != null && entries != null) {
      Arrays.fill(ofRows, 1 / (entries.penalty * size));
      return;
    }
    Arrays.fill(ofRows, 0);
    if (entries != null) {
      entries.addCurvature(ofRows);
    }
    for (Cuts kind : cuts) {
      kind.addPenalties(ofRows);
    }
    for (int row = 0; row < size; row++) {
      ofRows[row] =
          CURVATURE_SHARE * ofRows[row]
              + Math.max(Math.abs(alignments[row]), LEAST_CURVATURE * norms[row]);
    }
    for (ConstraintTerm constraint : constraints) {
      constraint.addCurvature(ofRows);
    }
    for (int row = 0; row < size; row++) {
      ofRows[row] = 1 / ofRows[row];
    }
  }
}
