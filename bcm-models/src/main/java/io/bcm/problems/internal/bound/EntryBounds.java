package io.bcm.problems.internal.bound;

import io.bcm.problems.internal.node.Literals;
import java.util.Arrays;

/**
 * The augmented Lagrangian's terms for the products of a node's {@link Literals}. Four times a
 * product is G_ij = 1 + p_i X_it + p_j X_jt + p_i p_j X_ij. It is never negative, and 0 for a
 * conflict. The factor's rows are not held at length 1, so X_ii − 1 = 0 is such an entry too. Each
 * entry has a multiplier, in a lower triangle.
 */
final class EntryBounds {
  /** The penalty of a diagonal entry, as a share of that of the others. */
  private static final float DIAGONAL_SHARE = 0.5f;

  /** The average forgets a round's multipliers over about a quarter of the rounds so far. */
  private static final float AVERAGED_SHARE = 4;

  final Literals literals;
  final float[] multipliers;

  /**
   * Single rounds overshoot in turn, so a running average of the multipliers gives a better bound.
   */
  final float[] average;

  float penalty;

  private final int size;
  private final int stride;

  /** The least multiplier of each entry: 0, or −∞ for an equation. */
  private final float[] floors;

  /** The multipliers after an update. */
  private final float[] forces;

  private final float[] polarities;
  private final float[] halves;
  private final float[] totals;
  private int updates;

  EntryBounds(Literals literals, int stride) {
    this.literals = literals;
    this.stride = stride;
    size = literals.polarities.length;
    multipliers = new float[size * stride];
    average = new float[multipliers.length];
    forces = new float[multipliers.length];
    floors = new float[multipliers.length];
    polarities = new float[size];
    halves = new float[size];
    totals = new float[size];
    for (int row = 0; row < size; row++) {
      polarities[row] = literals.polarities[row];
      for (int column = 0; column < row; column++) {
        floors[row * stride + column] =
            literals.conflict(row, column) ? Float.NEGATIVE_INFINITY : 0;
      }
    }
  }

  private int placeOf(int one, int other) {
    return Math.max(one, other) * stride + Math.min(one, other);
  }

  /** Adds up the multipliers of an earlier node, whose spins have the given images here. */
  void inherit(float[] earlier, int earlierStride, int[] images) {
    for (int row = 0; row < images.length; row++) {
      for (int column = 0; column <= row && images[row] >= 0; column++) {
        if (images[column] >= 0 && (column == row || images[column] != images[row])) {
          multipliers[placeOf(images[row], images[column])] +=
              earlier[row * earlierStride + column];
        }
      }
    }
  }

  /**
   * Adds the forces at X to the lower triangle of a cost. Returns the value of the cost as it was,
   * with these terms. It is summed here, since the products with the forces nearly cancel.
   */
  double apply(float[] gram, float[] cost) {
    int truth = literals.truth;
    for (int row = 0; row < size; row++) {
      // The truth's own entries are kept so large that they never bind.
      halves[row] =
          row == truth ? Float.MAX_VALUE / 4 : 0.5f + polarities[row] * gram[placeOf(row, truth)];
    }
    Arrays.fill(totals, 0);
    double value = 0;
    for (int row = 0; row < size; row++) {
      value +=
          applyToRow(row, gram, cost)
              + (row == truth ? 0 : applyToDiagonal(row * stride + row, gram, cost));
    }
    for (int row = 0; row < size; row++) {
      cost[placeOf(row, truth)] += polarities[row] * totals[row] / 2;
    }
    return value;
  }

  private double applyToRow(int row, float[] gram, float[] cost) {
    double ofCost = 0;
    double squares = 0;
    float total = 0;
    for (int column = 0, at = row * stride; column < row; column++, at++) {
      float sign = polarities[row] * polarities[column];
      float force =
          Math.max(
              floors[at],
              multipliers[at] - penalty * (halves[row] + halves[column] + sign * gram[at]));
      ofCost += (double) cost[at] * gram[at];
      squares += (multipliers[at] - force) * (multipliers[at] + force);
      cost[at] += sign * force / 2;
      forces[at] = force;
      totals[column] += force;
      total += force;
    }
    totals[row] += total;
    return 2 * ofCost + squares / (2 * penalty);
  }

  private double applyToDiagonal(int at, float[] gram, float[] cost) {
    float miss = gram[at] - 1;
    forces[at] = multipliers[at] - DIAGONAL_SHARE * penalty * miss;
    cost[at] += forces[at];
    return miss * (multipliers[at] + forces[at]) / 2;
  }

  /** Makes the last forces the multipliers. */
  void update() {
    float weight = Math.min(1, AVERAGED_SHARE / ++updates);
    for (int at = 0; at < forces.length; at++) {
      multipliers[at] = forces[at];
      average[at] += weight * (forces[at] - average[at]);
    }
  }

  /** Adds the averaged terms off the diagonal, which no feasible spins make negative. */
  void addTo(DualCost cost) {
    for (int row = 0; row < size; row++) {
      double total = 0;
      double magnitudes = 0;
      for (int column = 0; column < size && row != literals.truth; column++) {
        int at = placeOf(row, column);
        double multiplier =
            column == row || column == literals.truth ? 0 : Math.max(floors[at], average[at]);
        total += multiplier;
        magnitudes += Math.abs(multiplier);
        if (column < row) {
          cost.add(row, column, polarities[row] * polarities[column] * multiplier);
        }
      }
      // Multipliers of both signs may cancel in the total, but not in its rounding.
      cost.addConstant(total / 2 + 2 * size * Math.ulp(1.0) * magnitudes);
      cost.add(row, literals.truth, polarities[row] * total);
    }
  }
}
