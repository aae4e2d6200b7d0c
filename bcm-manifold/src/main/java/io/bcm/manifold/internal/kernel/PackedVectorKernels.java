package io.bcm.manifold.internal.kernel;

import static io.bcm.manifold.internal.kernel.VectorKernels.EXACT;
import static io.bcm.manifold.internal.kernel.VectorKernels.LANES;
import static io.bcm.manifold.internal.kernel.VectorKernels.SPECIES;

import io.bcm.api.internal.Csr;
import jdk.incubator.vector.DoubleVector;

/** The kernels of a {@link Packing}, written by the rules of {@link VectorKernels}. */
final class PackedVectorKernels {
  /** What a unit of each digit, in its place in the word, is worth. */
  private static final double OF_LOW = 1 / Packing.SCALE;

  private static final double OF_MIDDLE = OF_LOW * Packing.SHIFT;
  private static final double OF_HIGH = OF_MIDDLE * Packing.SHIFT;

  private PackedVectorKernels() {}

  static void gatherPacked(
      Csr matrix, int from, int to, double[] x, int first, int words, double[] out) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    DoubleVector toHigh = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_HIGH));
    DoubleVector toMiddle = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_MIDDLE));
    DoubleVector ofLow = EXACT.cast(DoubleVector.broadcast(SPECIES, OF_LOW));
    DoubleVector ofMiddle = EXACT.cast(DoubleVector.broadcast(SPECIES, OF_MIDDLE));
    DoubleVector ofHigh = EXACT.cast(DoubleVector.broadcast(SPECIES, OF_HIGH));
    for (int row = from; row < to; row++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        DoubleVector value = EXACT.cast(DoubleVector.broadcast(SPECIES, values[k]));
        DoubleVector word =
            EXACT.cast(DoubleVector.fromArray(SPECIES, x, columns[k] * words + first));
        DoubleVector high = EXACT.cast(EXACT.cast(word.add(toHigh)).sub(toHigh));
        DoubleVector upper = EXACT.cast(EXACT.cast(word.add(toMiddle)).sub(toMiddle));
        s0 = EXACT.cast(word.sub(upper)).fma(value, EXACT.cast(s0));
        s1 = EXACT.cast(upper.sub(high)).fma(value, EXACT.cast(s1));
        s2 = high.fma(value, EXACT.cast(s2));
      }
      int at = (row - from) * Packing.DIGITS * words + first;
      EXACT.cast(EXACT.cast(s0).mul(ofLow)).intoArray(out, at);
      EXACT.cast(EXACT.cast(s1).mul(ofMiddle)).intoArray(out, at + words);
      EXACT.cast(EXACT.cast(s2).mul(ofHigh)).intoArray(out, at + 2 * words);
    }
  }

  static void unpackRow(double[] x, int xOffset, int words, double[] out, int offset) {
    DoubleVector toHigh = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_HIGH));
    DoubleVector toMiddle = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_MIDDLE));
    DoubleVector ofLow = EXACT.cast(DoubleVector.broadcast(SPECIES, OF_LOW));
    DoubleVector ofMiddle = EXACT.cast(DoubleVector.broadcast(SPECIES, OF_MIDDLE));
    DoubleVector ofHigh = EXACT.cast(DoubleVector.broadcast(SPECIES, OF_HIGH));
    for (int k = 0; k < words; k += LANES) {
      DoubleVector word = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + k));
      DoubleVector high = EXACT.cast(EXACT.cast(word.add(toHigh)).sub(toHigh));
      DoubleVector upper = EXACT.cast(EXACT.cast(word.add(toMiddle)).sub(toMiddle));
      EXACT.cast(EXACT.cast(word.sub(upper)).mul(ofLow)).intoArray(out, offset + k);
      EXACT.cast(EXACT.cast(upper.sub(high)).mul(ofMiddle)).intoArray(out, offset + words + k);
      EXACT.cast(high.mul(ofHigh)).intoArray(out, offset + 2 * words + k);
    }
  }

  static void packRow(double[] row, int rowOffset, int words, double[] x, int offset) {
    DoubleVector scale = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.SCALE));
    DoubleVector toWhole = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_LOW));
    DoubleVector base = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.BASE));
    for (int k = 0; k < words; k += LANES) {
      int at = rowOffset + k;
      DoubleVector low = EXACT.cast(DoubleVector.fromArray(SPECIES, row, at)).fma(scale, toWhole);
      DoubleVector middle =
          EXACT.cast(DoubleVector.fromArray(SPECIES, row, at + words)).fma(scale, toWhole);
      DoubleVector high =
          EXACT.cast(DoubleVector.fromArray(SPECIES, row, at + 2 * words)).fma(scale, toWhole);
      DoubleVector upper =
          EXACT
              .cast(EXACT.cast(high).sub(toWhole))
              .fma(base, EXACT.cast(EXACT.cast(middle).sub(toWhole)));
      EXACT
          .cast(EXACT.cast(upper).fma(base, EXACT.cast(EXACT.cast(low).sub(toWhole))))
          .intoArray(x, offset + k);
    }
  }
}
