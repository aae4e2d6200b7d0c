package io.bcm.problems.internal.bound;

import io.bcm.problems.internal.node.Literals;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The augmented Lagrangian's terms for G_ij = h_i + h_j + p_i p_j X_ij ≥ 0 on all pairs. Each has a
 * multiplier, in a lower triangle.
 *
 * <p>For a {@link Floor}, p_i is 1 and h_i is minus half the floor. For {@link Literals}, G_ij is
 * four times the product of two variables: p_i is the polarity, and h_i = 1/2 + p_i X_it. It is
 * then 0 for a conflict. The factor's rows are not held at length 1 there, so X_ii − 1 = 0 is such
 * an entry too.
 */
final class EntryBounds {
  /** The penalty of a diagonal entry, as a share of that of the others. */
  private static final float DIAGONAL_SHARE = 0.5f;

  /** The average forgets a round's multipliers over about a quarter of the rounds so far. */
  private static final float AVERAGED_SHARE = 4;

  /** The share of a row's pairs that stiffen it in any one direction. */
  private static final float CURVATURE_SHARE = 0.1f;

  final @Nullable Literals literals;

  /** The row that stands for true, or −1. */
  final int truth;

  final float[] multipliers;

  /**
   * Single rounds overshoot in turn, so a running average of the multipliers gives a better bound.
   */
  final float[] average;

  float penalty;

  private final int size;
  private final int stride;

  /** The least multiplier of each entry: 0, or −∞ for an equation. */
  private final float[] leastMultipliers;

  /** The multipliers after an update. */
  private final float[] forces;

  /** A pair's penalty is the common one times its rows' weights. */
  private final float[] weights;

  private final float[] inverseWeights;
  private final double floor;
  private final float[] polarities;
  private final float[] halves;
  private final float[] totals;
  private int updates;

  EntryBounds(Literals literals, int stride) {
    this(literals, 0, ones(literals.polarities.length), stride);
    for (int row = 0; row < size; row++) {
      polarities[row] = literals.polarities[row];
      for (int column = 0; column < row; column++) {
        leastMultipliers[row * stride + column] =
            literals.conflict(row, column) ? Float.NEGATIVE_INFINITY : 0;
      }
    }
  }

  EntryBounds(double floor, float[] weights, int stride) {
    this(null, floor, weights, stride);
  }

  private EntryBounds(@Nullable Literals literals, double floor, float[] weights, int stride) {
    this.literals = literals;
    this.floor = floor;
    this.weights = weights;
    this.stride = stride;
    truth = literals == null ? -1 : literals.truth;
    size = weights.length;
    multipliers = new float[size * stride];
    average = new float[multipliers.length];
    forces = new float[multipliers.length];
    leastMultipliers = new float[multipliers.length];
    polarities = ones(size);
    inverseWeights = new float[size];
    halves = new float[size];
    totals = new float[size];
    for (int row = 0; row < size; row++) {
      inverseWeights[row] = 1 / weights[row];
      halves[row] = (float) (-floor / 2);
    }
  }

  private static float[] ones(int length) {
    float[] ones = new float[length];
    Arrays.fill(ones, 1);
    return ones;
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
    for (int row = 0; truth >= 0 && row < size; row++) {
      // The truth's own entries are kept so large that they never bind.
      halves[row] =
          row == truth ? Float.MAX_VALUE / 4 : 0.5f + polarities[row] * gram[placeOf(row, truth)];
    }
    Arrays.fill(totals, 0);
    double value = 0;
    for (int row = 0; row < size; row++) {
      value +=
          applyToRow(row, gram, cost)
              + (truth < 0 || row == truth ? 0 : applyToDiagonal(row * stride + row, gram, cost));
    }
    for (int row = 0; truth >= 0 && row < size; row++) {
      cost[placeOf(row, truth)] += polarities[row] * totals[row] / 2;
    }
    return value;
  }

  private double applyToRow(int row, float[] gram, float[] cost) {
    double ofCost = 0;
    double squares = 0;
    float total = 0;
    float ofRow = penalty * weights[row];
    for (int column = 0, at = row * stride; column < row; column++, at++) {
      float sign = polarities[row] * polarities[column];
      float force =
          Math.max(
              leastMultipliers[at],
              multipliers[at]
                  - ofRow * weights[column] * (halves[row] + halves[column] + sign * gram[at]));
      ofCost += (double) cost[at] * gram[at];
      squares += (multipliers[at] - force) * (multipliers[at] + force) * inverseWeights[column];
      cost[at] += sign * force / 2;
      forces[at] = force;
      totals[column] += force;
      total += force;
    }
    totals[row] += total;
    return 2 * ofCost + squares / (2 * ofRow);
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
      for (int column = 0; column < size && row != truth; column++) {
        int at = placeOf(row, column);
        double multiplier =
            column == row || column == truth ? 0 : Math.max(leastMultipliers[at], average[at]);
        total += multiplier;
        magnitudes += Math.abs(multiplier);
        if (column < row) {
          cost.add(row, column, polarities[row] * polarities[column] * multiplier);
        }
      }
      // Multipliers of both signs may cancel in the total, but not in its rounding.
      cost.addConstant(
          (truth < 0 ? -floor : 1) * total / 2 + 2 * size * Math.ulp(1.0) * magnitudes);
      if (truth >= 0) {
        cost.add(row, truth, polarities[row] * total);
      }
    }
  }

  /** Adds about the curvature that a floor gives each row, for weights that add up to 1. */
  void addCurvature(float[] ofRows) {
    for (int row = 0; row < size; row++) {
      ofRows[row] += CURVATURE_SHARE * penalty * weights[row];
    }
  }
}
