package io.bcm.api;

/**
 * A smooth function on the space around a manifold. Derivatives are Euclidean; solvers make them
 * Riemannian. Methods must not change or keep the arrays that they are given to read.
 */
public interface Objective {
  /** Returns the value at a point. */
  double value(double[] point);

  /** Overwrites {@code gradient} with the gradient at a point. */
  void gradient(double[] point, double[] gradient);

  /** Writes the gradient and returns the value. Override this where the two share work. */
  default double valueAndGradient(double[] point, double[] gradient) {
    gradient(point, gradient);
    return value(point);
  }

  /** An objective with second derivatives. For any other, solvers take finite differences. */
  interface WithHessian extends Objective {
    /** Overwrites {@code product} with the Hessian at a point times a direction. */
    void hessian(double[] point, double[] direction, double[] product);
  }
}
