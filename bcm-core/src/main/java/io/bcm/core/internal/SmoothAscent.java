package io.bcm.core.internal;

import io.bcm.api.ManifoldProblem;
import io.bcm.api.Objective;
import io.bcm.api.Sense;
import io.bcm.manifold.internal.Kernels;
import io.bcm.manifold.internal.QuadraticObjective;
import org.jspecify.annotations.Nullable;

/** Runs a general manifold method on the factored SDP. */
final class SmoothAscent implements Ascent {
  private final SdpRun run;
  private final Iterate iterate;
  private final SmoothMethod.Factory factory;
  private @Nullable SmoothMethod method;
  private double residual = 1;

  SmoothAscent(SdpRun run, SmoothMethod.Factory factory) {
    this.run = run;
    this.factory = factory;
    iterate = run.iterate;
  }

  @Override
  public void epoch() {
    Kernels kernels = iterate.model.coupling.kernels;
    if (method == null) {
      Objective objective = new QuadraticObjective(iterate::multiply, kernels);
      method =
          factory.start(
              new ManifoldProblem(iterate.geometry, objective, Sense.MAXIMIZE),
              iterate.x,
              run::mustStop);
    }
    boolean moving = method.step();
    SmoothMethod.State state = method.current;
    iterate.x = state.point;
    iterate.value = state.value;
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
