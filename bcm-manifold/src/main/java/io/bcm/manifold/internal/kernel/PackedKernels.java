package io.bcm.manifold.internal.kernel;

import java.util.Arrays;

/**
 * The loops of a sweep in single precision, on <i>packed</i> rows: each double of an array is a
 * <i>word</i> that holds two floats. A factor can so be packed within its own array. Widths and
 * offsets count words.
 */
public interface PackedKernels extends RowKernels {
  /** Returns the padded words of a row. */
  static int words(int columns) {
    return Kernels.padded((columns + 1) / 2);
  }

  /** Packs so many rows of a padded width into the start of their array. */
  static void pack(double[] x, int rows, int width) {
    int words = words(width);
    for (int row = 0; row < rows; row++) {
      packRow(x, row * width, row * words, width / 2);
      Arrays.fill(x, row * words + width / 2, (row + 1) * words, 0);
    }
  }

  /** Does the reverse. Packing the result gives the same words again. */
  static void unpack(double[] x, int rows, int width) {
    int words = words(width);
    for (int row = rows - 1; row >= 0; row--) {
      unpackRow(x, row * words, row * width, width / 2);
    }
  }

  private static void packRow(double[] x, int from, int to, int pairs) {
    for (int k = 0; k < pairs; k++) {
      long low = Integer.toUnsignedLong(Float.floatToRawIntBits((float) x[from + 2 * k]));
      long high = Float.floatToRawIntBits((float) x[from + 2 * k + 1]);
      x[to + k] = Double.longBitsToDouble(high << Integer.SIZE | low);
    }
  }

  private static void unpackRow(double[] x, int from, int to, int pairs) {
    for (int k = pairs - 1; k >= 0; k--) {
      long word = Double.doubleToRawLongBits(x[from + k]);
      x[to + 2 * k + 1] = Float.intBitsToFloat((int) (word >> Integer.SIZE));
      x[to + 2 * k] = Float.intBitsToFloat((int) word);
    }
  }
}
