package io.bcm.core.internal.smooth;

import io.bcm.api.Ascent;
import io.bcm.api.ManifoldProblem;
import io.bcm.api.Objective;
import io.bcm.api.Sense;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** Runs an {@link Ascent} as a method. */
public final class PluggedMethod extends SmoothMethod {
  private final Consumer<double[]> epoch;

  private PluggedMethod(
      ManifoldProblem problem,
      double[] point,
      BooleanSupplier mustStop,
      Ascent ascent,
      RandomGenerator random) {
    super(problem, point, mustStop);
    Objective counted =
        objective instanceof Objective.WithHessian exact
            ? new SignedWithHessian(exact)
            : new Signed();
    epoch = ascent.start(new ManifoldProblem(manifold, counted, Sense.MAXIMIZE), random);
  }

  public static Factory factory(Ascent ascent, RandomGenerator random) {
    return (problem, point, mustStop) ->
        new PluggedMethod(problem, point, mustStop, ascent, random);
  }

  @Override
  public boolean step() {
    System.arraycopy(current.point, 0, trial.point, 0, trial.point.length);
    epoch.accept(trial.point);
    if (Arrays.equals(trial.point, current.point)) {
      return false;
    }
    boolean finite = Double.isFinite(kernels.dot(trial.point, trial.point));
    if (finite) {
      manifold.normalize(trial.point);
    }
    if (!finite || !trial.evaluate()) {
      throw new IllegalStateException(
          "the ascent's step gave a point or a value that is not finite");
    }
    acceptTrial();
    return true;
  }

  /** The objective to be maximized, with its evaluations counted. */
  private class Signed implements Objective {
    @Override
    public double value(double[] point) {
      evaluations++;
      return sign * objective.value(point);
    }

    @Override
    public void gradient(double[] point, double[] gradient) {
      valueAndGradient(point, gradient);
    }

    @Override
    public double valueAndGradient(double[] point, double[] gradient) {
      evaluations++;
      double value = objective.valueAndGradient(point, gradient);
      kernels.scale(sign, gradient, 0, gradient.length);
      return sign * value;
    }
  }

  private final class SignedWithHessian extends Signed implements Objective.WithHessian {
    private final Objective.WithHessian exact;

    SignedWithHessian(Objective.WithHessian exact) {
      this.exact = exact;
    }

    @Override
    public void hessian(double[] point, double[] direction, double[] product) {
      evaluations++;
      exact.hessian(point, direction, product);
      kernels.scale(sign, product, 0, product.length);
    }
  }
}
