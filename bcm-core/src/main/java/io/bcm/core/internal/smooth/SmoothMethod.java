package io.bcm.core.internal.smooth;

import io.bcm.api.Manifold;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.Objective;
import io.bcm.api.internal.Require;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.function.BooleanSupplier;

/** A method for any smooth objective on any manifold. It maximizes sign · f. */
public abstract class SmoothMethod {
  /** The units in the last place by which a sum of many terms may be off. */
  private static final double NOISE_ULPS = 1e3;

  /** Makes a method that starts at, and takes over, a point of the manifold. */
  @FunctionalInterface
  public interface Factory {
    SmoothMethod start(ManifoldProblem problem, double[] point, BooleanSupplier mustStop);
  }

  /** A point with the signed value and gradients there. */
  final class State {
    final double[] point;
    final double[] euclidean;
    final double[] gradient;
    double value;
    double gradientNorm;

    State(double[] point) {
      this.point = point;
      euclidean = new double[point.length];
      gradient = new double[point.length];
    }

    /** Returns whether the value and the gradient are finite. */
    boolean evaluate() {
      evaluations++;
      value = sign * objective.valueAndGradient(point, euclidean);
      if (sign < 0) {
        kernels.scale(-1, euclidean, 0, point.length);
      }
      System.arraycopy(euclidean, 0, gradient, 0, point.length);
      manifold.project(point, gradient);
      gradientNorm = Math.sqrt(kernels.dot(gradient, gradient));
      return Double.isFinite(value) && Double.isFinite(gradientNorm);
    }
  }

  final Kernels kernels = Kernels.best();
  final Manifold manifold;
  final Objective objective;
  final int sign;
  final BooleanSupplier mustStop;
  State current;
  State trial;
  long evaluations;

  SmoothMethod(ManifoldProblem problem, double[] point, BooleanSupplier mustStop) {
    manifold = problem.manifold();
    objective = problem.objective();
    sign = problem.sense().sign();
    this.mustStop = mustStop;
    current = new State(point);
    trial = new State(new double[point.length]);
    Require.that(
        current.evaluate(), "the objective or its gradient is not finite at the starting point");
  }

  /** Does one iteration, and returns false if no further one can make progress. */
  public abstract boolean step();

  /** Goes on from the same point after the objective has changed a little. */
  public void objectiveChanged() {
    current.evaluate();
  }

  /** Lets go of what only further steps would need. */
  public void release() {}

  /** Returns the point reached, which the method goes on using. */
  public final double[] point() {
    return current.point;
  }

  /** Returns the signed value, which the method maximizes. */
  public final double signedValue() {
    return current.value;
  }

  public final double gradientNorm() {
    return current.gradientNorm;
  }

  public final double euclideanGradientNorm() {
    return Math.sqrt(kernels.dot(current.euclidean, current.euclidean));
  }

  public final long evaluations() {
    return evaluations;
  }

  /** Returns how large a change of the value may be mere rounding. */
  final double noise() {
    double size = Math.abs(current.value) + Math.abs(kernels.dot(current.euclidean, current.point));
    return NOISE_ULPS * Math.ulp(size);
  }

  final void acceptTrial() {
    State old = current;
    current = trial;
    trial = old;
  }

  /** Returns the Euclidean gradient of the signed value at the point, for reading only. */
  public final double[] euclideanGradient() {
    return current.euclidean;
  }
}
