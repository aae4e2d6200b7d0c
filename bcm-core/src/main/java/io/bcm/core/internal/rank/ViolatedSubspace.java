package io.bcm.core.internal.rank;

import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The lowest Ritz pairs of a slack, in the span of some blocks of its violated directions. */
final class ViolatedSubspace {
  private final Piece piece;

  /** The directions, one in each column, lowest first and orthonormal under the rows' weights. */
  final TallMatrix directions;

  /** How much shift each direction needs. */
  final double[] violations;

  private ViolatedSubspace(Piece piece, double[] multipliers, TallMatrix spanning) {
    this.piece = piece;
    TallMatrix basis = spanning.mixed(spanning.orthonormalMixtures(piece.weights, 0));
    double[] ones = new double[piece.rows];
    Arrays.fill(ones, 1);
    SmallEigen ritz = new SmallEigen(basis.products(ones, timesSlack(multipliers, basis)));
    directions = basis.mixed(Arrays.asList(ritz.vectors));
    violations = ritz.values;
    Kernels.plain().scale(-1, violations, 0, violations.length);
  }

  /** Returns the subspace of a further block and of an earlier one, unless it must stop first. */
  static Optional<ViolatedSubspace> find(
      Piece piece,
      Certifier.Slack slack,
      @Nullable ViolatedSubspace earlier,
      BooleanSupplier mustStop) {
    Optional<double[]> scaled = slack.violatedDirections(mustStop);
    if (scaled.isEmpty()) {
      return Optional.empty();
    }
    TallMatrix block = new TallMatrix(scaled.get(), piece.rows, Certifier.DIRECTIONS);
    for (int row = 0; row < piece.rows; row++) {
      double inverseRoot = piece.weights[row] == 0 ? 0 : 1 / Math.sqrt(piece.weights[row]);
      Kernels.plain().scale(inverseRoot, block.entries, row * block.width, (row + 1) * block.width);
    }
    if (!(Kernels.plain().dot(block.entries, block.entries) > 0)) {
      return Optional.empty();
    }
    TallMatrix spanning = earlier == null ? block : earlier.directions.beside(block);
    return Optional.of(new ViolatedSubspace(piece, slack.multipliers(), spanning));
  }

  private TallMatrix timesSlack(double[] multipliers, TallMatrix matrix) {
    TallMatrix image = TallMatrix.zero(piece.rows, matrix.columns);
    int size = piece.blockSize;
    int width = matrix.width;
    piece.coupling.newProduct(width, size).multiply(matrix.entries, image.entries);
    Kernels.plain().scale(-1, image.entries, 0, image.entries.length);
    for (int k = 0; k < multipliers.length; k++) {
      int row = k / size;
      int other = row - row % size + k % size;
      Kernels.plain()
          .addScaled(
              multipliers[k], matrix.entries, other * width, image.entries, row * width, width);
    }
    return image;
  }

  /** Returns how many directions need more than a shift. */
  int countAbove(double shift) {
    int count = 0;
    while (count < violations.length && violations[count] > shift) {
      count++;
    }
    return count;
  }

  /**
   * Returns the share of the lowest direction's squared length that lies in a factor's span.
   * Columns whose mean square is below the violation are too faint to count.
   */
  double shareIn(TallMatrix factor) {
    double[] products = directions.products(piece.weights, factor)[0];
    double share = 0;
    for (double[] mixture :
        factor.orthonormalMixtures(piece.weights, violations[0] * piece.totalWeight)) {
      share += Math.pow(Kernels.plain().dot(mixture, products), 2);
    }
    return share;
  }

  /**
   * Returns the second moments of a factor's rows, each counted by how far the lowest direction
   * moves its block.
   */
  SmallEigen momentsOfMovedRows(TallMatrix factor) {
    double[] shares = new double[piece.rows];
    for (int first = 0; first < shares.length; first += piece.blockSize) {
      double square = 0;
      for (int row = first; row < first + piece.blockSize; row++) {
        square += directions.get(row, 0) * directions.get(row, 0);
      }
      Arrays.fill(shares, first, first + piece.blockSize, piece.weights[first] * square);
    }
    return new SmallEigen(factor.products(shares, factor));
  }
}
