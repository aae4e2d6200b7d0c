package io.bcm.core.internal.state;

import io.bcm.api.Termination;
import org.jspecify.annotations.Nullable;

/** A way of raising the value of an iterate at its present rank. */
public interface AscentMethod {
  /** Does one epoch, and keeps the iterate's value up to date. */
  void epoch();

  /** Returns about the typical angle between a row and its field; 0 if no step can be taken. */
  double residual();

  /**
   * Returns whether steps go well past the maximizer, which makes the residual overstate the error.
   */
  default boolean overshoots() {
    return false;
  }

  /** Starts again, after the iterate was moved or its rank changed. */
  void restart();

  /** Returns the reason, if the method has a stopping rule of its own and it is met. */
  default @Nullable Termination finished() {
    return null;
  }
}
