package io.bcm.core.internal.constrained;

import io.bcm.core.internal.rank.Reshaping;

/**
 * The augmented Lagrangian's term for some of the constraints, each scaled so that one penalty ρ
 * suits them all.
 */
interface Penalty {
  /** How far a point is from meeting the constraints. The sums of several terms add up. */
  final class Residuals {
    /** The squared change of the multipliers that an update would make, over ρ². */
    double scaledSquare;

    /** The squared violation in the problem's own units. */
    double violationSquare;

    /** By how much the cost may owe its value to the violation, to first order. */
    double overshoot;
  }

  /** Follows the factor to another width; the map carries a matrix of so many rows along. */
  void reshape(int width, Reshaping reshaping);

  /**
   * Returns the term at a point, and subtracts half its gradient from the field. What follows is
   * about this point.
   */
  double evaluate(double[] x, double rho, double[] field);

  /** Subtracts half the Hessian times a direction. */
  void subtractHessian(double[] x, double[] direction, double rho, double[] product);

  void addResiduals(double rho, Residuals residuals);

  /**
   * Adds, for ρ = 1, about the curvature that the constraints which bind give each row. The lengths
   * are the squared ones of the point's rows.
   */
  void addCurvature(double[] x, double[] lengths, double[] ofRows);

  /** Takes the step of the method of multipliers. */
  void updateMultipliers();

  /**
   * Writes what that step would give, for the problem's own constraints and the cost here, which
   * may lose an allowance.
   */
  void writeMultipliers(double[] multipliers, double allowance);

  /** Starts from multipliers in those units, at a point. */
  void readMultipliers(double[] multipliers, double[] x);

  /**
   * Returns the work of an evaluation at a width of eight, in the units of the coupling's products.
   */
  double work();
}
