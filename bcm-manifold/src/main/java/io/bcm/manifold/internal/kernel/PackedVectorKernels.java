package io.bcm.manifold.internal.kernel;

import static io.bcm.manifold.internal.kernel.VectorKernels.EXACT;
import static io.bcm.manifold.internal.kernel.VectorKernels.LANES;
import static io.bcm.manifold.internal.kernel.VectorKernels.SPECIES;

import jdk.incubator.vector.DoubleVector;

/** The kernels of a {@link Packing}, written by the rules of {@link VectorKernels}. */
final class PackedVectorKernels {
  private PackedVectorKernels() {}

  static void gatherPacked(
      double factor, double[] x, int xOffset, int words, double[] out, int offset) {
    DoubleVector toHigh = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_HIGH));
    DoubleVector toMiddle = EXACT.cast(DoubleVector.broadcast(SPECIES, Packing.TO_MIDDLE));
    DoubleVector ofLow = EXACT.cast(DoubleVector.broadcast(SPECIES, factor));
    DoubleVector ofMiddle = EXACT.cast(DoubleVector.broadcast(SPECIES, factor * Packing.SHIFT));
    DoubleVector ofHigh =
        EXACT.cast(DoubleVector.broadcast(SPECIES, factor * (Packing.SHIFT * Packing.SHIFT)));
    for (int k = 0; k < words; k += LANES) {
      int at = offset + k;
      DoubleVector word = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + k));
      DoubleVector s0 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, at));
      DoubleVector s1 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, at + words));
      DoubleVector s2 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, at + 2 * words));
      DoubleVector high = EXACT.cast(EXACT.cast(word.add(toHigh)).sub(toHigh));
      DoubleVector upper = EXACT.cast(EXACT.cast(word.add(toMiddle)).sub(toMiddle));
      EXACT.cast(EXACT.cast(word.sub(upper)).fma(ofLow, s0)).intoArray(out, at);
      EXACT.cast(EXACT.cast(upper.sub(high)).fma(ofMiddle, s1)).intoArray(out, at + words);
      EXACT.cast(high.fma(ofHigh, s2)).intoArray(out, at + 2 * words);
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
