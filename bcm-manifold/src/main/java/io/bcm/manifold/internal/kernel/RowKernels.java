package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;

/** The inner loops of a sweep, on row-major matrices in flat arrays. */
public interface RowKernels {
  /**
   * Overwrites out, from an offset on, with the rows from..to of matrix · x. Rows are written in
   * ascending order, so with x itself as out this solves a triangular system.
   */
  void sparseRows(Csr matrix, int from, int to, double[] x, int width, double[] out, int offset);

  /**
   * Writes ⟨g_i, g_i⟩ and ⟨g_i, x_i⟩ to sums[2i] and sums[2i + 1]. The array is also scratch space,
   * and needs 2 · {@link Kernels#PADDING} entries a row.
   */
  void rowProducts(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] sums);

  /** Sets x_i to weights[2i] · g_i + weights[2i + 1] · x_i, and returns the squared change of x. */
  double blendRows(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] weights);
}
