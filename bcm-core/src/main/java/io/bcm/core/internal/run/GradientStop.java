package io.bcm.core.internal.run;

import java.util.function.DoubleSupplier;

/** Stops on the true norm of the gradient, and pays for it only when that may be small enough. */
final class GradientStop {
  /** The norm is computed at least once in this many epochs, to keep its ratio to the residual. */
  private static final int MOST_EPOCHS_BETWEEN = 16;

  /** It is computed every epoch once its forecast is within this factor of the tolerance. */
  private static final double NEAR = 4;

  private final double tolerance;
  private double normPerResidual;

  GradientStop(double tolerance) {
    this.tolerance = tolerance;
  }

  boolean isMet(long epoch, double residual, DoubleSupplier gradientNorm) {
    if (epoch % MOST_EPOCHS_BETWEEN > 1 && shortfall(residual) > NEAR) {
      return false;
    }
    double norm = gradientNorm.getAsDouble();
    normPerResidual = norm / residual;
    return norm <= tolerance;
  }

  /** Returns the factor by which the gradient has likely yet to shrink. */
  double shortfall(double residual) {
    return normPerResidual * residual / tolerance;
  }
}
