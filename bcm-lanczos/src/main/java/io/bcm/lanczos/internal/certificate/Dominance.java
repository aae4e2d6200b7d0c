package io.bcm.lanczos.internal.certificate;

import io.bcm.manifold.internal.model.Piece;

/** Gershgorin's bound: the shift from which on the multipliers dominate their rows. */
final class Dominance {
  private Dominance() {}

  static double leastShift(Piece piece, double[] multipliers) {
    int size = piece.blockSize;
    double shift = piece.totalWeight == 0 ? 0 : Double.NEGATIVE_INFINITY;
    for (int row = 0; row < piece.rows; row++) {
      if (piece.weights[row] > 0) {
        double needed = piece.dominating[row];
        for (int k = 0; k < size; k++) {
          needed += k == row % size ? 0 : Math.abs(multipliers[row * size + k]);
        }
        double diagonal = multipliers[row * size + row % size];
        double error = (size + 2) * Math.ulp(1.0) * (needed + Math.abs(diagonal));
        shift = Math.max(shift, (needed - diagonal + error) / piece.weights[row]);
      }
    }
    return shift;
  }
}
