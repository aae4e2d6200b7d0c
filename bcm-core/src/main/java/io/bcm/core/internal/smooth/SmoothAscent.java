package io.bcm.core.internal.smooth;

import io.bcm.api.ManifoldProblem;
import io.bcm.api.Objective;
import io.bcm.api.Sense;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.geometry.QuadraticObjective;
import io.bcm.manifold.internal.kernel.Kernels;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Runs a general manifold method on the factored SDP. */
public final class SmoothAscent implements AscentMethod {
  private final BooleanSupplier mustStop;
  private final Iterate iterate;
  private final SmoothMethod.Factory factory;
  private @Nullable SmoothMethod method;
  private double residual = 1;

  public SmoothAscent(Iterate iterate, BooleanSupplier mustStop, SmoothMethod.Factory factory) {
    this.mustStop = mustStop;
    this.factory = factory;
    this.iterate = iterate;
  }

  @Override
  public void epoch() {
    Kernels kernels = iterate.piece().coupling.kernels;
    if (method == null) {
      Objective objective = new QuadraticObjective(iterate::multiply, kernels);
      method =
          factory.start(
              new ManifoldProblem(iterate.geometry(), objective, Sense.MAXIMIZE),
              iterate.factor(),
              mustStop);
    }
    boolean moving = method.step();
    SmoothMethod.State state = method.current;
    iterate.moveTo(state.point, state.value);
    residual =
        moving && state.gradientNorm > 0
            ? state.gradientNorm / Math.sqrt(kernels.dot(state.euclidean, state.euclidean))
            : 0;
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
