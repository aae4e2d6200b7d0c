package io.bcm.core.internal.coordinate;

import io.bcm.api.internal.Log;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.Iterate;
import org.jspecify.annotations.Nullable;

/**
 * Over-relaxed coordinate steps, and from the moment that the order of the rows holds them back,
 * steps with momentum. Those need a second factor, and are left out if the memory has no room for
 * it.
 */
public final class FirstOrderAscent implements AscentMethod {
  private final Iterate iterate;
  private final CoordinateAscent coordinates;
  private final MemoryPlan.Account memory;
  private @Nullable MomentumAscent momentum;

  public FirstOrderAscent(
      Iterate iterate, CoordinateAscent coordinates, MemoryPlan.Account memory) {
    this.iterate = iterate;
    this.coordinates = coordinates;
    this.memory = memory;
  }

  private AscentMethod current() {
    return momentum != null ? momentum : coordinates;
  }

  @Override
  public void epoch() {
    boolean wanted =
        momentum != null || (coordinates.isHeldBack() && iterate.piece().blockSize == 1);
    if (!wanted || !memory.allowsSpeedUp(iterate.factorBytes(), "momentum")) {
      momentum = null;
    } else if (momentum == null) {
      Log.debug(
          "method MOMENTUM after %d products, on %d rows",
          iterate.evaluations(), iterate.piece().rows);
      momentum = new MomentumAscent(iterate, coordinates.residual());
    }
    memory.hold(momentum != null ? iterate.factorBytes() : 0);
    current().epoch();
  }

  @Override
  public double residual() {
    return current().residual();
  }

  @Override
  public void resume() {
    current().resume();
  }

  @Override
  public void restart() {
    coordinates.restart();
    // What held the steps back may have been a rank that is now raised.
    momentum = null;
    memory.hold(0);
  }
}
