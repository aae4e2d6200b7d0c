package io.bcm.manifold.internal.kernel;

import io.bcm.api.internal.Csr;
import io.bcm.api.internal.Triangle;
import java.util.Optional;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The kernels on the Vector API. Vectors never cross a call of ours, where they would be boxed, and
 * lanes are summed from memory, because reduceLanes has no fixed order. Batches of rows are walked
 * in one flat loop: JDK 17 runs a short inner loop several times slower.
 */
final class VectorKernels implements Kernels {
  static final VectorSpecies<Double> SPECIES =
      DoubleVector.SPECIES_PREFERRED.length() > PADDING
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;

  /**
   * Every operand is cast to this, so that the JIT knows its class without a type profile. A kernel
   * compiled while the JDK's own profiles are young, or mixed, would box its vectors for ever.
   */
  static final Class<? extends DoubleVector> EXACT =
      SPECIES.vectorType().asSubclass(DoubleVector.class);

  static final int LANES = SPECIES.length();

  /** The pairs whose lanes are summed together, long after they were stored. */
  private static final int PAIRS_PER_BATCH = 32;

  private static final ThreadLocal<double[]> LANE_BUFFER = new ThreadLocal<>();

  VectorKernels() {
    if (LANES < 2) {
      throw new UnsupportedOperationException("the processor has no vectors of doubles");
    }
  }

  @Override
  public void sparseRows(
      Csr matrix, int from, int to, double[] x, int width, double[] out, int offset) {
    int first = 0;
    while (first < width) {
      int left = (width - first) / LANES;
      int vectors = left <= 4 ? left : left <= 6 ? 3 : 4;
      switch (vectors) {
        case 1 -> gatherOne(matrix, from, to, x, first, width, out, offset + first);
        case 2 -> gatherTwo(matrix, from, to, x, first, width, out, offset + first);
        case 3 -> gatherThree(matrix, from, to, x, first, width, out, offset + first);
        default -> gatherFour(matrix, from, to, x, first, width, out, offset + first);
      }
      first += vectors * LANES;
    }
  }

