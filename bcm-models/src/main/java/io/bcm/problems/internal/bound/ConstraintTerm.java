package io.bcm.problems.internal.bound;

import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.node.Partition;
import java.util.Arrays;

/**
 * The augmented Lagrangian's term for a constraint |vᵀs| ≤ h, as vᵀXv ≤ h². An equation has no
 * finite multiplier for that, so it is also multiplied by each spin: Xv = 0.
 */
final class ConstraintTerm {
  /** A constraint narrower than this share of its entries is an equation but for rounding. */
  private static final double EQUATION = 1e-6;

  /** About the rank of X, by which ‖Xv‖² is smaller than n · vᵀXv. */
  private static final double USUAL_RANK = 4;

  private final LinearRow constraint;
  private final double penalty;
  private final double productPenalty;
  private final double[] moment;
  private final double[] productMoment;

  /** The multiplier of the square, and then for an equation those of the products. */
  final double[] multipliers;

  private final double[] forces;

  /** The strength is the curvature that the term gives, as a share of the spins' own. */
  ConstraintTerm(LinearRow constraint, float[] softness, int size, int rank, double strength) {
    this.constraint = constraint;
    double soft = 0;
    double square = 0;
    for (int k = 0; k < constraint.variables.length; k++) {
      soft +=
          constraint.coefficients[k]
              * constraint.coefficients[k]
              * softness[constraint.variables[k]];
      square += constraint.coefficients[k] * constraint.coefficients[k];
    }
    boolean binds = constraint.magnitudes() > constraint.upper;
    boolean equation = constraint.upper < EQUATION * constraint.magnitudes();
    penalty =
        binds
            ? strength
                / (soft
                    * Math.max(
                        constraint.upper * constraint.upper, square / constraint.variables.length))
            : 0;
    productPenalty = equation ? strength * USUAL_RANK / (soft * size) : 0;
    multipliers = new double[!binds ? 0 : equation ? 1 + size : 1];
    forces = new double[multipliers.length];
    moment = new double[rank];
    productMoment = new double[equation ? rank : 0];
  }

  void inherit(double[] earlier, Partition ties) {
    if (multipliers.length > 0 && earlier.length > 0) {
      multipliers[0] = earlier[0];
    }
    for (int spin = 0; multipliers.length > 1 && spin < earlier.length - 1; spin++) {
      multipliers[1 + ties.classOf(spin)] += ties.signOf(spin) * earlier[1 + spin];
    }
  }

  /** Returns the term at a factor, and adds half its gradient to the field. */
  double apply(float[] x, int rank, int stride, float[] field) {
    if (multipliers.length == 0) {
      return 0;
    }
    double square = 0;
    for (int column = 0; column < rank; column++) {
      double sum = 0;
      for (int k = 0; k < constraint.variables.length; k++) {
        sum += constraint.coefficients[k] * x[column * stride + constraint.variables[k]];
      }
      moment[column] = sum;
      square += sum * sum;
    }
    forces[0] =
        Math.max(0, multipliers[0] + penalty * (square - constraint.upper * constraint.upper));
    double term =
        (multipliers[0] - forces[0]) * (multipliers[0] + forces[0]) / (2 * penalty)
            + (multipliers.length > 1 ? applyProducts(x, rank, stride, field) : 0);
    for (int column = 0; column < rank && (forces[0] > 0 || multipliers.length > 1); column++) {
      double pull =
          forces[0] * moment[column] + (multipliers.length > 1 ? productMoment[column] / 2 : 0);
      for (int k = 0; k < constraint.variables.length; k++) {
        field[column * stride + constraint.variables[k]] -=
            (float) (constraint.coefficients[k] * pull);
      }
    }
    return term;
  }

  private double applyProducts(float[] x, int rank, int stride, float[] field) {
    int size = multipliers.length - 1;
    Arrays.fill(forces, 1, forces.length, 0);
    for (int column = 0; column < rank; column++) {
      for (int spin = 0; spin < size; spin++) {
        forces[1 + spin] += moment[column] * x[column * stride + spin];
      }
    }
    double term = 0;
    for (int k = 1; k <= size; k++) {
      term -= forces[k] * (multipliers[k] + productPenalty / 2 * forces[k]);
      forces[k] = multipliers[k] + productPenalty * forces[k];
    }
    for (int column = 0; column < rank; column++) {
      double sum = 0;
      for (int spin = 0; spin < size; spin++) {
        sum += forces[1 + spin] * x[column * stride + spin];
        field[column * stride + spin] -= (float) (forces[1 + spin] * moment[column] / 2);
      }
      productMoment[column] = sum;
    }
    return term;
  }

  void update() {
    System.arraycopy(forces, 0, multipliers, 0, forces.length);
  }

  /** Adds about the curvature that the term gives each spin. */
  void addCurvature(float[] ofSpins) {
    for (int k = 0; multipliers.length > 0 && k < constraint.variables.length; k++) {
      ofSpins[constraint.variables[k]] +=
          (float)
              (constraint.coefficients[k]
                  * constraint.coefficients[k]
                  * productPenalty
                  * (multipliers.length - 1)
                  / USUAL_RANK
                  / 2);
    }
  }

  /**
   * Adds μ (h² − (vᵀs)²) and Σ_j (|w_j| h − w_j s_j vᵀs), which no feasible spins make negative.
   */
  void addTo(DualCost cost) {
    int[] spins = constraint.variables;
    double[] entries = constraint.coefficients;
    if (multipliers.length > 0 && multipliers[0] > 0) {
      cost.addConstant(multipliers[0] * constraint.upper * constraint.upper);
      for (int one = 0; one < spins.length; one++) {
        for (int other = 0; other <= one; other++) {
          cost.add(
              spins[one],
              spins[other],
              (one == other ? -1 : -2) * multipliers[0] * entries[one] * entries[other]);
        }
      }
    }
    for (int spin = 0; spin < multipliers.length - 1; spin++) {
      cost.addConstant(Math.abs(multipliers[1 + spin]) * constraint.upper);
      for (int k = 0; k < spins.length; k++) {
        cost.add(spin, spins[k], -multipliers[1 + spin] * entries[k]);
      }
    }
  }
}
