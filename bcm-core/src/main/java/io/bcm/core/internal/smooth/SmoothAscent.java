package io.bcm.core.internal.smooth;

import io.bcm.api.ManifoldProblem;
import io.bcm.api.Objective;
import io.bcm.api.Sense;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.Geometry;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs a general manifold method on the factored SDP. */
public final class SmoothAscent implements AscentMethod {
  /** The passes over the factor that go with each product, in projections and updates. */
  public static final int PASSES = 10;

  /**
   * The products after which the inner solve of a finish is cut short, so that it can be judged.
   */
  private static final int MOST_FINISH_PRODUCTS = 100;

  private final Iterate iterate;
  private final BooleanSupplier mustStop;
  private final SmoothMethod.Factory factory;
  private @Nullable SmoothMethod method;
  private double residual = 1;

  public SmoothAscent(Iterate iterate, BooleanSupplier mustStop, SmoothMethod.Factory factory) {
    this.iterate = iterate;
    this.mustStop = mustStop;
    this.factory = factory;
  }

  /** Returns trust regions with a map, applied in place, that is close to the slack's inverse. */
  public static SmoothAscent preconditioned(
      Iterate iterate, Consumer<double[]> preconditioner, BooleanSupplier mustStop) {
    return new SmoothAscent(
        iterate,
        mustStop,
        (problem, point, stop) ->
            new TrustRegions(problem, point, stop, preconditioner, MOST_FINISH_PRODUCTS));
  }

  @Override
  public void epoch() {
    if (method == null) {
      Objective objective = Geometry.quadratic(this::multiply, Kernels.best());
      ManifoldProblem problem = new ManifoldProblem(iterate.geometry(), objective, Sense.MAXIMIZE);
      method = factory.start(problem, iterate.factor().clone(), mustStop);
    }
    boolean moving = method.step();
    iterate.moveTo(method.point(), method.signedValue());
    residual =
        moving && method.gradientNorm() > 0
            ? method.gradientNorm() / method.euclideanGradientNorm()
            : 0;
  }

  private void multiply(double[] matrix, double[] out) {
    iterate.multiply(matrix, out);
    iterate.countWork(PASSES * iterate.passWork());
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public void restart() {
    method = null;
    residual = 1;
  }
}
