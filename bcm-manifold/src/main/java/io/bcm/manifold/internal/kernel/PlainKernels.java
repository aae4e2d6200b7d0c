package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;

/** The kernels as plain loops, unrolled so that sums stay in registers. */
final class PlainKernels implements Kernels {
  static final Kernels INSTANCE = new PlainKernels();

  private PlainKernels() {}

  @Override
  public void sparseRows(
      Csr matrix, int from, int to, double[] x, int width, double[] out, int offset) {
    int column = 0;
    for (; column + 8 <= width; column += 8) {
      eightColumns(matrix, from, to, x, column, width, out, offset + column);
    }
    for (; column < width; column++) {
      for (int row = from; row < to; row++) {
        double sum = 0;
        for (int k = matrix.start[row]; k < matrix.start[row + 1]; k++) {
          sum += matrix.value[k] * x[matrix.column[k] * width + column];
        }
        out[offset + (row - from) * width + column] = sum;
      }
    }
  }

  private static void eightColumns(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      double s0 = 0;
      double s1 = 0;
      double s2 = 0;
      double s3 = 0;
      double s4 = 0;
      double s5 = 0;
      double s6 = 0;
      double s7 = 0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        double value = values[k];
        int at = columns[k] * width + first;
        s0 += value * x[at];
        s1 += value * x[at + 1];
        s2 += value * x[at + 2];
        s3 += value * x[at + 3];
        s4 += value * x[at + 4];
        s5 += value * x[at + 5];
        s6 += value * x[at + 6];
        s7 += value * x[at + 7];
      }
      int at = offset + (row - from) * width;
      out[at] = s0;
      out[at + 1] = s1;
      out[at + 2] = s2;
      out[at + 3] = s3;
      out[at + 4] = s4;
      out[at + 5] = s5;
      out[at + 6] = s6;
      out[at + 7] = s7;
    }
  }

  @Override
  public void addDenseRows(
      double[][] matrix,
      int from,
      int to,
      int first,
      int last,
      double[] x,
      int width,
      double[] out,
      int offset) {
    int row = from;
    for (; width % 4 == 0 && row + 2 <= to; row += 2) {
      for (int lane = 0; lane < width; lane += 4) {
        addTwoRows(
            matrix[row],
            matrix[row + 1],
            first,
            last,
            x,
            lane,
            width,
            out,
            offset + (row - from) * width + lane);
      }
    }
    for (; row < to; row++) {
      for (int column = first; column < last; column++) {
        addScaled(
            matrix[row][column], x, column * width, out, offset + (row - from) * width, width);
      }
    }
  }

  private static void addTwoRows(
      double[] upper,
      double[] lower,
      int first,
      int last,
      double[] x,
      int lane,
      int width,
      double[] out,
      int offset) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    double t0 = 0;
    double t1 = 0;
    double t2 = 0;
    double t3 = 0;
    for (int column = first; column < last; column++) {
      int at = column * width + lane;
      s0 += upper[column] * x[at];
      s1 += upper[column] * x[at + 1];
      s2 += upper[column] * x[at + 2];
      s3 += upper[column] * x[at + 3];
      t0 += lower[column] * x[at];
      t1 += lower[column] * x[at + 1];
      t2 += lower[column] * x[at + 2];
      t3 += lower[column] * x[at + 3];
    }
    out[offset] += s0;
    out[offset + 1] += s1;
    out[offset + 2] += s2;
    out[offset + 3] += s3;
    out[offset + width] += t0;
    out[offset + width + 1] += t1;
    out[offset + width + 2] += t2;
    out[offset + width + 3] += t3;
  }

  @Override
  public void rowProducts(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] sums) {
    for (int row = 0; row < rows; row++) {
      double square = 0;
      double product = 0;
      for (int k = row * width; k < (row + 1) * width; k++) {
        square += g[gOffset + k] * g[gOffset + k];
        product += g[gOffset + k] * x[xOffset + k];
      }
      sums[2 * row] = square;
      sums[2 * row + 1] = product;
    }
  }

  @Override
  public double blendRows(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] weights) {
    double change = 0;
    for (int row = 0; row < rows; row++) {
      double ofField = weights[2 * row];
      double ofRow = weights[2 * row + 1];
      double rowChange = 0;
      for (int k = row * width; k < (row + 1) * width; k++) {
        double old = x[xOffset + k];
        double blend = ofField * g[gOffset + k] + ofRow * old;
        x[xOffset + k] = blend;
        rowChange += (blend - old) * (blend - old);
      }
      change += rowChange;
    }
    return change;
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    double even = 0;
    double odd = 0;
    int k = from;
    for (; k + 1 < to; k += 2) {
      even += x[k] * y[k];
      odd += x[k + 1] * y[k + 1];
    }
    return even + odd + (k < to ? x[k] * y[k] : 0);
  }

  @Override
  public double combine(
      double a, double[] w, double b, double[] x, double c, double[] y, int from, int to) {
    for (int k = from; k < to; k++) {
      w[k] = a * w[k] + b * x[k] + c * y[k];
    }
    return dot(w, w, from, to);
  }
}
