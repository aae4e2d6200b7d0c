package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;

/**
 * The inner loops of branch and bound and of annealing, in single precision. Rows of a matrix are a
 * stride apart, and strides and lengths are multiples of {@link #COLUMNS}. They only steer.
 */
public interface FloatKernels {
  /** The rows that one product gives, and the most floats in a vector. */
  int ROWS = 8;

  int COLUMNS = 16;

  static FloatKernels plain() {
    return new PlainFloatKernels();
  }

  static FloatKernels best() {
    return KernelLoader.BEST.floats();
  }

  /**
   * Writes out[first + i][j] = Σ_k a[k][first + i] · b[k][j], for i below {@link #ROWS} and j below
   * so many columns. The stride of out is that of b.
   */
  void multiply(
      float[] a,
      int aStride,
      int first,
      float[] b,
      int stride,
      int depth,
      int columns,
      float[] out);

  /**
   * Writes a · x + b · y to out, and returns its inner product with z, which may be any of these.
   */
  double combine(float a, float[] x, float b, float[] y, float[] out, float[] z, int length);

  /** Writes Σ_k x[k][j] · y[k][j] for each column j. */
  void columnProducts(float[] x, float[] y, int rows, int stride, float[] out);

  /** Writes out[k][j] = a[j] · x[k][j] + b[j] · y[k][j]. */
  void blendColumns(float[] a, float[] x, float[] b, float[] y, int rows, int stride, float[] out);

  /**
   * Visits the rows from..to of a matrix of ±1 with {@link #COLUMNS} columns. An entry's gain is
   * itself times that of weights · spins. It is negated if that passes factor times the next number
   * of the noise, and the gain is then added to its column's energy.
   */
  void flipRows(
      Csr pattern,
      float[] weights,
      int from,
      int to,
      float[] spins,
      float factor,
      float[] noise,
      int offset,
      float[] energies);

  /** Returns how many floats one instruction works on. */
  int lanes();
}
