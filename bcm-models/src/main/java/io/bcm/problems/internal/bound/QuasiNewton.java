package io.bcm.problems.internal.bound;

import io.bcm.manifold.internal.kernel.FloatKernels;
import java.util.function.BooleanSupplier;

/** Climbs a node's Lagrangian by limited-memory BFGS. It owns the factor. */
final class QuasiNewton {
  /** The steps that are remembered. Three take as long in all. */
  private static final int MEMORY = 5;

  /** A loss below this share of the cost's value is the noise of single precision. */
  private static final double NOISE = 3e-7;

  /** The share of the predicted gain that a step must make, and how often it may shrink. */
  private static final double SUFFICIENT = 1e-3;

  private static final int MOST_SHRINKS = 4;

  private final Lagrangian lagrangian;
  private final FloatKernels kernels;
  private final float[][] steps;
  private final float[][] changes;
  private final double[] curvatures = new double[MEMORY];
  private final double[] shares = new double[MEMORY];
  private final float[] direction;
  private final float[] preconditioner;

  private final float[] zeros;
  private float[] x;
  private float[] gradient;
  private float[] trial;
  private float[] trialGradient;
  private int newest;
  private int remembered;
  private int length;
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

  private boolean step() {
    double slope = 2 * chooseDirection();
    double noise = NOISE * lagrangian.magnitude();
    float time = 1;
    for (int shrinks = 0; shrinks <= MOST_SHRINKS && slope > 0; shrinks++) {
      kernels.combine(1, x, time, direction, trial, trial, length);
      lagrangian.retract(trial);
      double reached = lagrangian.evaluate(trial, trialGradient);

      if (reached >= value + SUFFICIENT * time * slope - noise) {
        accept(reached);
        return true;
      }
      // The peak of the parabola through what is known.
      double peak = slope * time / (2 * (slope * time - (reached - value)));
      time *= peak > 0.1 ? (float) peak : 0.1f;
    }
    return false;
  }

  /**
   * The two-loop recursion, with each inner product taken in the pass before. Returns the
   * direction's product with the gradient.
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
