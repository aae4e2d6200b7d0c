package io.bcm.core.internal.constrained;

import io.bcm.api.ManifoldProblem;
import io.bcm.api.Sense;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.api.internal.Sum;
import io.bcm.core.internal.policy.PenaltySchedule;
import io.bcm.core.internal.rank.Widening;
import io.bcm.core.internal.smooth.LimitedMemory;
import io.bcm.core.internal.smooth.SmoothMethod;
import io.bcm.core.internal.smooth.TrustRegions;
import io.bcm.manifold.internal.geometry.Spheres;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The method of multipliers: rounds of steps on the Lagrangian, with an update between them. It
 * owns the factor.
 */
public final class MultiplierMethod {
  /** The arrays of the factor's size that it holds. */
  public static final int COPIES = LimitedMemory.COPIES + 6;

  /** The most conjugate gradients in one step, after which the model is out of date. */
  private static final int MOST_PRODUCTS = 500;

  /** A displacement along violated directions shrinks by this factor, down to this length. */
  private static final double SHRINK = 3;

  private static final double SHORTEST = 1e-6;

  /** No row counts as softer than this share of its weight. */
  private static final double LEAST_CURVATURE = 0.01;

  private final ScaledProblem problem;
  private final Lagrangian lagrangian;
  private final PenaltySchedule schedule;
  private final BooleanSupplier mustStop;
  private final double sizeOfLimits;

  /** For each row 0, and then the inverse of its share of the curvature: the preconditioner. */
  private final double[] rowScales;

  private final @Nullable LaplacianInverse inverse;
  private int rank;
  private Spheres spheres;
  private SmoothMethod steps;
  private Penalty.Residuals residuals;
  private double cost;
  private boolean roundIsOver;
  private long earlierEvaluations;
  private double work;

  /**
   * Takes over a padded matrix, and multipliers as a result gives them or else none.
   *
   * @param poll is run between the steps of the set-up, and may throw to end that
   */
  public MultiplierMethod(
      ScaledProblem problem,
      double[] start,
      int rank,
      double[] multipliers,
      @Nullable LaplacianInverse inverse,
      BooleanSupplier mustStop,
      Runnable poll) {
    this.problem = problem;
    this.inverse = inverse;
    this.rank = rank;
    this.mustStop = mustStop;
    sizeOfLimits = StoredConstraint.sizeOfLimits(problem.problem);
    rowScales = new double[2 * problem.rows];
    spheres = newSpheres();
    spheres.normalize(start);
    schedule =
        new PenaltySchedule(
            problem.rows, problem.constraints.size(), inverse == null ? 1 : inverse.softness);
    poll.run();
    lagrangian = new Lagrangian(problem, Kernels.padded(rank), schedule.rho());
    poll.run();
    if (multipliers.length > 0) {
      double[] scaled = multipliers.clone();
      Kernels.plain().scale(problem.form.scale, scaled, 0, scaled.length);
      for (Penalty penalty : lagrangian.penalties) {
        penalty.readMultipliers(scaled, start);
      }
    }
    steps = newSteps(start);
    poll.run();
    residuals = lagrangian.residualsAt(start);
    beginRound();
  }

  private Spheres newSpheres() {
    return new Spheres(
        problem.diagonal.groupOf, problem.diagonal.sizes, rank, problem.piece.coupling.kernels);
  }

  /** Only an inverse makes the Hessian easy enough to be worth solving with. */
  private SmoothMethod newSteps(double[] point) {
    ManifoldProblem smooth = new ManifoldProblem(spheres, lagrangian, Sense.MAXIMIZE);
    return inverse == null
        ? new LimitedMemory(smooth, point, mustStop, this::precondition)
        : new TrustRegions(smooth, point, mustStop, this::precondition, MOST_PRODUCTS);
  }

  private void precondition(double[] vector) {
    if (inverse != null) {
      inverse.apply(vector);
      return;
    }
    problem.piece.coupling.kernels.blendRows(
        vector, 0, vector, 0, problem.rows, Kernels.padded(rank), rowScales);
  }

  private void beginRound() {
    measure();
    double[] curvature = new double[problem.rows];
    double[] lengths = new double[problem.rows];
    int width = Kernels.padded(rank);
    for (int row = 0; row < problem.rows; row++) {
      lengths[row] = Kernels.plain().dot(factor(), factor(), row * width, (row + 1) * width);
    }
    for (Penalty penalty : lagrangian.penalties) {
      penalty.addCurvature(factor(), lengths, curvature);
    }
    Kernels.plain().combine(lagrangian.rho(), curvature, 1, curvatureOfSpheres());
    double mean = Sum.of(curvature) / problem.rows;
    curvature[lagrangian.anchor.row] += lagrangian.anchor.stiffness();
    for (int row = 0; row < problem.rows; row++) {
      rowScales[2 * row + 1] = mean / curvature[row];
    }
    schedule.beginRound(steps.gradientNorm());
    roundIsOver = false;
  }

  /**
   * A row resists turning by its multiplier, which in a linear program is its reduced cost. That is
   * far below its weight for just the rows that are still undecided.
   */
  private double[] curvatureOfSpheres() {
    double[] ofGroups = spheres.meanProducts(steps.point(), steps.euclideanGradient());
    double[] ofRows = new double[problem.rows];
    for (int row = 0; row < ofRows.length; row++) {
      ofRows[row] =
          Math.max(
              LEAST_CURVATURE * problem.stiffness[row],
              Math.abs(ofGroups[problem.diagonal.groupOf[row]]));
    }
    return ofRows;
  }

