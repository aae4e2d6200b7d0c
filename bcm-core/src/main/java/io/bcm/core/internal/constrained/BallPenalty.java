package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.core.internal.rank.Reshaping;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * The augmented Lagrangian's terms for constraints ‖σᵀv‖ ≤ radius. The vector σᵀv, a weighted sum
 * of the factor's rows, is called the <em>moment</em>. It must stay within a ball, which is a
 * <em>point</em> if the radius is 0.
 *
 * <p>Pricing the square ‖σᵀv‖² would fail for a point, since a square has no slope at 0. So each
 * moment m has a multiplier z that is a vector like it. With the penalty ρ, the <em>force</em> on m
 * is ρ times the part of m + z/ρ that lies outside the ball. An update makes that force the new z.
 */
final class BallPenalty implements Penalty {
  /**
   * The bound needs a scalar multiplier μ for a point, and then loses ‖z‖²/4μ. That loss is held to
   * the allowed gap divided by this number.
   */
  private static final double POINT_SAFETY = 30;

  private final List<Ball> balls;
  private final SparseVectors vectors;
  private final Kernels kernels;
  private final int count;

  /** What each v is multiplied by, so that all constraints weigh alike. */
  private final double[] factors;

  /** The radii after that scaling; 0 for a point. */
  private final double[] radii;

  /** The factor's padded rank, which is the length of each ball's part of the arrays below. */
  private int width;

  private double[] multipliers = {};
  private double[] moments = {};

  /** The forces at the last point that was evaluated. */
  private double[] forces = {};

  /** Scratch space. */
  private double[] changes = {};

  /** The share of each m + z/ρ that lies outside its ball: 0 inside it, and 1 for a point. */
  private final double[] resisted;

  BallPenalty(List<Ball> balls, ScaledProblem problem) {
    this.balls = balls;
    kernels = problem.piece.coupling.kernels;
    count = balls.size();
    factors = new double[count];
    radii = new double[count];
    resisted = new double[count];
    List<StoredConstraint.Square> squares = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      Ball ball = balls.get(k);
      squares.add(ball.square());
      factors[k] = 2 / SparseVectors.norm(ball.square(), problem, true);
      radii[k] = ball.isPoint(problem.diagonal) ? 0 : factors[k] * ball.radius();
    }
    vectors = new SparseVectors(squares, factors, problem);
  }

  @Override
  public void reshape(int newWidth, Reshaping reshaping) {
    multipliers =
        width == 0 ? new double[Require.cells(count, newWidth)] : reshaping.of(multipliers, count);
    width = newWidth;
    moments = new double[multipliers.length];
    forces = new double[multipliers.length];
    changes = new double[multipliers.length];
  }

  double squareOfMultipliers() {
    return kernels.dot(multipliers, multipliers);
  }

  private double dot(double[] one, double[] other, int ball) {
    return kernels.dot(one, other, ball * width, (ball + 1) * width);
  }

  @Override
  public double evaluate(double[] x, double rho, double[] field) {
    vectors.measure(x, width, moments);
    double term = 0;
    for (int ball = 0; ball < count; ball++) {
      term += evaluate(ball, rho);
    }
    vectors.subtractHalf(forces, width, field);
    return term;
  }

  /** Sets a ball's force, and returns its term of the Lagrangian. */
  private double evaluate(int ball, double rho) {
    int from = ball * width;
    double length =
        Math.sqrt(kernels.combine(0, forces, 1, moments, 1 / rho, multipliers, from, from + width));
    resisted[ball] = radii[ball] == 0 ? 1 : Math.max(0, 1 - radii[ball] / length);
    double term = 0;
    for (int k = from; k < from + width; k++) {
      double residual = moments[k] - (1 - resisted[ball]) * forces[k];
      term += residual * (multipliers[k] + rho / 2 * residual);
      forces[k] *= rho * resisted[ball];
    }
    return term;
  }

  @Override
  public void subtractHessian(double[] x, double[] direction, double rho, double[] product) {
    vectors.measure(direction, width, changes);
    for (int ball = 0; ball < count; ball++) {
      double square = dot(forces, forces, ball);
      double along = square > 0 ? (1 - resisted[ball]) * dot(forces, changes, ball) / square : 0;
      kernels.combine(
          rho * resisted[ball],
          changes,
          rho * along,
          forces,
          0,
          forces,
          ball * width,
          (ball + 1) * width);
    }
    vectors.subtractHalf(changes, width, product);
  }

  @Override
  public void addResiduals(double rho, Residuals residuals) {
    for (int ball = 0; ball < count; ball++) {
      residuals.scaledSquare +=
          kernels.combine(
              0, changes, 1 / rho, forces, -1 / rho, multipliers, ball * width, (ball + 1) * width);
      double length = Math.sqrt(dot(moments, moments, ball));
      double excess = Math.max(0, length - radii[ball]);
      double violation =
          balls.get(ball).square().weight
              * (excess / factors[ball])
              * ((length + radii[ball]) / factors[ball]);
      residuals.violationSquare += violation * violation;
      residuals.overshoot += excess * Math.sqrt(dot(forces, forces, ball));
    }
  }

  @Override
  public void addCurvature(double[] x, double[] lengths, double[] ofRows) {
    for (int ball = 0; ball < count; ball++) {
      vectors.addSquares(ball, resisted[ball] > 0 ? 0.25 : 0, ofRows);
    }
  }

  @Override
  public void updateMultipliers() {
    System.arraycopy(forces, 0, multipliers, 0, forces.length);
  }

  /** Turns each force into the scalar multiplier of the square, which the bound needs. */
  @Override
  public void writeMultipliers(double[] scalars, double allowance) {
    for (int ball = 0; ball < count; ball++) {
      double square = dot(forces, forces, ball);
      double ofScaled =
          radii[ball] > 0
              ? Math.sqrt(square) / (2 * radii[ball])
              : POINT_SAFETY * count * square / (4 * allowance);
      scalars[balls.get(ball).index()] =
          ofScaled * factors[ball] * factors[ball] / balls.get(ball).square().weight;
    }
  }

  /** A point's scalar says nothing of its force's direction, so that starts at 0. */
  @Override
  public void readMultipliers(double[] scalars, double[] x) {
    vectors.measure(x, width, multipliers);
    for (int ball = 0; ball < count; ball++) {
      double ofScaled =
          scalars[balls.get(ball).index()]
              * balls.get(ball).square().weight
              / factors[ball]
              / factors[ball];
      kernels.scale(
          radii[ball] > 0 ? 2 * Math.max(0, ofScaled) : 0,
          multipliers,
          ball * width,
          (ball + 1) * width);
    }
  }

  @Override
  public double work() {
    return vectors.work();
  }
}
