package io.bcm.problems.internal.bound;

/**
 * The inequalities X_ij ≥ value, on all pairs of a matrix whose objective is maximized.
 *
 * @param shares each row's share of the weight; a pair's multiplier is about the product of two
 */
@SuppressWarnings("ArrayRecordComponent") // The array is for reading only.
public record Floor(double value, double[] shares) {
  /** Returns a power of two that brings a usual row of the cost to a weight of about 1. */
  public double scale() {
    return Integer.highestOneBit(shares.length);
  }
}
