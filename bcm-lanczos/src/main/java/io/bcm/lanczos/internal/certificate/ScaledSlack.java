package io.bcm.lanczos.internal.certificate;

import io.bcm.api.SymmetricOperator;
import io.bcm.api.internal.Csr;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.sweep.Coupling;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The slack matrix W^-½ (Λ − C) W^-½, where W holds the rows' weights, acting on eight columns at
 * once. The scaling keeps hubs and heavy weights from widening the spectrum.
 */
final class ScaledSlack implements SymmetricOperator {
  private static final int WIDTH = Certifier.DIRECTIONS;

  /** W^-½, with 0 for rows of no weight. */
  private final double[] inverseRoot;

  private final Piece piece;
  private final int longestSum;
  private Coupling.@Nullable Product product;
  private final boolean sparse;

  /** The memory plan has room for one copy of the entries, so each of these displaces the other. */
  private @Nullable Csr explicit;

  private @Nullable BandedProduct banded;
  private final double[] diagonal;
  private double[] multipliers;
  private final double[] scaled;
  private double normBound = 1;

  ScaledSlack(Piece piece) {
    this.piece = piece;
    inverseRoot = new double[piece.rows];
    for (int row = 0; row < piece.rows; row++) {
      inverseRoot[row] = piece.weights[row] == 0 ? 0 : 1 / Math.sqrt(piece.weights[row]);
    }
    multipliers = new double[piece.rows * piece.blockSize];
    longestSum = piece.coupling.longestSum() + piece.blockSize;
    sparse = piece.coupling.asSparse().isPresent();
    diagonal = new double[isBanded() ? piece.rows : 0];
    scaled = new double[sparse ? 0 : size()];
    writeDiagonal();
  }

  private boolean isBanded() {
    return sparse
        && !piece.meshLike
        && piece.blockSize == 1
        && piece.rows >= BandedProduct.LEAST_ROWS
        && piece.lanczosColumns() == BandedProduct.COLUMNS;
  }

  /** Takes new multipliers, which the caller must leave alone while they are in use. */
  void setMultipliers(double[] multipliers) {
    if (multipliers != this.multipliers) {
      this.multipliers = multipliers;
      writeDiagonal();
    }
  }

  private void writeDiagonal() {
    int blockSize = piece.blockSize;
    double largest = 0;
    for (int row = 0; row < piece.rows; row++) {
      double sum = 0;
      for (int k = 0; k < blockSize; k++) {
        double entry = diagonalEntry(row, k);
        sum += Math.abs(entry);
        if (explicit != null) {
          explicit.value[explicit.start[row] + k] = entry;
        }
      }
      largest = Math.max(largest, sum);
    }
    for (int row = 0; row < diagonal.length; row++) {
      diagonal[row] = diagonalEntry(row, 0);
    }
    normBound = 1 + largest;
  }

  /** A row of no weight needs no shift, and gets a 1 so that it adds no eigenvalue of 0. */
  double diagonalEntry(int row, int k) {
    if (inverseRoot[row] == 0) {
      return k == row % piece.blockSize ? 1 : 0;
    }
    return multipliers[row * piece.blockSize + k] * (inverseRoot[row] * inverseRoot[row]);
  }

  /** Returns a bound on the norm, also of the matrix of magnitudes. */
  double normBound() {
    return normBound;
  }

  /** Returns the mean of the eigenvalues. */
  double meanDiagonal() {
    double sum = 0;
    for (int row = 0; row < piece.rows; row++) {
      sum += diagonalEntry(row, row % piece.blockSize);
    }
    return sum / piece.rows;
  }

  /** Bounds the rounding error of the entries plus that of a Lanczos step on a unit vector. */
  double roundingError() {
    return RandomStartBound.errorOfStep(longestSum, normBound);
  }

  /** Returns the matrix as sparse rows, each beginning with its diagonal block. */
  Csr explicit() {
    if (explicit == null) {

      banded = null;
      Coupling coupling = piece.coupling;
      int[] start = new int[piece.rows + 1];
      for (int row = 0; row < piece.rows; row++) {
        start[row + 1] = Math.addExact(start[row], piece.blockSize + coupling.lengthOfRow(row));
      }
      Csr matrix = new Csr(start, new int[start[piece.rows]], new double[start[piece.rows]]);
      double[] values = new double[piece.rows];
      for (int row = 0; row < piece.rows; row++) {
        writeRow(row, values, matrix);
      }
      explicit = matrix;
      writeDiagonal();
      return matrix;
    }
    return explicit;
  }

  private void writeRow(int row, double[] values, Csr matrix) {
    int at = matrix.start[row];
    for (int k = 0; k < piece.blockSize; k++) {
      matrix.column[at++] = row - row % piece.blockSize + k;
    }
    piece.coupling.values(row, values);
    for (int k = 0; at < matrix.start[row + 1]; k++) {
      int column = piece.coupling.column(row, k);
      matrix.column[at] = column;
      matrix.value[at++] = -values[k] * (inverseRoot[row] * inverseRoot[column]);
    }
  }

  /** Returns this matrix, which must be sparse, acting on the piece's narrow block. */
  SymmetricOperator narrow() {
    int columns = piece.lanczosColumns();
    BiConsumer<double[], double[]> narrow =
        isBanded()
            ? (vector, image) -> banded().multiply(diagonal, vector, image)
            : explicitCoupling(Kernels.plain()).newProduct(columns, 1)::multiply;
    return new SymmetricOperator() {
      @Override
      public int size() {
        return piece.rows * columns;
      }

      @Override
      public void apply(double[] vector, double[] image) {
        narrow.accept(vector, image);
      }
    };
  }

  private BandedProduct banded() {
    if (banded == null) {
      explicit = null;
      product = null;
      banded =
          new BandedProduct(
              piece.coupling.asSparse().orElseThrow(), inverseRoot, piece.coupling.workers);
    }
    return banded;
  }

  private Coupling explicitCoupling(Kernels kernels) {
    return Coupling.sparse(explicit(), List.of(), null, kernels, piece.coupling.workers);
  }

  private Coupling.Product product() {
    if (product == null) {
      product =
          (sparse ? explicitCoupling(piece.coupling.kernels) : piece.coupling).newProduct(WIDTH, 1);
    }
    return product;
  }

  @Override
  public int size() {
    return piece.rows * WIDTH;
  }

  @Override
  public void apply(double[] vector, double[] image) {
    if (sparse) {
      product().multiply(vector, image);
      return;
    }
    System.arraycopy(vector, 0, scaled, 0, scaled.length);
    scaleRows(scaled, WIDTH);
    product().multiply(scaled, image);
    for (int row = 0; row < piece.rows; row++) {
      double ofRow = diagonalEntry(row, 0);
      for (int k = row * WIDTH; k < (row + 1) * WIDTH; k++) {
        image[k] = ofRow * vector[k] - inverseRoot[row] * image[k];
      }
    }
  }

  /** Multiplies a row-major matrix by W^-½. */
  private void scaleRows(double[] x, int width) {
    for (int row = 0; row < piece.rows; row++) {
      Kernels.plain().scale(inverseRoot[row], x, row * width, (row + 1) * width);
    }
  }
}
