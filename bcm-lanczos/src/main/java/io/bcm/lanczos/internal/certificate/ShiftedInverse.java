package io.bcm.lanczos.internal.certificate;

import io.bcm.api.SymmetricOperator;
import io.bcm.lanczos.internal.cholesky.Substitution;
import io.bcm.manifold.internal.model.Certifier;

/**
 * The inverse of Z + S, for a slack Z and a positive diagonal S of shifts. As an operator it is
 * −S^½ (Z + S)⁻¹ S^½, whose eigenvalues are below −1 just where Z is violated. The lowest stands
 * far clearer of the rest here than in Z.
 */
final class ShiftedInverse implements Certifier.Inverse, SymmetricOperator {
  private static final int WIDTH = Certifier.DIRECTIONS;

  private final Substitution substitution;
  private final double[] roots;
  private final double leastShift;
  private final double[] ownScratch;

  ShiftedInverse(Substitution substitution, double[] shifts) {
    this.substitution = substitution;
    roots = new double[shifts.length];
    double least = Double.POSITIVE_INFINITY;
    for (int row = 0; row < roots.length; row++) {
      roots[row] = Math.sqrt(shifts[row]);
      least = Math.min(least, shifts[row]);
    }
    leastShift = least;
    ownScratch = new double[roots.length * WIDTH];
  }

  @Override
  public void solve(double[] x, int width, double[] scratch) {
    substitution.solve(x, width, scratch);
  }

  @Override
  public int size() {
    return ownScratch.length;
  }

  @Override
  public void apply(double[] vector, double[] image) {
    for (int k = 0; k < image.length; k++) {
      image[k] = -roots[k / WIDTH] * vector[k];
    }
    solve(image, WIDTH, ownScratch);
    for (int k = 0; k < image.length; k++) {
      image[k] *= roots[k / WIDTH];
    }
  }

  /**
   * Returns a violation that an eigenvalue of this operator shows; exact if the shifts are equal.
   */
  double violationAt(double eigenvalue) {
    return leastShift * (1 + 1 / eigenvalue);
  }

  /** Turns eigenvectors of this operator into the directions that they stand for. */
  void toDirections(double[] vectors) {
    for (int k = 0; k < vectors.length; k++) {
      vectors[k] /= roots[k / WIDTH];
    }
  }
}
