package io.bcm.lanczos.internal.certificate;

import io.bcm.api.SymmetricOperator;
import io.bcm.lanczos.internal.krylov.Recurrence;
import io.bcm.manifold.internal.kernel.Kernels;
import io.bcm.manifold.internal.model.Certifier;
import io.bcm.manifold.internal.model.Piece;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;

/**
 * A shifted slack S with the directions of its lowest eigenvalues taken out, so that Lanczos sees a
 * gap below the rest and needs far fewer steps.
 *
 * <p>Let the columns of U be orthonormal, and let D = S − VVᵀ be what is left of S after Cholesky
 * steps along them, so that DU = E is only rounding. This operator is D + c·UUᵀ. If it is
 * semidefinite, then so is D on the complement of U. Then S ⪰ D ⪰ −2‖E‖, because all the rest of
 * xᵀDx has a factor DU. That holds for any U and V.
 */
final class DeflatedSlack implements SymmetricOperator {
  private static final int WIDTH = Certifier.DIRECTIONS;

  /** A column of which less than this share is new would not come out orthogonal. */
  private static final double LEAST_NEW_SHARE = 1e-6;

  /** Columns count as orthonormal while ‖UᵀU − I‖ is below this; then ‖U⁺‖ is below the next. */
  private static final double MOST_OBLIQUENESS = 0.1;

  private static final double PSEUDOINVERSE_NORM = 1.1;

  /** Beyond the two long sums: the shift, the weights of the columns, and the norms. */
  private static final int FURTHER_ROUNDINGS = 16;

  private final ScaledSlack slack;
  private final Kernels kernels;
  private final int rows;
  private final double shift;

  /** The eigenvalue c that the directions get: one inside the spectrum. */
  private final double lift;

  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> eliminated = new ArrayList<>();

  /** U and V in blocks of {@link #WIDTH} columns. */
  private final List<double[]> basisBlocks = new ArrayList<>();

  private final List<double[]> eliminatedBlocks = new ArrayList<>();
  private double violation;
  private double roundingError;
  private double margin = Double.POSITIVE_INFINITY;

  /** Takes a slack, which must keep its multipliers, and a factor of the piece. */
  DeflatedSlack(
      Piece piece, ScaledSlack slack, double shift, double[] factor, BooleanSupplier mustStop) {
    this.slack = slack;
    this.shift = shift;
    kernels = piece.coupling.kernels;
    rows = piece.rows;
    lift = Math.max(0, slack.meanDiagonal());
    int width = factor.length / rows;
    for (int column = 0; column < width; column++) {
      double[] direction = new double[rows];
      for (int row = 0; row < rows; row++) {
        direction[row] = Math.sqrt(piece.weights[row]) * factor[row * width + column];
      }
      addToBasis(direction);
    }
    toBlocks(basis, basisBlocks);
    List<double[]> images = imagesOfBasis(mustStop);
    if (images.size() == basis.size()) {
      violation = violationAmongDirections(images);
      eliminate(images);
    }
    if (eliminated.size() == basis.size()) {
      toBlocks(eliminated, eliminatedBlocks);
      measureErrors(images);
    }
  }

  /** Returns by how much S may fall short of semidefinite if this does not; infinite if unknown. */
  double margin() {
    return margin;
  }

  /** Bounds the rounding error of a Lanczos step on a unit vector. */
  double roundingError() {
    return roundingError;
  }

  /** Returns a shift that the directions alone need: an estimate, and never a bound. */
  double violation() {
    return violation;
  }

  private void addToBasis(double[] direction) {
    double square = kernels.dot(direction, direction);
    double left = square;
    for (double[] earlier : basis) {
      left = kernels.combine(1, direction, -kernels.dot(earlier, direction), earlier);
    }
    if (left > LEAST_NEW_SHARE * LEAST_NEW_SHARE * square) {
      kernels.scale(1 / Math.sqrt(left), direction, 0, rows);
      basis.add(direction);
    }
  }

  private void toBlocks(List<double[]> columns, List<double[]> blocks) {
    for (int column = 0; column < columns.size(); column++) {
      if (column % WIDTH == 0) {
        blocks.add(new double[size()]);
      }
      double[] block = blocks.get(column / WIDTH);
      for (int row = 0; row < rows; row++) {
        block[row * WIDTH + column % WIDTH] = columns.get(column)[row];
      }
    }
  }

