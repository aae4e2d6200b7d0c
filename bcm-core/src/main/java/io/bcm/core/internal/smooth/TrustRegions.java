package io.bcm.core.internal.smooth;

import io.bcm.api.ManifoldProblem;
import io.bcm.api.Objective;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Riemannian trust regions with Steihaug–Toint truncated conjugate gradients (Absil, Baker and
 * Gallivan, 2007), with an optional preconditioner, in whose norm the region is then measured.
 */
public final class TrustRegions extends SmoothMethod {
  /** The arrays of a point's size that the method holds. */
  public static final int COPIES = 10;

  /**
   * The shares of the predicted gain above which a step is taken, below which the region shrinks
   * fourfold, and above which it doubles. These and the next two are the usual values.
   */
  private static final double ACCEPTED = 0.1;

  private static final double POOR = 0.25;
  private static final double GOOD = 0.75;

  /** The first radius, as a share of the manifold's typical distance. */
  private static final double FIRST_RADIUS = 1.0 / 8;

  /** An inner solve lowers its residual to at most this share of the gradient. */
  private static final double LINEAR_RATE = 0.1;

  /** Below this share of their scales, a radius and a residual are rounding. */
  private static final double ROUNDING = 1e-15;

  /**
   * The length of a finite difference: the fourth root of the roundoff, as gradients are inexact.
   */
  private static final double DIFFERENCE_STEP = 0x1p-14;

  private final Consumer<double[]> preconditioner;
  private final int mostProducts;
  private double firstGradientNorm;
  private final double[] step;
  private final double[] residual;
  private final double[] direction;
  private final double[] image;
  private double radius;
  private double predictedGain;

  public TrustRegions(ManifoldProblem problem, double[] point, BooleanSupplier mustStop) {
    this(problem, point, mustStop, vector -> {}, Integer.MAX_VALUE);
  }

  /** Takes a positive definite map, applied in place, that is close to the inverse of −Hess f. */
  public TrustRegions(
      ManifoldProblem problem,
      double[] point,
      BooleanSupplier mustStop,
      Consumer<double[]> preconditioner,
      int mostProducts) {
    super(problem, point, mustStop);
    this.preconditioner = preconditioner;
    this.mostProducts = Math.min(mostProducts, manifold.dimension());
    firstGradientNorm = current.gradientNorm;
    step = new double[point.length];
    residual = new double[point.length];
    direction = new double[point.length];
    image = new double[point.length];
    radius = FIRST_RADIUS * manifold.typicalDistance();
  }

  @Override
  public boolean step() {
    if (current.gradientNorm == 0 || !(radius > ROUNDING * manifold.typicalDistance())) {
      return false;
    }
    double length = solveModel();
    manifold.retract(current.point, step, 1, trial.point);
    // Adding the noise to both keeps the ratio near 1 when both are rounding.
    double noise = noise();
    double ratio =
        trial.evaluate() ? (trial.value - current.value + noise) / (predictedGain + noise) : 0;
    if (!(ratio >= POOR)) {
      radius = Math.min(radius, length) / 4;
    } else if (ratio > GOOD && length >= radius) {
      radius = Math.min(2 * radius, manifold.typicalDistance());
    }
    if (ratio > ACCEPTED) {
      acceptTrial();
    }
    return true;
  }

  /**
   * Goes on from the same point after the objective has changed a little. The region may grow
   * again.
   */
  @Override
  public void objectiveChanged() {
    current.evaluate();
    firstGradientNorm = current.gradientNorm;
    radius =
        Math.min(FIRST_RADIUS * manifold.typicalDistance(), Math.max(2 * radius, DIFFERENCE_STEP));
  }

  /** Maximizes the quadratic model inside the region, and returns the length of the step. */
  private double solveModel() {
    Arrays.fill(step, 0);
    System.arraycopy(current.gradient, 0, residual, 0, step.length);
    // An order of 1.5, not 2: the Hessian is singular above the optimum's rank, and exact solves
    // run long.
    double relative = Math.sqrt(current.gradientNorm / firstGradientNorm);
    // Below this floor the residual is the rounding of the Euclidean gradient.
    double floor = ROUNDING * Math.sqrt(kernels.dot(current.euclidean, current.euclidean));
    double enough = Math.max(floor, current.gradientNorm * Math.min(LINEAR_RATE, relative));
    double fit = precondition(direction);
    double stepSquare = 0;
    double stepDotDirection = 0;
    double directionSquare = fit;
    predictedGain = 0;
    for (int inner = 0; inner < mostProducts && fit > 0; inner++) {
      hessian(direction, image);
      double bend = -kernels.dot(direction, image);
      double length = fit / bend;
      double nextSquare = stepSquare + length * (2 * stepDotDirection + length * directionSquare);
      boolean leaves = !(bend > 0 && nextSquare < radius * radius);
      if (leaves) {
        double room = radius * radius - stepSquare;
        length =
            room
                / (stepDotDirection
                    + Math.sqrt(stepDotDirection * stepDotDirection + directionSquare * room));
      }
      kernels.combine(1, step, length, direction);
      predictedGain += length * (fit - length * bend / 2);
      if (leaves) {
        return radius;
      }
      stepSquare = nextSquare;
      if (Math.sqrt(kernels.combine(1, residual, length, image)) <= enough
          || mustStop.getAsBoolean()) {
        break;
      }
      double nextFit = precondition(image);
      double keep = nextFit / fit;
      kernels.combine(keep, direction, 1, image);
      stepDotDirection = keep * (stepDotDirection + length * directionSquare);
      directionSquare = nextFit + keep * keep * directionSquare;
      fit = nextFit;
    }
    return Math.sqrt(stepSquare);
  }

  /** Writes the preconditioned residual, and returns its inner product with the residual. */
  private double precondition(double[] result) {
    System.arraycopy(residual, 0, result, 0, result.length);
    preconditioner.accept(result);
    manifold.project(current.point, result);
    return kernels.dot(result, residual);
  }

  private void hessian(double[] tangent, double[] product) {
    if (objective instanceof Objective.WithHessian exact) {
      evaluations++;
      exact.hessian(current.point, tangent, product);
      if (sign < 0) {
        kernels.scale(-1, product, 0, product.length);
      }
      manifold.toRiemannianHessian(current.point, current.euclidean, tangent, product);
      return;
    }
    double time = DIFFERENCE_STEP / Math.sqrt(kernels.dot(tangent, tangent));
    manifold.retract(current.point, tangent, time, trial.point);
    evaluations++;
    objective.gradient(trial.point, product);
    manifold.project(trial.point, product);
    manifold.project(current.point, product);
    kernels.combine(sign / time, product, -1 / time, current.gradient);
  }
}
