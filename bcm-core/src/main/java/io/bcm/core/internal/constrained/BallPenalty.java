package io.bcm.core.internal.constrained;

import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredConstraint;
import io.bcm.core.internal.rank.Reshaping;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.ArrayList;
import java.util.List;

/**
 * Holds each moment σᵀv within its ball, with a multiplier that is a vector like it. The
 * constraint's own square would have no slope at σᵀv = 0, and its penalty no curvature.
 */
final class BallPenalty implements Penalty {
  /**
   * A penalty μ‖σᵀv‖² in place of σᵀv = 0 loses ‖z‖²/4μ. This many times that μ leaves room to
   * certify.
   */
  private static final double POINT_SAFETY = 30;

  private final List<Ball> balls;
  private final SparseVectors vectors;
  private final Kernels kernels;
  private final int count;

  /** What each vector was multiplied by, and its radius after that; 0 for a point. */
  private final double[] factors;

  private final double[] radii;
  private int width;
  private double[] multipliers = {};
  private double[] moments = {};

  /** The multipliers after an update, which are the forces on the moments. */
  private double[] forces = {};

  private double[] changes = {};

  /** The share of a change across the force's direction that the ball resists; 0 inside it. */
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
