package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Triangle;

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
    for (; column + 2 <= width; column += 2) {
      twoColumns(matrix, from, to, x, column, width, out, offset + column);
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

  private static void twoColumns(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      double s0 = 0;
      double s1 = 0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        int at = columns[k] * width + first;
        s0 += values[k] * x[at];
        s1 += values[k] * x[at + 1];
      }
      int at = offset + (row - from) * width;
      out[at] = s0;
      out[at + 1] = s1;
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
  public void addPanel(
      double[] panel, int first, int last, double[] x, int width, double[] out, int offset) {
    for (int row = 0; row < Triangle.PANEL_ROWS; row += 2) {
      for (int lane = 0; lane < width; lane += 4) {
        addTwoRows(panel, row, first, last, x, lane, width, out, offset + row * width + lane);
      }
    }
  }

  private static void addTwoRows(
      double[] panel,
      int row,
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
      double upper = panel[column * Triangle.PANEL_ROWS + row];
      double lower = panel[column * Triangle.PANEL_ROWS + row + 1];
      int at = column * width + lane;
      s0 += upper * x[at];
      s1 += upper * x[at + 1];
      s2 += upper * x[at + 2];
      s3 += upper * x[at + 3];
      t0 += lower * x[at];
      t1 += lower * x[at + 1];
      t2 += lower * x[at + 2];
      t3 += lower * x[at + 3];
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
  public void addTransposedPanel(
      double[] panel,
      int first,
      int last,
      double[] x,
      int xOffset,
      int width,
      double[] out,
      int offset) {
    for (int lane = 0; lane < width; lane++) {
      double x0 = x[xOffset + lane];
      double x1 = x[xOffset + width + lane];
      double x2 = x[xOffset + 2 * width + lane];
      double x3 = x[xOffset + 3 * width + lane];
      double x4 = x[xOffset + 4 * width + lane];
      double x5 = x[xOffset + 5 * width + lane];
      double x6 = x[xOffset + 6 * width + lane];
      double x7 = x[xOffset + 7 * width + lane];

      for (int column = first; column < last; column++) {
        int at = column * Triangle.PANEL_ROWS;
        out[offset + (column - first) * width + lane] +=
            ((panel[at] * x0 + panel[at + 1] * x1) + (panel[at + 2] * x2 + panel[at + 3] * x3))
                + ((panel[at + 4] * x4 + panel[at + 5] * x5)
                    + (panel[at + 6] * x6 + panel[at + 7] * x7));
      }
    }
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
    for (int pair = from; pair < to; pair++) {
      int one = first[pair] * width;
      int other = second[pair] * width;
      double forth = 0;
      double back = 0;
      for (int k = 0; k < width; k++) {
        forth += x[one + k] * y[other + k];
        back += y[one + k] * x[other + k];
      }
      out[pair] = forth + back;
    }
  }
}