  private List<double[]> imagesOfBasis(BooleanSupplier mustStop) {
    List<double[]> images = new ArrayList<>();
    double[] block = new double[size()];
    for (int column = 0; column < basis.size() && !mustStop.getAsBoolean(); column++) {
      if (column % WIDTH == 0) {
        applyShifted(basisBlocks.get(column / WIDTH), block);
      }
      double[] image = new double[rows];
      for (int row = 0; row < rows; row++) {
        image[row] = block[row * WIDTH + column % WIDTH];
      }
      images.add(image);
    }
    return images;
  }

  private double violationAmongDirections(List<double[]> images) {
    double[][] projected = new double[basis.size()][basis.size()];
    for (int row = 0; row < projected.length; row++) {
      for (int column = 0; column <= row; column++) {
        projected[row][column] = kernels.dot(basis.get(row), images.get(column));
        projected[column][row] = projected[row][column];
      }
    }
    SymmetricOperator small =
        new SymmetricOperator() {
          @Override
          public int size() {
            return projected.length;
          }

          @Override
          public void apply(double[] vector, double[] image) {
            Arrays.setAll(image, row -> kernels.dot(projected[row], vector));
          }
        };
    Recurrence run = Recurrence.inSubspace(small, 1, 1);
    return run.stepUpTo(2 * projected.length, () -> false)
        ? Math.max(0, shift - run.tridiagonal().lowest())
        : 0;
  }

  /** Takes a Cholesky step along each direction, for as long as they succeed. */
  private void eliminate(List<double[]> images) {
    for (int column = 0; column < basis.size(); column++) {
      double[] left = leftOf(images.get(column), basis.get(column));
      double pivot = kernels.dot(left, basis.get(column));
      // No step on a semidefinite matrix takes more than the matrix holds.
      if (!(kernels.dot(left, left) < pivot * (slack.normBound() + shift))) {
        violation = Math.max(violation, shift);
        return;
      }
      kernels.scale(1 / Math.sqrt(pivot), left, 0, rows);
      eliminated.add(left);
    }
  }

  /** Returns (S − VVᵀ)u, given Su. */
  private double[] leftOf(double[] image, double[] direction) {
    double[] left = image.clone();
    for (double[] step : eliminated) {
      kernels.combine(1, left, -kernels.dot(step, direction), step);
    }
    return left;
  }

  private void measureErrors(List<double[]> images) {
    double squares = 0;
    double leftSquares = 0;
    double obliqueSquares = 0;
    for (int column = 0; column < basis.size(); column++) {
      double[] direction = basis.get(column);
      double[] left = leftOf(images.get(column), direction);
      leftSquares += kernels.dot(left, left);
      squares +=
          kernels.dot(eliminated.get(column), eliminated.get(column))
              + lift * kernels.dot(direction, direction);
      for (int other = 0; other < basis.size(); other++) {
        double miss = kernels.dot(direction, basis.get(other)) - (other == column ? 1 : 0);
        obliqueSquares += miss * miss;
      }
    }
    double roundings = rows + 2.0 * basis.size() + FURTHER_ROUNDINGS;
    roundingError =
        slack.roundingError() + roundings * Math.ulp(1.0) * (squares + slack.normBound() + shift);
    if (Math.sqrt(obliqueSquares) < MOST_OBLIQUENESS) {
      // Each column of E was computed with at most the error of a step.
      double norm =
          Math.sqrt(leftSquares) + Math.sqrt(basis.size() * (1 + MOST_OBLIQUENESS)) * roundingError;
      margin = 2 * PSEUDOINVERSE_NORM * norm + slack.roundingError();
    }
  }

  @Override
  public int size() {
    return slack.size();
  }

  @Override
  public void apply(double[] vector, double[] image) {
    applyShifted(vector, image);
    addSquares(eliminatedBlocks, -1, vector, image);
    addSquares(basisBlocks, lift, vector, image);
  }

  private void applyShifted(double[] vector, double[] image) {
    slack.apply(vector, image);
    kernels.combine(1, image, shift, vector);
  }

  /** A block of columns has the layout of a panel, which is its transpose. */
  private void addSquares(List<double[]> blocks, double weight, double[] vector, double[] image) {
    for (double[] block : blocks) {
      double[] moments = new double[WIDTH * WIDTH];
      kernels.addPanel(block, 0, rows, vector, WIDTH, moments, 0);
      kernels.scale(weight, moments, 0, moments.length);
      kernels.addTransposedPanel(block, 0, rows, moments, 0, WIDTH, image, 0);
    }
  }
}
