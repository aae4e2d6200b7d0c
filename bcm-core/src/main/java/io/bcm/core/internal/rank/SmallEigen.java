package io.bcm.core.internal.rank;

/** The eigenpairs of a small symmetric matrix, in ascending order, by Jacobi's rotations. */
final class SmallEigen {
  private static final int MOST_SWEEPS = 30;

  /** An entry below this share of its two diagonal entries' geometric mean is rounding. */
  private static final double NEGLIGIBLE = 1e-14;

  final double[] values;

  /** One eigenvector in each row. */
  final double[][] vectors;

  /** Overwrites the matrix. */
  SmallEigen(double[][] matrix) {
    int size = matrix.length;
    double[][] basis = new double[size][size];
    for (int row = 0; row < size; row++) {
      basis[row][row] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; rotated && sweep < MOST_SWEEPS; sweep++) {
      rotated = false;
      for (int row = 1; row < size; row++) {
        for (int other = 0; other < row; other++) {
          rotated |= annihilate(matrix, basis, other, row);
        }
      }
    }
    values = new double[size];
    vectors = new double[size][];
    for (int row = 0; row < size; row++) {
      int place = row;
      for (; place > 0 && values[place - 1] > matrix[row][row]; place--) {
        values[place] = values[place - 1];
        vectors[place] = vectors[place - 1];
      }
      values[place] = matrix[row][row];
      vectors[place] = basis[row];
    }
  }

  private static boolean annihilate(double[][] matrix, double[][] basis, int one, int other) {
    double first = matrix[one][one];
    double second = matrix[other][other];
    double between = matrix[one][other];
    if (!(Math.abs(between) > NEGLIGIBLE * Math.sqrt(Math.abs(first * second)))) {
      return false;
    }
    double ratio = (second - first) / (2 * between);
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    rotate(basis[one], basis[other], cosine, cosine * tangent);
    rotate(matrix[one], matrix[other], cosine, cosine * tangent);
    matrix[one][one] = first - tangent * between;
    matrix[other][other] = second + tangent * between;
    matrix[one][other] = 0;
    matrix[other][one] = 0;
    for (int row = 0; row < matrix.length; row++) {
      matrix[row][one] = matrix[one][row];
      matrix[row][other] = matrix[other][row];
    }
    return true;
  }

  private static void rotate(double[] one, double[] other, double cosine, double sine) {
    for (int k = 0; k < one.length; k++) {
      double old = one[k];
      one[k] = cosine * old - sine * other[k];
      other[k] = sine * old + cosine * other[k];
    }
  }
}
