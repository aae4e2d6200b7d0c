package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;

/** The plain kernels until it is told to change to others. */
final class StagedKernels implements Kernels {
  private volatile Kernels current = Kernels.plain();

  /** No kernel may be running. */
  void changeTo(Kernels kernels) {
    current = kernels;
  }

  @Override
  public void sparseRows(
      Csr matrix, int from, int to, double[] x, int width, double[] out, int offset) {
    current.sparseRows(matrix, from, to, x, width, out, offset);
  }

  @Override
  public void addPanel(
      double[] panel, int first, int last, double[] x, int width, double[] out, int offset) {
    current.addPanel(panel, first, last, x, width, out, offset);
  }

  @Override
  public void addTransposedPanel(
      double[] panel,
      int first,
      int last,
      double[] x,
      int xOffset,
      int width,
      double[] out,
      int offset) {
    current.addTransposedPanel(panel, first, last, x, xOffset, width, out, offset);
  }

  @Override
  public void rowProducts(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] sums) {
    current.rowProducts(g, gOffset, x, xOffset, rows, width, sums);
  }

  @Override
  public double blendRows(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] weights) {
    return current.blendRows(g, gOffset, x, xOffset, rows, width, weights);
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    return current.dot(x, y, from, to);
  }

  @Override
  public double combine(
      double a, double[] w, double b, double[] x, double c, double[] y, int from, int to) {
    return current.combine(a, w, b, x, c, y, from, to);
  }

  @Override
  public void pairProducts(
      int[] first,
      int[] second,
      int from,
      int to,
      double[] x,
      double[] y,
      int width,
      double[] out) {
    current.pairProducts(first, second, from, to, x, y, width, out);
  }
}
