package io.bcm.core.internal.state;

import io.bcm.api.Termination;
import io.bcm.manifold.internal.model.Certifier;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A way of raising the value of an iterate at its present rank. */
public interface AscentMethod {
  /** Does one epoch, and keeps the iterate's value up to date. */
  void epoch();

  /**
   * Returns about the typical angle between a row and its field; 0 if no step can be taken. A
   * method with its {@link #ownSlack} gives the error of that slack instead, as a shift.
   */
  double residual();

  /** Returns the slack of the method's own multipliers, if it has better ones than σ gives. */
  default Optional<Certifier.Slack> ownSlack() {
    return Optional.empty();
  }

  default Optional<double[]> ownMultipliers() {
    Optional<Certifier.Slack> own = ownSlack();
    return own.isPresent() ? Optional.of(own.get().multipliers()) : Optional.empty();
  }

  /** Starts again, after the iterate was moved or its rank changed. */
  void restart();

  /**
   * Goes on after one plain epoch of another's, which does not change how far the method has got.
   */
  default void resume() {
    restart();
  }

  /**
   * Lets a method that is several choose among them after an epoch, and returns whether it changed.
   *
   * @param distance anything positive that falls in proportion to the gap
   * @param shortfall the factor by which that has yet to shrink
   */
  default boolean reconsider(double distance, double shortfall) {
    return false;
  }

  /** Turns from a method that has stalled to another, and returns whether there was one. */
  default boolean fallBack() {
    return false;
  }

  /** Returns the reason, if the method has ended by a rule of its own or cannot go on. */
  default @Nullable Termination finished() {
    return null;
  }
}
