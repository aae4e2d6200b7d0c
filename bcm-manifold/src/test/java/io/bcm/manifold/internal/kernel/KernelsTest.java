package io.bcm.manifold.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Triangle;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class KernelsTest {
  private static final List<Kernels> BOTH =
      List.of(Kernels.plain(), Kernels.best(), new StagedKernels());

  @Test
  void theVectorKernelsLoadExactlyWhenTheirModuleIsThere() {
    assertThat(Kernels.best() instanceof PlainKernels)
        .isEqualTo(ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty());
  }

  @Property(tries = 100, seed = "1")
  void productsAgreeWithHipparchus(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 21) int size,
      @ForAll @IntRange(min = 1, max = 9) int vectors) {
    Random random = new Random(seed);
    int width = 8 * vectors;
    double[][] entries = new double[size][size];
    CostMatrix.Builder builder = CostMatrix.builder(size);
    for (int row = 1; row < size; row++) {
      for (int column = 1; column < row; column++) {
        entries[row][column] = random.nextBoolean() ? 0 : random.nextGaussian();
        entries[column][row] = entries[row][column];
        builder.addSymmetric(row, column, entries[row][column]);
      }
    }
    double[][] rows = new double[size][];
    Arrays.setAll(rows, row -> random.doubles(width).toArray());
    double[] x = flat(rows);
    double[] truth =
        Arrays.copyOfRange(
            flat(
                MatrixUtils.createRealMatrix(entries)
                    .multiply(MatrixUtils.createRealMatrix(rows))
                    .getData()),
            width,
            x.length);
    for (Kernels kernels : BOTH) {
      double[] sparse = random.doubles(truth.length + 3).toArray();
      kernels.sparseRows(((StoredMatrix) builder.build()).sparse, 1, size, x, width, sparse, 3);
      assertThat(Arrays.copyOfRange(sparse, 3, sparse.length))
          .containsExactly(truth, within(1e-12));
      assertPanelProduct(kernels, entries, x, width, truth);
    }
  }

  /** Adds each panel in two stretches of columns, and then its mirror image. */
  private static void assertPanelProduct(
      Kernels kernels, double[][] entries, double[] x, int width, double[] truth) {
    double[][] panels =
        Objects.requireNonNull(((StoredMatrix) CostMatrix.dense(entries)).dense).panels;
    double[] padded = Arrays.copyOf(x, panels.length * Triangle.PANEL_ROWS * width);
    double[] product = new double[padded.length];
    for (int panel = 0; panel < panels.length; panel++) {
      int row = panel * Triangle.PANEL_ROWS;
      kernels.addPanel(panels[panel], 0, 3, padded, width, product, row * width);
      kernels.addPanel(
          panels[panel], 3, row + Triangle.PANEL_ROWS, padded, width, product, row * width);
      kernels.addTransposedPanel(panels[panel], 0, row, padded, row * width, width, product, 0);
    }
    assertThat(Arrays.copyOfRange(product, width, x.length)).containsExactly(truth, within(1e-12));
  }

  @Property(tries = 100, seed = "4")
  void packedRowsComeBackAsFloatsAndPackToTheSameWords(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int vectors) {
    int width = 8 * vectors;
    double[] given = new Random(seed).doubles(5L * width, -1, 1).toArray();
    double[] x = packed(given, 5);
    double[] words = Arrays.copyOf(x, 5 * PackedKernels.words(width));
    PackedKernels.unpack(x, 5, width);
    assertThat(x).isEqualTo(Arrays.stream(given).map(entry -> (float) entry).toArray());
    assertThat(packed(x, 5)).startsWith(words);
  }

  private static double[] packed(double[] x, int rows) {
    double[] copy = x.clone();
    PackedKernels.pack(copy, rows, x.length / rows);
    return copy;
  }

  @Property(tries = 60, seed = "5")
  void thePackedKernelsAreThePlainOnesToSixDigits(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int vectors) {
    PackedKernels kernels = Kernels.best().packed().orElse(null);
    if (kernels == null) {
      assertThat(Kernels.best()).isInstanceOf(PlainKernels.class);
      return;
    }
    Random random = new Random(seed);
    int rows = 11;
    int width = 8 * vectors;
    int words = PackedKernels.words(width);
    Csr matrix =
        new Csr(
            new int[] {0, 2, 2, 3, 8, 9, 9, 11, 12, 14, 15, 17},
            random.ints(17, 0, rows).toArray(),
            random.doubles(17, -1, 1).toArray());
    double[] x = random.doubles((long) rows * width, -1, 1).toArray();
    double[] packedX = packed(x, rows);
    double[] fields = new double[x.length];
    double[] packedFields = new double[x.length];
    Kernels.plain().sparseRows(matrix, 0, rows, x, width, fields, 0);
    kernels.sparseRows(matrix, 0, rows, packedX, words, packedFields, 0);

    double[] sums = new double[2 * Kernels.PADDING * rows];
    double[] packedSums = sums.clone();
    Kernels.plain().rowProducts(fields, 0, x, 0, rows, width, sums);
    kernels.rowProducts(packedFields, 0, packedX, 0, rows, words, packedSums);
    assertThat(packedSums).containsExactly(sums, within(1e-6 * width));

    double[] weights = random.doubles(2L * rows, -1, 1).toArray();
    assertThat(kernels.blendRows(packedFields, 0, packedX, 0, rows, words, weights))
        .isCloseTo(
            Kernels.plain().blendRows(fields, 0, x, 0, rows, width, weights), within(1e-5 * width));
    PackedKernels.unpack(packedX, rows, width);
    assertThat(packedX).containsExactly(x, within(2e-6));
  }

  @Property(tries = 100, seed = "2")
  void rowKernelsAgreeWithHipparchus(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 5) int rows,
      @ForAll @IntRange(min = 1, max = 5) int vectors) {
    Random random = new Random(seed);
    int width = 8 * vectors;
    RealVector g = new ArrayRealVector(random.doubles(rows * width + 1).toArray());
    RealVector x = new ArrayRealVector(random.doubles(rows * width + 2).toArray());
    double[] weights = random.doubles(2L * rows).toArray();
    for (Kernels kernels : BOTH) {
      double[] sums = new double[16 * rows];
      double[] blended = x.toArray();
      kernels.rowProducts(g.toArray(), 1, x.toArray(), 2, rows, width, sums);
      double change = kernels.blendRows(g.toArray(), 1, blended, 2, rows, width, weights);
      assertThat(Math.sqrt(change))
          .isCloseTo(x.getDistance(new ArrayRealVector(blended)), within(1e-12));
      for (int row = 0; row < rows; row++) {
        RealVector field = g.getSubVector(1 + row * width, width);
        RealVector old = x.getSubVector(2 + row * width, width);
        assertThat(sums[2 * row]).isCloseTo(field.dotProduct(field), within(1e-12));
        assertThat(sums[2 * row + 1]).isCloseTo(field.dotProduct(old), within(1e-12));
        assertThat(
                field
                    .combine(weights[2 * row], weights[2 * row + 1], old)
                    .getDistance(new ArrayRealVector(blended, 2 + row * width, width)))
            .isLessThan(1e-12);
      }
    }
  }

  @Property(tries = 100, seed = "3")
  void vectorKernelsHandleAwkwardLengths(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 70) int length) {
    Random random = new Random(seed);
    RealVector w = new ArrayRealVector(random.doubles(length).toArray());
    RealVector x = new ArrayRealVector(random.doubles(length).toArray());
    RealVector truth = w.combine(2, -3, x).combine(1, 0.5, w);
    truth.setEntry(0, w.getEntry(0));
    for (Kernels kernels : BOTH) {
      assertThat(kernels.dot(w.toArray(), x.toArray())).isCloseTo(w.dotProduct(x), within(1e-12));
      double[] combined = w.toArray();
      double square = kernels.combine(2, combined, -3, x.toArray(), 0.5, w.toArray(), 1, length);
      assertThat(combined).containsExactly(truth.toArray(), within(1e-12));
      assertThat(Math.sqrt(square))
          .isCloseTo(truth.getSubVector(1, length - 1).getNorm(), within(1e-12));
    }
  }

  private static double[] flat(double[][] rows) {
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }

  @Property(tries = 50, seed = "9")
  void pairProductsAreEntriesOfTheSymmetrizedProduct(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int vectors) {
    Random random = new Random(seed);
    int width = 8 * vectors;
    double[] x = random.doubles(5L * width).toArray();
    double[] y = random.doubles(5L * width).toArray();
    int[] first = random.ints(9, 0, 5).toArray();
    int[] second = random.ints(9, 0, 5).toArray();
    double[] truth = new double[9];
    for (int pair = 2; pair < 9; pair++) {
      for (int k = 0; k < width; k++) {
        truth[pair] +=
            x[first[pair] * width + k] * y[second[pair] * width + k]
                + y[first[pair] * width + k] * x[second[pair] * width + k];
      }
    }
    for (Kernels kernels : BOTH) {
      double[] products = new double[9];
      kernels.pairProducts(first, second, 2, 9, x, y, width, products);
      assertThat(products).containsExactly(truth, within(1e-12));
    }
  }

  @Property(tries = 40, seed = "10")
  void floatKernelsAgreeWithTheirDefinitions(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 20) int rows,
      @ForAll @IntRange(min = 1, max = 3) int vectors) {
    Random random = new Random(seed);
    int stride = 16 * vectors;
    float[] x = new float[rows * stride];
    float[] y = new float[rows * stride];
    for (int k = 0; k < x.length; k++) {
      x[k] = random.nextFloat();
      y[k] = random.nextFloat();
    }
    float[] product = new float[16 * stride];
    float[] ofColumns = new float[stride];
    float[] blend = new float[x.length];
    double dot = 0;
    for (int k = 0; k < x.length; k++) {
      for (int row = 8; row < 16; row++) {
        product[row * stride + k % stride] += x[k - k % stride + row] * y[k];
      }
      ofColumns[k % stride] += x[k] * y[k];
      blend[k] = x[k % stride] * x[k] + y[k % stride] * y[k];
      dot += (2 * x[k] + 3 * y[k]) * y[k];
    }
    for (FloatKernels kernels : List.of(FloatKernels.plain(), FloatKernels.best())) {
      float[] out = new float[product.length];
      kernels.multiply(x, stride, 8, y, stride, rows, stride, out);
      assertThat(out).containsExactly(product, within(1e-4f));
      out = new float[stride];
      kernels.columnProducts(x, y, rows, stride, out);
      assertThat(out).containsExactly(ofColumns, within(1e-4f));
      out = new float[x.length];
      kernels.blendColumns(x, x, y, y, rows, stride, out);
      assertThat(out).containsExactly(blend, within(1e-5f));
      assertThat(kernels.combine(2, x, 3, y, out, y, x.length)).isCloseTo(dot, within(1e-5 * dot));
      assertThat(out[5]).isCloseTo(2 * x[5] + 3 * y[5], within(1e-5f));
    }
  }

  @Test
  void rowsAreFlippedInTurnWhereTheirGainPassesTheNoise() {
    Random random = new Random(1);
    Csr path = new Csr(new int[] {0, 1, 3, 3, 4}, new int[] {1, 0, 3, 1}, new double[0]);
    float[] weights = {2, 2, -3, -3};
    int width = FloatKernels.COLUMNS;
    float[] start = new float[4 * width];
    float[] noise = new float[5 + 4 * width];
    IntStream.range(0, start.length).forEach(at -> start[at] = random.nextBoolean() ? 1 : -1);
    IntStream.range(0, noise.length).forEach(at -> noise[at] = 3 * random.nextFloat());
    float[] expected = start.clone();
    float[] gains = new float[width];
    for (int lane = 0; lane < width; lane++) {
      for (int row = 1; row < 4; row++) {
        float gain =
            expected[row * width + lane]
                * (row == 1
                    ? 2 * expected[lane] - 3 * expected[3 * width + lane]
                    : row == 3 ? -3 * expected[width + lane] : 0);
        boolean flips = gain > -2 * noise[5 + (row - 1) * width + lane];
        gains[lane] += flips ? gain : 0;
        expected[row * width + lane] *= flips ? -1 : 1;
      }
    }
    for (FloatKernels kernels : List.of(FloatKernels.plain(), FloatKernels.best())) {
      float[] spins = start.clone();
      float[] energies = new float[width];
      kernels.flipRows(path, weights, 1, 4, spins, -2, noise, 5, energies);
      assertThat(spins).isEqualTo(expected).isNotEqualTo(start);
      assertThat(energies).containsExactly(gains, within(0f));
    }
  }
}
