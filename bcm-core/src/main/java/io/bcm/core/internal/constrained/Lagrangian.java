package io.bcm.core.internal.constrained;

import io.bcm.api.Objective;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.rank.Reshaping;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Half of the cost minus the penalties, as a smooth function of the factor. The half makes its
 * gradient the field.
 */
final class Lagrangian implements Objective.WithHessian {
  /** The passes over the factor in a step of conjugate gradients, beside its products. */
  private static final double PASSES_PER_STEP = 16;

  /**
   * A ball needs a vector as its multiplier only if its radius is below this share of its vector's
   * length. A wider one has a slope where it binds, and a number serves it better.
   */
  private static final double NARROW = 0.5;

  final List<Penalty> penalties = new ArrayList<>();
  final Anchor anchor;
  private final @Nullable BallPenalty ballPenalty;
  private final ScaledProblem problem;
  private final Kernels kernels;

  /** For each row, the weights of the direction and of the product that add the free diagonal. */
  private final double @Nullable [] diagonalWeights;

  private double rho;
  private int width;
  private Coupling.Product product;

  /** The array that the penalties last saw, and the cost there. */
  private double[] evaluated = {};

  private double cost;
  private double[] field = {};

  Lagrangian(ScaledProblem problem, int width, double rho) {
    this.problem = problem;
    this.width = width;
    this.rho = rho;
    kernels = problem.piece.coupling.kernels;
    product = problem.piece.coupling.newProduct(width, 1);
    List<Ball> balls = new ArrayList<>();
    int[] others = new int[problem.constraints.size()];
    for (int k = 0; k < others.length; k++) {
      Optional<Ball> ball = Ball.of(k, problem.constraints.get(k));
      if (ball.isPresent()
          && ball.get().radius()
              < NARROW * SparseVectors.norm(ball.get().square(), problem, false)) {
        balls.add(ball.get());
      } else {
        others[k - balls.size()] = k;
      }
    }
    anchor = new Anchor(problem.stiffness);
    ballPenalty = balls.isEmpty() ? null : new BallPenalty(balls, problem);
    if (ballPenalty != null) {
      penalties.add(ballPenalty);
    }
    if (balls.size() < others.length) {
      penalties.add(new RangePenalty(Arrays.copyOf(others, others.length - balls.size()), problem));
    }
    diagonalWeights =
        problem.diagonal.sizes.length == problem.rows ? null : new double[2 * problem.rows];
    for (int row = 0; diagonalWeights != null && row < problem.rows; row++) {
      diagonalWeights[2 * row] = problem.freeDiagonal[row];
      diagonalWeights[2 * row + 1] = 1;
    }
    reshape(width, (matrix, rows) -> matrix);
  }

  void reshape(int newWidth, Reshaping reshaping) {
    width = newWidth;
    product = problem.piece.coupling.newProduct(width, 1);
    field = new double[Require.cells(problem.rows, width)];
    for (Penalty penalty : penalties) {
      penalty.reshape(width, reshaping);
    }
    anchor.reshape(reshaping);
    evaluated = new double[0];
  }

  double rho() {
    return rho;
  }

  /** Updates the multipliers at a point, and goes on with another penalty. */
  void update(double[] point, double newRho) {
    standAt(point);
    for (Penalty penalty : penalties) {
      penalty.updateMultipliers();
    }
    rho = newRho;
    if (ballPenalty != null) {
      anchor.moveTo(point, width, ballPenalty.squareOfMultipliers() / rho);
    }
    evaluated = new double[0];
  }

  /** Makes the penalties' state that of a point. A rejected step leaves them at another array. */
  void standAt(double[] point) {
    if (point != evaluated) {
      valueAndGradient(point, field);
    }
  }

  double costAt(double[] point) {
    standAt(point);
    return cost;
  }

  Penalty.Residuals residualsAt(double[] point) {
    standAt(point);
    Penalty.Residuals residuals = new Penalty.Residuals();
    for (Penalty penalty : penalties) {
      penalty.addResiduals(rho, residuals);
    }
    return residuals;
  }

  @Override
  public double value(double[] point) {
    return valueAndGradient(point, field);
  }

  @Override
  public void gradient(double[] point, double[] gradient) {
    valueAndGradient(point, gradient);
  }

  @Override
  public double valueAndGradient(double[] point, double[] gradient) {
    multiplyByCost(point, gradient);
    cost = kernels.dot(point, gradient);
    double value = cost - anchor.evaluate(point, gradient);
    for (Penalty penalty : penalties) {
      value -= penalty.evaluate(point, rho, gradient);
    }
    evaluated = point;
    return value / 2;
  }

  @Override
  public void hessian(double[] point, double[] direction, double[] out) {
    standAt(point);
    multiplyByCost(direction, out);
    anchor.subtractHessian(direction, out);
    for (Penalty penalty : penalties) {
      penalty.subtractHessian(point, direction, rho, out);
    }
  }

  private void multiplyByCost(double[] matrix, double[] out) {
    product.multiply(matrix, out);
    if (diagonalWeights != null) {
      kernels.blendRows(matrix, 0, out, 0, problem.rows, width, diagonalWeights);
    }
  }

  /**
   * Returns the work of one step of conjugate gradients, whose passes over the factor count too.
   */
  double work() {
    double work = PASSES_PER_STEP * problem.rows;
    for (Penalty penalty : penalties) {
      work += penalty.work();
    }
    return problem.piece.coupling.productWork(width) + work * width / Kernels.PADDING;
  }
}
