package io.bcm.core.internal.secondorder;

import io.bcm.api.internal.Csr;
import io.bcm.core.internal.state.Iterate;
import io.bcm.manifold.internal.model.Piece;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The matrix D − C, where D sums ‖C_ij‖_F/√d over each row of blocks; for weighted rotations, that
 * is the sum of the weights. It is the slack of a problem whose measurements all agree.
 */
public final class ConnectionLaplacian {
  /** The share of D's trace that the value must reach for the slack to be close to this matrix. */
  private static final double AGREEMENT = 0.95;

  private final Piece piece;
  private double @Nullable [] degrees;

  public ConnectionLaplacian(Piece piece) {
    this.piece = piece;
  }

  /** Single rows that agree are left out: they have no twist to undo, and sweeps solve them. */
  public boolean isCloseTo(Iterate iterate) {
    return piece.blockSize > 1
        && piece.coupling.asSparse().isPresent()
        && iterate.value() >= AGREEMENT * piece.trace(degrees());
  }

  /** Returns D, laid out as multipliers are. The coupling must be sparse. */
  double[] degrees() {
    if (degrees == null) {
      Csr matrix = piece.coupling.asSparse().orElseThrow();
      double[] diagonal = new double[piece.rows];
      double[] squares = new double[piece.rows / piece.blockSize];
      for (int first = 0; first < piece.rows; first += piece.blockSize) {
        Arrays.fill(diagonal, first, first + piece.blockSize, degree(matrix, first, squares));
      }
      degrees = piece.stacked(diagonal);
    }
    return degrees;
  }

  private double degree(Csr matrix, int first, double[] squares) {
    int size = piece.blockSize;
    for (int k = matrix.start[first]; k < matrix.start[first + size]; k++) {
      squares[matrix.column[k] / size] += matrix.value[k] * matrix.value[k];
    }
    double degree = 0;
    for (int k = matrix.start[first]; k < matrix.start[first + size]; k++) {
      degree += Math.sqrt(squares[matrix.column[k] / size] / size);
      squares[matrix.column[k] / size] = 0;
    }
    return degree;
  }
}
