package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.FloatKernels;
import java.util.function.BooleanSupplier;

/**
 * Maximizes a node's Lagrangian over the factor, which it owns, by limited-memory BFGS (Nocedal and
 * Wright, Numerical Optimization, section 7.2). That method estimates the curvature from the last
 * few steps and from how the gradient changed along each.
 *
 * <p>The loops wait for memory, so each pass over the vectors also computes the inner product that
 * the next pass needs. That is the last vector given to {@link FloatKernels#combine}, and its
 * result.
 */
final class QuasiNewton {
  /** The steps that are remembered. With three, a step is cheaper, but a solve takes as long. */
  private static final int MEMORY = 5;

  /** A loss below this share of the cost's value is the noise of single precision. */
  private static final double NOISE = 3e-7;

  /** The share of the predicted gain that a step must make, and how often it may shrink. */
  private static final double SUFFICIENT = 1e-3;

  private static final int MOST_SHRINKS = 4;

  private final Lagrangian lagrangian;
  private final FloatKernels kernels;

  /** The remembered pairs, in a ring: a step, and the fall of the gradient along it. */
  private final float[][] steps;

  private final float[][] changes;

  /** Each pair's inner product. */
  private final double[] curvatures = new double[MEMORY];

  /** How much of each change the recursion's first loop took out of the direction. */
  private final double[] shares = new double[MEMORY];

  private final float[] direction;

  /** A scale for each row, since heavy rows need shorter steps. */
  private final float[] preconditioner;

  private final float[] zeros;
  private float[] x;
  private float[] gradient;
  private float[] trial;
  private float[] trialGradient;
  private int newest;
  private int remembered;
  private int length;

  /** The inverse curvature that is assumed in directions which no pair has seen. */
  private double firstScale = 1;

  private double value;

  QuasiNewton(Lagrangian lagrangian) {
    this.lagrangian = lagrangian;
    kernels = lagrangian.kernels;
    int rows = lagrangian.norms.length;
    int most = rows * lagrangian.mostRank;
    steps = new float[MEMORY][most];
    changes = new float[MEMORY][most];
    direction = new float[most];
    x = new float[most];
    gradient = new float[most];
    trial = new float[most];
    trialGradient = new float[most];
    preconditioner = new float[rows];

    zeros = new float[rows];
  }

  float[] factor() {
    return x;
  }

  /**
   * Takes some steps from what was written to the factor, in which no row may be zero. Returns the
   * value. The Lagrangian's last point is then the factor.
   */
  double climb(int count, BooleanSupplier mustStop) {
    length = lagrangian.rank * lagrangian.stride;
    remembered = 0;
    lagrangian.retract(x);
    value = lagrangian.evaluate(x, gradient);
    lagrangian.writePreconditioner(preconditioner);
    for (int step = 0; step < count && !mustStop.getAsBoolean(); step++) {
      if (!step()) {
        firstScale = 1;
        return lagrangian.evaluate(x, gradient);
      }
    }
    return value;
  }

  /** Shortens a step until it gains enough, and returns whether it did. */
  private boolean step() {
    double slope = 2 * chooseDirection();
    double noise = NOISE * lagrangian.magnitude();
    float stepLength = 1;
    for (int shrinks = 0; shrinks <= MOST_SHRINKS && slope > 0; shrinks++) {
      kernels.combine(1, x, stepLength, direction, trial, trial, length);
      lagrangian.retract(trial);
      double reached = lagrangian.evaluate(trial, trialGradient);

      if (reached >= value + SUFFICIENT * stepLength * slope - noise) {
        accept(reached);
        return true;
      }
      // The parabola with the first slope and both values peaks at this share of the step.
      double peak = slope * stepLength / (2 * (slope * stepLength - (reached - value)));
      stepLength *= peak > 0.1 ? (float) peak : 0.1f;
    }
    return false;
  }

  /**
   * Multiplies the gradient by the estimated inverse curvature, by the two-loop recursion. Returns
   * the direction's product with the gradient.
   */
  private double chooseDirection() {
    double product = kernels.combine(1, gradient, 0, gradient, direction, steps[newest], length);
    for (int age = 0; age < remembered; age++) {
      int pair = pairOf(age);
      shares[pair] = product / curvatures[pair];
      product =
          kernels.combine(
              1,
              direction,
              (float) -shares[pair],
              changes[pair],
              direction,
              steps[pairOf(age + 1)],
              length);
    }
    kernels.blendColumns(
        preconditioner, direction, zeros, direction, lagrangian.rank, lagrangian.stride, direction);
    product =
        kernels.combine(
            (float) firstScale,
            direction,
            0,
            direction,
            direction,
            remembered == 0 ? gradient : changes[pairOf(remembered - 1)],
            length);
    for (int age = remembered - 1; age >= 0; age--) {
      int pair = pairOf(age);
      product =
          kernels.combine(
              1,
              direction,
              (float) (shares[pair] - product / curvatures[pair]),
              steps[pair],
              direction,
              age == 0 ? gradient : changes[pairOf(age - 1)],
              length);
    }
    return product;
  }

  private int pairOf(int age) {
    return (newest - age + MEMORY) % MEMORY;
  }

  /** Moves to the trial point, and remembers the step if the function curves down along it. */
  private void accept(double reached) {
    int pair = (newest + 1) % MEMORY;
    kernels.combine(1, trial, -1, x, steps[pair], trial, length);
    curvatures[pair] =
        kernels.combine(1, gradient, -1, trialGradient, changes[pair], steps[pair], length);
    kernels.blendColumns(
        preconditioner,
        changes[pair],
        zeros,
        changes[pair],
        lagrangian.rank,
        lagrangian.stride,
        direction);
    double square = kernels.combine(1, direction, 0, direction, direction, changes[pair], length);
    if (curvatures[pair] > 0 && square > 0) {
      firstScale = curvatures[pair] / square;
      newest = pair;
      remembered = Math.min(MEMORY, remembered + 1);
    } else {
      remembered = Math.min(MEMORY - 1, remembered);
    }
    float[] old = x;
    x = trial;
    trial = old;
    old = gradient;
    gradient = trialGradient;
    trialGradient = old;
    value = reached;
  }
}
