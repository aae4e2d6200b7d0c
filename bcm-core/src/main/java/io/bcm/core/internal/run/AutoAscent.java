package io.bcm.core.internal.run;

import io.bcm.api.internal.Log;
import io.bcm.core.internal.policy.MemoryPlan;
import io.bcm.core.internal.policy.MethodChoice;
import io.bcm.core.internal.policy.Pace;
import io.bcm.core.internal.secondorder.ConnectionLaplacian;
import io.bcm.core.internal.secondorder.SpectralFinish;
import io.bcm.core.internal.smooth.TrustRegions;
import io.bcm.core.internal.splitting.SplittingAscent;
import io.bcm.core.internal.state.AscentMethod;
import io.bcm.core.internal.state.CholeskyNeeds;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The ascent of {@code auto}: first-order steps or a second-order finish, as the choice goes. */
final class AutoAscent implements AscentMethod, MethodChoice.Prices {
  private final Iterate iterate;
  private final AscentMethod firstOrder;
  private final PieceBound bound;
  private final MemoryPlan.Account memory;
  private final MemoryPlan.Account choleskyMemory;
  private final BooleanSupplier mustStop;
  private final MethodChoice choice;
  private final ConnectionLaplacian laplacian;
  private AscentMethod current;

  /** Known once a finish that needs it has been priced. */
  private Certifier.@Nullable CholeskyPrice choleskyPrice;

  AutoAscent(PieceParts parts, AscentMethod firstOrder) {
    this.firstOrder = firstOrder;
    iterate = parts.iterate();
    bound = parts.bound();
    memory = parts.memory().newAccount();
    choleskyMemory = parts.choleskyMemory();
    mustStop = parts.mustStop();
    choice = new MethodChoice(iterate.work());
    laplacian = new ConnectionLaplacian(iterate.piece());
    current = firstOrder;
  }

  @Override
  public void epoch() {
    current.epoch();
    if (current.finished() != null) {
      choice.abandonFinish(iterate.work());
      startChosen();
    }
  }

  @Override
  public double residual() {
    return current.residual();
  }

  @Override
  public Optional<Certifier.Slack> ownSlack() {
    return current.ownSlack();
  }

  @Override
  public boolean reconsider(double distance, double shortfall) {
    MethodChoice.Method before = choice.method();
    Pace.Reading now = new Pace.Reading(iterate.work(), iterate.value(), distance);
    if (choice.review(now, shortfall, this) == before) {
      return false;
    }
    startChosen();
    return true;
  }

  @Override
  public boolean fallBack() {
    MethodChoice.Method stalled = choice.method();
    if (choice.afterStall(iterate.work(), this) == stalled) {
      return false;
    }
    startChosen();
    return true;
  }

  @Override
  public void resume() {
    current.resume();
  }

  private void startChosen() {
    bound.setAside(bound.multipliersOf(current));
    memory.hold(bytesOf(choice.method()));
    boolean solves = choice.method() != MethodChoice.Method.FIRST_ORDER;
    choleskyMemory.hold(solves ? Objects.requireNonNull(choleskyPrice).bytes() : 0);
    Log.debug(
        "method %s after %d products, on %d rows",
        choice.method(), iterate.evaluations(), iterate.piece().rows);
    double residual = current.residual();
    firstOrder.restart();
    current =
        switch (choice.method()) {
          case FIRST_ORDER -> firstOrder;
          case SPECTRAL ->
              new SpectralFinish(
                  iterate,
                  laplacian,
                  bound.certifier(),
                  Objects.requireNonNull(choleskyPrice),
                  mustStop);
          case SPLITTING ->
              new SplittingAscent(
                  iterate,
                  bound.certifier(),
                  Objects.requireNonNull(choleskyPrice),
                  residual,
                  mustStop);
        };
  }

  @Override
  public double priceOf(MethodChoice.Method finish, double limit) {
    if (!memory.allows(bytesOf(finish))) {
      return Double.POSITIVE_INFINITY;
    }
    return switch (finish) {
      case SPLITTING -> withCholesky(finish, SplittingAscent.USUAL_NEEDS, limit);
      case SPECTRAL ->
          SpectralFinish.USUAL_NEEDS.work(iterate, leastPrice()) < limit
                  && laplacian.isCloseTo(iterate)
              ? withCholesky(finish, SpectralFinish.USUAL_NEEDS, limit)
              : Double.POSITIVE_INFINITY;
      case FIRST_ORDER -> throw new IllegalArgumentException("first-order steps have no price");
    };
  }

  /**
   * Asks for the price of a factorization, which orders the matrix, only if the cheapest
   * conceivable one would be within a limit.
   */
  private double withCholesky(MethodChoice.Method finish, CholeskyNeeds needs, double limit) {
    double factorizationWork = (limit - needs.work(iterate, leastPrice())) / needs.factorizations();
    Certifier.CholeskyPrice price =
        factorizationWork > 0
            ? bound.certifier().choleskyPrice(factorizationWork).orElse(null)
            : null;
    if (price == null
        || !memory.allowsSpeedUp(
            bytesOf(finish) + price.bytes() - choleskyMemory.bytes(), "a finish that factors")) {
      return Double.POSITIVE_INFINITY;
    }
    choleskyPrice = price;
    return needs.work(iterate, price);
  }

  /** Each of the two triangles takes at least as long as a product. */
  private Certifier.CholeskyPrice leastPrice() {
    double product = iterate.piece().lanczosStepWork();
    return new Certifier.CholeskyPrice(0, 2 * product, 0);
  }

  private double bytesOf(MethodChoice.Method method) {
    return switch (method) {
      case FIRST_ORDER -> 0;
      case SPECTRAL -> (TrustRegions.COPIES + 1) * iterate.factorBytes();
      case SPLITTING -> SplittingAscent.bytes(iterate);
    };
  }

  @Override
  public void restart() {
    current.restart();
    if (memory.allows(bytesOf(choice.method()))) {
      memory.hold(bytesOf(choice.method()));
      choice.restart(iterate.work());
    } else {
      choice.abandonFinish(iterate.work());
      startChosen();
    }
  }
}
