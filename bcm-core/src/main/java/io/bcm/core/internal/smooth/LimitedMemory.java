package io.bcm.core.internal.smooth;

import io.bcm.api.ManifoldProblem;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * Limited-memory BFGS on a submanifold, with a preconditioner. Unlike a Hessian, its curvature is
 * taken over whole steps, so it sees the kinks where an inequality begins to bind.
 */
public final class LimitedMemory extends SmoothMethod {
  /** The pairs of steps and changes of the gradient that are remembered. */
  private static final int MEMORY = 4;

  /** The arrays of a point's size that the method holds. */
  public static final int COPIES = 7 + 2 * MEMORY;

  /**
   * The iterations that count as one step, which then takes about as long as one of trust regions.
   */
  private static final int ITERATIONS = 12;

  /** The share of the predicted gain that an iteration must make, and how often it may shrink. */
  private static final double SUFFICIENT = 1e-3;

  private static final int MOST_SHRINKS = 12;

  /** An iteration may lose this share of what rounding can do to the value. */
  private static final double NOISE_SHARE = 0.1;

  private static final double[] NONE = {};

  private final Consumer<double[]> preconditioner;

  /** A pair is empty until its first use, so a method that is stopped at once has cost little. */
  private final double[][] steps = new double[MEMORY][0];

  private final double[][] changes = new double[MEMORY][0];
  private final double[] curvatures = new double[MEMORY];
  private final double[] shares = new double[MEMORY];
  private final double[] direction;
  private int newest;
  private int remembered;
  private double scale;

  public LimitedMemory(
      ManifoldProblem problem,
      double[] point,
      BooleanSupplier mustStop,
      Consumer<double[]> preconditioner) {
    super(problem, point, mustStop);
    this.preconditioner = preconditioner;
    direction = new double[point.length];
    scale = 1 / Math.max(Double.MIN_NORMAL, current.gradientNorm);
  }

  @Override
  public void objectiveChanged() {
    current.evaluate();
    remembered = 0;
  }

  @Override
  public void release() {
    Arrays.fill(steps, NONE);
    Arrays.fill(changes, NONE);
    remembered = 0;
  }

  @Override
  public boolean step() {
    int done = 0;
    while (done < ITERATIONS && (done == 0 || !mustStop.getAsBoolean()) && iterate()) {
      done++;
    }
    return done > 0;
  }

  private boolean iterate() {
    double slope = chooseDirection();
    double time = 1;
    for (int shrinks = 0; shrinks <= MOST_SHRINKS && slope > 0; shrinks++) {
      manifold.retract(current.point, direction, time, trial.point);
      double gain = trial.evaluate() ? trial.value - current.value : Double.NEGATIVE_INFINITY;
      if (gain >= SUFFICIENT * time * slope - NOISE_SHARE * noise()) {
        remember();
        acceptTrial();
        return true;
      }
      // The peak of the parabola through what is known.
      time *= Math.max(0.1, slope * time / (2 * (slope * time - gain)));
    }
    remembered = 0;
    return false;
  }

  /** The two-loop recursion. Returns the direction's product with the gradient. */
  private double chooseDirection() {
    System.arraycopy(current.gradient, 0, direction, 0, direction.length);
    for (int age = 0; age < remembered; age++) {
      int pair = Math.floorMod(newest - age, MEMORY);
      shares[pair] = kernels.dot(steps[pair], direction) / curvatures[pair];
      kernels.combine(1, direction, -shares[pair], changes[pair]);
    }
    preconditioner.accept(direction);
    kernels.scale(scale, direction, 0, direction.length);
    for (int age = remembered - 1; age >= 0; age--) {
      int pair = Math.floorMod(newest - age, MEMORY);
      kernels.combine(
          1,
          direction,
          shares[pair] - kernels.dot(changes[pair], direction) / curvatures[pair],
          steps[pair]);
    }
    manifold.project(current.point, direction);
    return kernels.dot(direction, current.gradient);
  }

  private void remember() {
    int pair = (newest + 1) % MEMORY;
    if (changes[pair].length == 0) {
      steps[pair] = new double[direction.length];
      changes[pair] = new double[direction.length];
    }
    kernels.combine(0, steps[pair], 1, trial.point, -1, current.point, 0, direction.length);
    kernels.combine(0, changes[pair], 1, current.gradient, -1, trial.gradient, 0, direction.length);
    curvatures[pair] = kernels.dot(steps[pair], changes[pair]);
    System.arraycopy(changes[pair], 0, direction, 0, direction.length);
    preconditioner.accept(direction);
    double square = kernels.dot(direction, changes[pair]);
    if (curvatures[pair] > 0 && square > 0) {
      scale = curvatures[pair] / square;
      newest = pair;
      remembered = Math.min(MEMORY, remembered + 1);
    } else {
      scale *= 2;
      remembered = Math.min(MEMORY - 1, remembered);
    }
  }
}
