package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The packed kernels, written by the rules of {@link VectorKernels}. */
final class PackedVectorKernels implements PackedKernels {
  private static final VectorSpecies<Float> SPECIES = VectorKernels.SPECIES.withLanes(float.class);
  private static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);
  private static final Class<? extends DoubleVector> WORDS = VectorKernels.EXACT;
  private static final int LANES = SPECIES.length();
  private static final int WORD_LANES = VectorKernels.LANES;

  /**
   * Wide rows take several passes. With so few rows at a time, what one pass fetched ahead serves
   * the next.
   */
  private static final int GROUP_ROWS = 8;

  /** Two vectors for each row of a batch. */
  private static final ThreadLocal<float[]> LANE_BUFFER = new ThreadLocal<>();

  @Override
  public void sparseRows(
      Csr matrix, int from, int to, double[] x, int width, double[] out, int offset) {
    int group = width > 4 * WORD_LANES ? GROUP_ROWS : to - from;
    for (int row = from; row < to; row += group) {
      groupOfRows(
          matrix, row, Math.min(to, row + group), x, width, out, offset + (row - from) * width);
    }
  }

  private static void groupOfRows(
      Csr matrix, int from, int to, double[] x, int width, double[] out, int offset) {
    int first = 0;
    while (first < width) {
      int left = (width - first) / WORD_LANES;
      int vectors = left <= 4 ? left : left <= 6 ? 3 : 4;
      switch (vectors) {
        case 1 -> gatherOne(matrix, from, to, x, first, width, out, offset + first);
        case 2 -> gatherTwo(matrix, from, to, x, first, width, out, offset + first);
        case 3 -> gatherThree(matrix, from, to, x, first, width, out, offset + first);
        default -> gatherFour(matrix, from, to, x, first, width, out, offset + first);
      }
      first += vectors * WORD_LANES;
    }
  }

  private static void gatherOne(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      FloatVector s0 = FloatVector.zero(SPECIES);

      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        FloatVector value = EXACT.cast(FloatVector.broadcast(SPECIES, (float) values[k]));
        int at = columns[k] * width + first;
        s0 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s0));
      }
      int at = offset + (row - from) * width;
      WORDS.cast(EXACT.cast(s0).reinterpretAsDoubles()).intoArray(out, at);
    }
  }

  private static void gatherTwo(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      FloatVector s0 = FloatVector.zero(SPECIES);
      FloatVector s1 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        FloatVector value = EXACT.cast(FloatVector.broadcast(SPECIES, (float) values[k]));
        int at = columns[k] * width + first;
        s0 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s0));
        s1 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at + WORD_LANES))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s1));
      }
      int at = offset + (row - from) * width;
      WORDS.cast(EXACT.cast(s0).reinterpretAsDoubles()).intoArray(out, at);
      WORDS.cast(EXACT.cast(s1).reinterpretAsDoubles()).intoArray(out, at + WORD_LANES);
    }
  }

  private static void gatherThree(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      FloatVector s0 = FloatVector.zero(SPECIES);
      FloatVector s1 = s0;
      FloatVector s2 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        FloatVector value = EXACT.cast(FloatVector.broadcast(SPECIES, (float) values[k]));
        int at = columns[k] * width + first;
        s0 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s0));
        s1 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at + WORD_LANES))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s1));
        s2 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at + 2 * WORD_LANES))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s2));
      }
      int at = offset + (row - from) * width;
      WORDS.cast(EXACT.cast(s0).reinterpretAsDoubles()).intoArray(out, at);
      WORDS.cast(EXACT.cast(s1).reinterpretAsDoubles()).intoArray(out, at + WORD_LANES);
      WORDS.cast(EXACT.cast(s2).reinterpretAsDoubles()).intoArray(out, at + 2 * WORD_LANES);
    }
  }

  private static void gatherFour(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      FloatVector s0 = FloatVector.zero(SPECIES);
      FloatVector s1 = s0;
      FloatVector s2 = s0;
      FloatVector s3 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        FloatVector value = EXACT.cast(FloatVector.broadcast(SPECIES, (float) values[k]));
        int at = columns[k] * width + first;
        s0 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s0));
        s1 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at + WORD_LANES))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s1));
        s2 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at + 2 * WORD_LANES))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s2));
        s3 =
            EXACT
                .cast(
                    WORDS
                        .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, at + 3 * WORD_LANES))
                        .reinterpretAsFloats())
                .fma(value, EXACT.cast(s3));
      }
      int at = offset + (row - from) * width;
      WORDS.cast(EXACT.cast(s0).reinterpretAsDoubles()).intoArray(out, at);
      WORDS.cast(EXACT.cast(s1).reinterpretAsDoubles()).intoArray(out, at + WORD_LANES);
      WORDS.cast(EXACT.cast(s2).reinterpretAsDoubles()).intoArray(out, at + 2 * WORD_LANES);
      WORDS.cast(EXACT.cast(s3).reinterpretAsDoubles()).intoArray(out, at + 3 * WORD_LANES);
    }
  }

  @Override
  public void rowProducts(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] sums) {
    float[] lanes = laneBuffer(rows);
    FloatVector square = FloatVector.zero(SPECIES);
    FloatVector product = square;
    int rowEnd = width;
    int at = 0;
    for (int k = 0; k < rows * width; k += WORD_LANES) {
      FloatVector field =
          EXACT.cast(
              WORDS
                  .cast(DoubleVector.fromArray(VectorKernels.SPECIES, g, gOffset + k))
                  .reinterpretAsFloats());
      square = field.fma(field, EXACT.cast(square));
      product =
          field.fma(
              EXACT.cast(
                  WORDS
                      .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, xOffset + k))
                      .reinterpretAsFloats()),
              EXACT.cast(product));
      if (k + WORD_LANES == rowEnd) {
        EXACT.cast(square).intoArray(lanes, at);
        EXACT.cast(product).intoArray(lanes, at + LANES);
        square = FloatVector.zero(SPECIES);
        product = square;
        rowEnd += width;
        at += 2 * LANES;
      }
    }
    for (int k = 0; k < 2 * rows; k++) {
      sums[k] = sumOfLanes(lanes, k * LANES);
    }
  }

  @Override
  public double blendRows(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] weights) {
    float[] lanes = laneBuffer(1);
    FloatVector change = FloatVector.zero(SPECIES);
    int rowEnd = width;
    int at = 0;
    for (int k = 0; k < rows * width; k += WORD_LANES) {
      FloatVector old =
          EXACT.cast(
              WORDS
                  .cast(DoubleVector.fromArray(VectorKernels.SPECIES, x, xOffset + k))
                  .reinterpretAsFloats());
      FloatVector kept =
          old.mul(EXACT.cast(FloatVector.broadcast(SPECIES, (float) weights[at + 1])));
      FloatVector blend =
          EXACT
              .cast(
                  WORDS
                      .cast(DoubleVector.fromArray(VectorKernels.SPECIES, g, gOffset + k))
                      .reinterpretAsFloats())
              .fma(
                  EXACT.cast(FloatVector.broadcast(SPECIES, (float) weights[at])),
                  EXACT.cast(kept));
      WORDS.cast(EXACT.cast(blend).reinterpretAsDoubles()).intoArray(x, xOffset + k);
      FloatVector step = EXACT.cast(EXACT.cast(blend).sub(old));
      change = step.fma(step, EXACT.cast(change));
      if (k + WORD_LANES == rowEnd) {
        rowEnd += width;
        at += 2;
      }
    }
    EXACT.cast(change).intoArray(lanes, 0);
    return sumOfLanes(lanes, 0);
  }

  private static float[] laneBuffer(int rows) {
    float[] lanes = LANE_BUFFER.get();
    if (lanes == null || lanes.length < 2 * LANES * rows) {
      lanes = new float[2 * LANES * rows];
      LANE_BUFFER.set(lanes);
    }
    return lanes;
  }

  private static double sumOfLanes(float[] lanes, int at) {
    float sum = sumOfFour(lanes, at);
    if (LANES > 4) {
      sum += sumOfFour(lanes, at + 4);
    }
    if (LANES > 8) {
      sum += sumOfFour(lanes, at + 8) + sumOfFour(lanes, at + 12);
    }
    return sum;
  }

  private static float sumOfFour(float[] lanes, int at) {
    return (lanes[at] + lanes[at + 1]) + (lanes[at + 2] + lanes[at + 3]);
  }
}
