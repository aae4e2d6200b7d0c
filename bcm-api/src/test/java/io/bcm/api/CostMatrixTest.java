package io.bcm.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Test;

class CostMatrixTest {
  @Property(tries = 200, seed = "1")
  void everyStorageAgreesWithPlainArithmetic(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 9) int size,
      @ForAll @IntRange(max = 2) int terms) {
    Random random = new Random(seed);
    double[][] general = new double[size][size];
    CostMatrix.Builder builder = CostMatrix.builder(size);
    for (int k = 0; k < 2 * size; k++) {
      int row = random.nextInt(size);
      int column = random.nextInt(size);
      double value = random.nextGaussian();
      general[row][column] += value;
      builder.add(row, column, value);
    }
    RealMatrix truth = MatrixUtils.createRealMatrix(general);
    truth = truth.add(truth.transpose()).scalarMultiply(0.5);
    CostMatrix sparse = builder.build();
    CostMatrix dense = CostMatrix.dense(general);
    for (int term = 0; term < terms; term++) {
      RealVector vector = new ArrayRealVector(random.doubles(size, -3, 3).toArray());
      truth = truth.add(vector.outerProduct(vector).scalarMultiply(-0.7));
      sparse = sparse.plusRankOne(-0.7, vector.toArray());
      dense = dense.plusRankOne(-0.7, vector.toArray());
    }
    double[] x = random.doubles(size).toArray();
    double magnitudes =
        Arrays.stream(truth.getData()).flatMapToDouble(Arrays::stream).map(Math::abs).sum();
    for (CostMatrix matrix : List.of(sparse, dense)) {
      RealMatrix visited = MatrixUtils.createRealMatrix(size, size);
      matrix.forEachEntry(visited::addToEntry);
      assertThat(visited.subtract(truth).getFrobeniusNorm()).isLessThan(1e-12);
      assertThat(matrix.get(size - 1, 0)).isCloseTo(truth.getEntry(0, size - 1), within(1e-12));
      assertThat(matrix.multiply(x, 1)).containsExactly(truth.operate(x), within(1e-12));
      assertThat(SdpProblem.maximize(matrix).gap(0, 1))
          .isCloseTo(1e4 / magnitudes, withinPercentage(1e-8));
    }
  }

  @Test
  void badEntriesAreRefusedByPosition() {
    assertThatThrownBy(() -> CostMatrix.builder(3).add(1, 2, Double.NaN))
        .hasMessage("entry (1, 2) is NaN");
    assertThatThrownBy(() -> CostMatrix.dense(new double[][] {{0, 1}, {1 / 0.0, 0}}))
        .hasMessage("entry (1, 0) is Infinity");
    assertThatThrownBy(() -> CostMatrix.sparse(2, new int[] {0}, new int[] {2}, new double[] {1}))
        .hasMessageContaining("(0, 2) is outside");
    assertThatThrownBy(() -> CostMatrix.dense(new double[][] {{0, 1}, {1}}))
        .hasMessageContaining("row 1");
    assertThatThrownBy(() -> CostMatrix.builder(2).addSymmetric(0, 1, 1e308).build())
        .hasMessageContaining("limit");
  }

  @Test
  void sizesPastAnArrayOrTheHeapAreRefusedBeforeAllocating() {
    assertThatThrownBy(() -> Factor.of(100_000, 100_000, (row, column) -> 0))
        .hasMessageContaining("limit");
    assertThatThrownBy(() -> CostMatrix.dense(2_000_000, (row, column) -> 0))
        .hasMessageContaining("MB of memory");
  }

  @Test
  void aLongRowInAnyOrderIsSortedAndItsRepeatsAdded() {
    CostMatrix.Builder star = CostMatrix.builder(1009);
    IntStream.range(0, 2 * 1009).forEach(k -> star.addSymmetric(0, k * 400 % 1009, k * 400 % 1009));
    CostMatrix matrix = star.build();
    assertThat(IntStream.range(0, 1009))
        .allMatch(leaf -> matrix.get(0, leaf) == 2 * leaf && matrix.get(leaf, 0) == 2 * leaf);
  }

  @Test
  void inputArraysAreCopied() {
    double[][] entries = {{1, 2}, {2, 1}};
    CostMatrix matrix = CostMatrix.dense(entries);
    entries[0][1] = 9;
    assertThat(matrix.get(0, 1)).isEqualTo(2);
    assertThat(entries[0][0]).isEqualTo(1);
  }
}
