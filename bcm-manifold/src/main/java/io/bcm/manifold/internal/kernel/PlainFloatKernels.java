package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;
import java.util.Arrays;

/** The loops of branch and bound without the Vector API. */
final class PlainFloatKernels implements FloatKernels {
  @Override
  public void multiply(
      float[] a,
      int aStride,
      int first,
      float[] b,
      int stride,
      int depth,
      int columns,
      float[] out) {
    for (int row = first; row < first + ROWS; row += 4) {
      for (int column = 0; column < columns; column += 2) {
        multiplyTile(a, aStride, row, b, stride, depth, column, out);
      }
    }
  }

  /** Four rows and two columns, whose sums stay in registers. */
  private static void multiplyTile(
      float[] a, int aStride, int row, float[] b, int stride, int depth, int column, float[] out) {
    float s00 = 0;
    float s01 = 0;
    float s10 = 0;
    float s11 = 0;
    float s20 = 0;
    float s21 = 0;
    float s30 = 0;
    float s31 = 0;

    for (int k = 0; k < depth; k++) {
      float left = b[k * stride + column];
      float right = b[k * stride + column + 1];
      int at = k * aStride + row;
      s00 += a[at] * left;
      s01 += a[at] * right;
      s10 += a[at + 1] * left;
      s11 += a[at + 1] * right;
      s20 += a[at + 2] * left;
      s21 += a[at + 2] * right;
      s30 += a[at + 3] * left;
      s31 += a[at + 3] * right;
    }
    out[row * stride + column] = s00;
    out[row * stride + column + 1] = s01;
    out[(row + 1) * stride + column] = s10;
    out[(row + 1) * stride + column + 1] = s11;
    out[(row + 2) * stride + column] = s20;
    out[(row + 2) * stride + column + 1] = s21;
    out[(row + 3) * stride + column] = s30;
    out[(row + 3) * stride + column + 1] = s31;
  }

  @Override
  public double combine(
      float a, float[] x, float b, float[] y, float[] out, float[] z, int length) {
    for (int k = 0; k < length; k++) {
      out[k] = a * x[k] + b * y[k];
    }
    float even = 0;
    float odd = 0;
    for (int k = 0; k < length; k += 2) {
      even += out[k] * z[k];
      odd += out[k + 1] * z[k + 1];
    }
    return (double) even + odd;
  }

  @Override
  public void columnProducts(float[] x, float[] y, int rows, int stride, float[] out) {
    Arrays.fill(out, 0, stride, 0);
    for (int at = 0; at < rows * stride; at += stride) {
      for (int column = 0; column < stride; column++) {
        out[column] += x[at + column] * y[at + column];
      }
    }
  }

  @Override
  public void blendColumns(
      float[] a, float[] x, float[] b, float[] y, int rows, int stride, float[] out) {
    for (int at = 0; at < rows * stride; at += stride) {
      for (int column = 0; column < stride; column++) {
        out[at + column] = a[column] * x[at + column] + b[column] * y[at + column];
      }
    }
  }

  @Override
  public void flipRows(
      Csr pattern,
      float[] weights,
      int from,
      int to,
      float[] spins,
      float factor,
      float[] noise,
      int offset,
      float[] energies) {
    for (int at = from * COLUMNS; at < to * COLUMNS; at++) {
      float field = 0;
      for (int k = pattern.start[at / COLUMNS]; k < pattern.start[at / COLUMNS + 1]; k++) {
        field += weights[k] * spins[pattern.column[k] * COLUMNS + at % COLUMNS];
      }
      if (spins[at] * field > factor * noise[offset + at - from * COLUMNS]) {
        energies[at % COLUMNS] += spins[at] * field;
        spins[at] = -spins[at];
      }
    }
  }

  @Override
  public int lanes() {
    return 1;
  }
}