  private void measure() {
    residuals = lagrangian.residualsAt(steps.point());
    cost = lagrangian.costAt(steps.point());
  }

  /** Takes one step, after an update of the multipliers if a round is over. */
  public void step(boolean isFeasible) {
    long before = evaluations();
    if (roundIsOver) {
      schedule.adapt(Math.sqrt(residuals.scaledSquare), steps.gradientNorm(), pull(), isFeasible);
      lagrangian.update(steps.point(), schedule.rho());
      steps.objectiveChanged();
      if (inverse != null) {
        inverse.fit(shareOffLaplacian(), mustStop);
      }
      beginRound();
    }
    boolean moved = steps.step();
    measure();
    roundIsOver = schedule.endsRound(steps.gradientNorm(), pull()) || !moved;
    work +=
        (evaluations() - before)
            * (lagrangian.work() + (inverse == null ? 0 : inverse.work(Kernels.padded(rank))));
  }

  private double shareOffLaplacian() {
    double[] multipliers = spheres.meanProducts(steps.point(), steps.euclideanGradient());
    double sum = 0;
    for (int row = 0; row < problem.rows; row++) {
      sum += Math.abs(multipliers[problem.diagonal.groupOf[row]] - problem.piece.dominating[row]);
    }
    return sum / problem.piece.totalWeight;
  }

  private double pull() {
    return lagrangian.rho() * Math.sqrt(residuals.scaledSquare * problem.meanStiffness);
  }

  /**
   * Moves to other columns, and along the widening's directions as far as that gains. The round
   * then goes on if it did.
   */
  public void widen(Widening widening) {
    double[] turned = widening.of(steps.point(), problem.rows);
    earlierEvaluations = evaluations();
    rank = widening.rank();
    spheres = newSpheres();
    lagrangian.reshape(Kernels.padded(rank), widening);
    spheres.normalize(turned);
    double[] best = turned;
    double base = lagrangian.value(turned);
    double bestValue = base;
    for (double length = 1; widening.hasDirections() && length > SHORTEST; length /= SHRINK) {
      double[] trial = widening.displaced(turned, length);
      spheres.normalize(trial);
      double value = lagrangian.value(trial);
      earlierEvaluations++;
      if (value > bestValue) {
        best = trial;
        bestValue = value;
      } else if (bestValue > base) {
        break;
      }
    }
    steps = newSteps(best);
    measure();
  }

  /** Makes room for the result, once the steps are over. */
  public void release() {
    steps.release();
  }

  public boolean isRoundOver() {
    return roundIsOver;
  }

  public int rank() {
    return rank;
  }

  /** Returns the padded factor, for reading only. */
  public double[] factor() {
    return steps.point();
  }

  public double objective() {
    return problem.objective(cost);
  }

  public double infeasibility() {
    return Math.sqrt(residuals.violationSquare) / sizeOfLimits;
  }

  /** Returns by how much the objective may pass the optimum, to first order. */
  public double overshoot() {
    return residuals.overshoot / Math.abs(problem.form.scale);
  }

  /** Returns the norm of the Lagrangian's Riemannian gradient, in the problem's units. */
  public double gradientNorm() {
    return 2 * steps.gradientNorm() / Math.abs(problem.form.scale);
  }

  /**
   * Returns how far the point is from meeting the conditions of an optimum, as a share of the
   * cost's size.
   */
  public double distance() {
    double square =
        steps.gradientNorm() * steps.gradientNorm() / problem.meanStiffness
            + residuals.scaledSquare;
    return Math.sqrt(square / (problem.meanStiffness * problem.rows));
  }

  public long evaluations() {
    return earlierEvaluations + steps.evaluations();
  }

  public double work() {
    return work;
  }

  /**
   * Returns the dual point that the factor suggests, signed for maximizing, with an amount of the
   * bound spread evenly over y.
   */
  public DualPoint dualPoint(double spread, double allowance) {
    double scale = Math.abs(problem.form.scale);
    double[] ofGroups = spheres.meanProducts(steps.point(), steps.euclideanGradient());
    double[] y = new double[problem.rows];
    for (int row = 0; row < y.length; row++) {
      double fixed = problem.diagonal.isFixed(row) ? problem.form.diagonal(row) : 0;
      y[row] =
          ((ofGroups[problem.diagonal.groupOf[row]] + fixed) / scale + spread / y.length)
              / problem.diagonal.typical[row];
    }
    double[] multipliers = new double[problem.constraints.size()];
    lagrangian.standAt(steps.point());
    for (Penalty penalty : lagrangian.penalties) {
      penalty.writeMultipliers(multipliers, allowance * scale);
    }
    Kernels.plain().scale(1 / scale, multipliers, 0, multipliers.length);
    for (int k = 0; k < multipliers.length; k++) {
      subtractFixedEntries(multipliers[k], problem.constraints.get(k), y);
    }
    return new DualPoint(y, multipliers);
  }

  /** The field lacks a constraint's entries on the fixed diagonal, which are constants. */
  private void subtractFixedEntries(double multiplier, StoredConstraint constraint, double[] y) {
    for (int k = 0; k < constraint.values.length; k++) {
      int row = constraint.rows[k];
      y[row] -=
          row == constraint.columns[k] && problem.diagonal.isFixed(row)
              ? multiplier * constraint.values[k]
              : 0;
    }
  }
}