  private static void gatherOne(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        DoubleVector value = EXACT.cast(DoubleVector.broadcast(SPECIES, values[k]));
        int at = columns[k] * width + first;
        s0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at)).fma(value, EXACT.cast(s0));
      }
      int at = offset + (row - from) * width;
      EXACT.cast(s0).intoArray(out, at);
    }
  }

  private static void gatherTwo(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        DoubleVector value = EXACT.cast(DoubleVector.broadcast(SPECIES, values[k]));
        int at = columns[k] * width + first;
        s0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at)).fma(value, EXACT.cast(s0));
        s1 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + LANES)).fma(value, EXACT.cast(s1));
      }
      int at = offset + (row - from) * width;
      EXACT.cast(s0).intoArray(out, at);
      EXACT.cast(s1).intoArray(out, at + LANES);
    }
  }

  private static void gatherThree(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        DoubleVector value = EXACT.cast(DoubleVector.broadcast(SPECIES, values[k]));
        int at = columns[k] * width + first;
        s0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at)).fma(value, EXACT.cast(s0));
        s1 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + LANES)).fma(value, EXACT.cast(s1));
        s2 =
            EXACT
                .cast(DoubleVector.fromArray(SPECIES, x, at + 2 * LANES))
                .fma(value, EXACT.cast(s2));
      }
      int at = offset + (row - from) * width;
      EXACT.cast(s0).intoArray(out, at);
      EXACT.cast(s1).intoArray(out, at + LANES);
      EXACT.cast(s2).intoArray(out, at + 2 * LANES);
    }
  }

  private static void gatherFour(
      Csr matrix, int from, int to, double[] x, int first, int width, double[] out, int offset) {
    int[] columns = matrix.column;
    double[] values = matrix.value;
    for (int row = from; row < to; row++) {
      DoubleVector s0 = DoubleVector.zero(SPECIES);
      DoubleVector s1 = s0;
      DoubleVector s2 = s0;
      DoubleVector s3 = s0;
      int end = matrix.start[row + 1];
      for (int k = matrix.start[row]; k < end; k++) {
        DoubleVector value = EXACT.cast(DoubleVector.broadcast(SPECIES, values[k]));
        int at = columns[k] * width + first;
        s0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at)).fma(value, EXACT.cast(s0));
        s1 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, at + LANES)).fma(value, EXACT.cast(s1));
        s2 =
            EXACT
                .cast(DoubleVector.fromArray(SPECIES, x, at + 2 * LANES))
                .fma(value, EXACT.cast(s2));
        s3 =
            EXACT
                .cast(DoubleVector.fromArray(SPECIES, x, at + 3 * LANES))
                .fma(value, EXACT.cast(s3));
      }
      int at = offset + (row - from) * width;
      EXACT.cast(s0).intoArray(out, at);
      EXACT.cast(s1).intoArray(out, at + LANES);
      EXACT.cast(s2).intoArray(out, at + 2 * LANES);
      EXACT.cast(s3).intoArray(out, at + 3 * LANES);
    }
  }

  @Override
  public void addPanel(
      double[] panel, int first, int last, double[] x, int width, double[] out, int offset) {
    for (int lane = 0; lane < width; lane += LANES) {
      gatherPanel(panel, first, last, x, lane, width, out, offset + lane);
    }
  }

  private static void gatherPanel(
      double[] panel,
      int first,
      int last,
      double[] x,
      int lane,
      int width,
      double[] out,
      int offset) {
    DoubleVector s0 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset));
    DoubleVector s1 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + width));
    DoubleVector s2 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + 2 * width));
    DoubleVector s3 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + 3 * width));
    DoubleVector s4 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + 4 * width));
    DoubleVector s5 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + 5 * width));
    DoubleVector s6 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + 6 * width));
    DoubleVector s7 = EXACT.cast(DoubleVector.fromArray(SPECIES, out, offset + 7 * width));
    for (int column = first; column < last; column++) {
      DoubleVector entry = EXACT.cast(DoubleVector.fromArray(SPECIES, x, column * width + lane));
      int at = column * Triangle.PANEL_ROWS;
      s0 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at])).fma(entry, EXACT.cast(s0));
      s1 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 1])).fma(entry, EXACT.cast(s1));
      s2 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 2])).fma(entry, EXACT.cast(s2));
      s3 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 3])).fma(entry, EXACT.cast(s3));
      s4 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 4])).fma(entry, EXACT.cast(s4));
      s5 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 5])).fma(entry, EXACT.cast(s5));
      s6 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 6])).fma(entry, EXACT.cast(s6));
      s7 = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 7])).fma(entry, EXACT.cast(s7));
    }
    EXACT.cast(s0).intoArray(out, offset);
    EXACT.cast(s1).intoArray(out, offset + width);
    EXACT.cast(s2).intoArray(out, offset + 2 * width);
    EXACT.cast(s3).intoArray(out, offset + 3 * width);
    EXACT.cast(s4).intoArray(out, offset + 4 * width);
    EXACT.cast(s5).intoArray(out, offset + 5 * width);
    EXACT.cast(s6).intoArray(out, offset + 6 * width);
    EXACT.cast(s7).intoArray(out, offset + 7 * width);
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
    for (int lane = 0; lane < width; lane += LANES) {
      scatterPanel(panel, first, last, x, xOffset + lane, width, out, offset + lane);
    }
  }

  private static void scatterPanel(
      double[] panel,
      int first,
      int last,
      double[] x,
      int xOffset,
      int width,
      double[] out,
      int offset) {
    DoubleVector x0 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset));
    DoubleVector x1 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + width));
    DoubleVector x2 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + 2 * width));
    DoubleVector x3 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + 3 * width));
    DoubleVector x4 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + 4 * width));
    DoubleVector x5 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + 5 * width));
    DoubleVector x6 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + 6 * width));
    DoubleVector x7 = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + 7 * width));
    for (int column = first; column < last; column++) {
      int at = column * Triangle.PANEL_ROWS;
      int target = offset + (column - first) * width;
      DoubleVector sum = EXACT.cast(DoubleVector.fromArray(SPECIES, out, target));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at])).fma(x0, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 1])).fma(x1, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 2])).fma(x2, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 3])).fma(x3, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 4])).fma(x4, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 5])).fma(x5, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 6])).fma(x6, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.broadcast(SPECIES, panel[at + 7])).fma(x7, EXACT.cast(sum));
      EXACT.cast(sum).intoArray(out, target);
    }
  }

  @Override
  public FloatKernels floats() {
    return new FloatVectorKernels();
  }

  @Override
  public Optional<PackedKernels> packed() {
    return Optional.of(new PackedVectorKernels());
  }

  @Override
  public Optional<Single> single() {
    return Optional.of(new SingleVectorKernels());
  }

  @Override
  public void rowProducts(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] sums) {
    DoubleVector square = DoubleVector.zero(SPECIES);
    DoubleVector product = square;
    int rowEnd = width;
    int at = 0;
    for (int k = 0; k < rows * width; k += LANES) {
      DoubleVector field = EXACT.cast(DoubleVector.fromArray(SPECIES, g, gOffset + k));
      square = field.fma(field, EXACT.cast(square));
      product =
          field.fma(
              EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + k)), EXACT.cast(product));
      if (k + LANES == rowEnd) {
        EXACT.cast(square).intoArray(sums, at);
        EXACT.cast(product).intoArray(sums, at + LANES);
        square = DoubleVector.zero(SPECIES);
        product = square;
        rowEnd += width;
        at += 2 * LANES;
      }
    }
    for (int k = 0; k < 2 * rows; k++) {
      sums[k] = sumOfLanes(sums, k * LANES);
    }
  }

  @Override
  public double blendRows(
      double[] g, int gOffset, double[] x, int xOffset, int rows, int width, double[] weights) {
    double[] lanes = laneBuffer();
    DoubleVector change = DoubleVector.zero(SPECIES);
    int rowEnd = width;
    int at = 0;
    for (int k = 0; k < rows * width; k += LANES) {
      DoubleVector old = EXACT.cast(DoubleVector.fromArray(SPECIES, x, xOffset + k));
      DoubleVector kept = old.mul(EXACT.cast(DoubleVector.broadcast(SPECIES, weights[at + 1])));
      DoubleVector blend =
          EXACT
              .cast(DoubleVector.fromArray(SPECIES, g, gOffset + k))
              .fma(EXACT.cast(DoubleVector.broadcast(SPECIES, weights[at])), EXACT.cast(kept));
      EXACT.cast(blend).intoArray(x, xOffset + k);
      DoubleVector step = EXACT.cast(EXACT.cast(blend).sub(old));
      change = step.fma(step, EXACT.cast(change));
      if (k + LANES == rowEnd) {
        rowEnd += width;
        at += 2;
      }
    }
    EXACT.cast(change).intoArray(lanes, 0);
    return sumOfLanes(lanes, 0);
  }

  @Override
  public double dot(double[] x, double[] y, int from, int to) {
    double[] lanes = laneBuffer();
    int end = to - (to - from) % LANES;
    DoubleVector sum = DoubleVector.zero(SPECIES);
    for (int k = from; k < end; k += LANES) {
      sum =
          EXACT
              .cast(DoubleVector.fromArray(SPECIES, x, k))
              .fma(EXACT.cast(DoubleVector.fromArray(SPECIES, y, k)), EXACT.cast(sum));
    }
    EXACT.cast(sum).intoArray(lanes, 0);
    return sumOfLanes(lanes, 0) + (end < to ? Kernels.plain().dot(x, y, end, to) : 0);
  }

  @Override
  public double combine(
      double a, double[] w, double b, double[] x, double c, double[] y, int from, int to) {
    double[] lanes = laneBuffer();
    int end = to - (to - from) % LANES;
    DoubleVector ofW = EXACT.cast(DoubleVector.broadcast(SPECIES, a));
    DoubleVector ofX = EXACT.cast(DoubleVector.broadcast(SPECIES, b));
    DoubleVector ofY = EXACT.cast(DoubleVector.broadcast(SPECIES, c));
    DoubleVector square = DoubleVector.zero(SPECIES);
    for (int k = from; k < end; k += LANES) {
      DoubleVector sum = EXACT.cast(DoubleVector.fromArray(SPECIES, w, k)).mul(ofW);
      sum = EXACT.cast(DoubleVector.fromArray(SPECIES, x, k)).fma(ofX, EXACT.cast(sum));
      sum = EXACT.cast(DoubleVector.fromArray(SPECIES, y, k)).fma(ofY, EXACT.cast(sum));
      EXACT.cast(sum).intoArray(w, k);
      square = EXACT.cast(sum).fma(EXACT.cast(sum), EXACT.cast(square));
    }
    EXACT.cast(square).intoArray(lanes, 0);
    return sumOfLanes(lanes, 0)
        + (end < to ? Kernels.plain().combine(a, w, b, x, c, y, end, to) : 0);
  }

  private static double[] laneBuffer() {
    double[] lanes = LANE_BUFFER.get();
    if (lanes == null) {
      lanes = new double[LANES];
      LANE_BUFFER.set(lanes);
    }
    return lanes;
  }

  private static double sumOfLanes(double[] lanes, int at) {
    double sum = lanes[at] + lanes[at + 1];
    if (LANES > 2) {
      sum += lanes[at + 2] + lanes[at + 3];
    }
    if (LANES > 4) {
      sum += (lanes[at + 4] + lanes[at + 5]) + (lanes[at + 6] + lanes[at + 7]);
    }
    return sum;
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
    double[] lanes = new double[PAIRS_PER_BATCH * LANES];
    for (int begin = from; begin < to; begin += PAIRS_PER_BATCH) {
      int count = Math.min(PAIRS_PER_BATCH, to - begin);
      gatherPairs(first, second, begin, count, x, y, width, lanes);
      for (int pair = 0; pair < count; pair++) {
        out[begin + pair] = sumOfLanes(lanes, pair * LANES);
      }
    }
  }

  private static void gatherPairs(
      int[] first,
      int[] second,
      int begin,
      int count,
      double[] x,
      double[] y,
      int width,
      double[] lanes) {
    DoubleVector forth = DoubleVector.zero(SPECIES);
    DoubleVector back = forth;
    int pair = 0;
    int column = 0;
    while (pair < count) {
      int one = first[begin + pair] * width + column;
      int other = second[begin + pair] * width + column;
      forth =
          EXACT
              .cast(DoubleVector.fromArray(SPECIES, x, one))
              .fma(EXACT.cast(DoubleVector.fromArray(SPECIES, y, other)), EXACT.cast(forth));
      back =
          EXACT
              .cast(DoubleVector.fromArray(SPECIES, y, one))
              .fma(EXACT.cast(DoubleVector.fromArray(SPECIES, x, other)), EXACT.cast(back));
      column += LANES;
      if (column == width) {
        EXACT.cast(EXACT.cast(forth).add(EXACT.cast(back))).intoArray(lanes, pair++ * LANES);
        forth = DoubleVector.zero(SPECIES);
        back = forth;
        column = 0;
      }
    }
  }
}
