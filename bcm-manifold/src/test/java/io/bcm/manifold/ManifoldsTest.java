package io.bcm.manifold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.api.GeodesicManifold;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;

class ManifoldsTest {
  @Test
  void theObliqueGeodesicTurnsEachRowAtItsOwnSpeed() {
    GeodesicManifold manifold = Manifolds.oblique(2, 2);
    double[] point = {1, 0, 0, 1};
    double[] end = new double[4];
    manifold.exp(point, new double[] {0, Math.PI / 2, 0, 0}, end);
    assertThat(end).containsExactly(new double[] {0, 1, 0, 1}, within(1e-15));
    assertThat(manifold.distance(point, new double[] {-1, 0, 1, 0}))
        .isCloseTo(Math.PI * Math.sqrt(1.25), within(1e-14));
    assertThat(manifold.distance(point, new double[] {1, 1e-12, 0, 1}))
        .isCloseTo(1e-12, withinPercentage(1e-6));
  }

  @Test
  void rowsOfAnyLengthAreNormalized() {
    double[] rows = {3e200, 4e200, 3e-200, -4e-200, 0, 0};
    Manifolds.oblique(3, 2).normalize(rows);
    assertThat(rows).containsExactly(new double[] {0.6, 0.8, 0.6, -0.8, 1, 0}, within(1e-15));
  }

  @Property(tries = 300, seed = "1")
  void aBlockGoesToItsPolarFactorWhateverItsRank(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 4) int rows,
      @ForAll @IntRange(max = 2) int extra,
      @ForAll @IntRange(max = 4) int rank) {
    Random random = new Random(seed);
    int columns = rows + extra;
    RealMatrix block = MatrixUtils.createRealMatrix(rows, columns);
    for (int term = 0; term < rank; term++) {
      block =
          block.add(
              new ArrayRealVector(random.doubles(rows, -1, 1).toArray())
                  .outerProduct(new ArrayRealVector(random.doubles(columns, -1, 1).toArray())));
    }
    double[] flat = Arrays.stream(block.getData()).flatMapToDouble(Arrays::stream).toArray();
    Manifolds.stiefelProduct(1, rows, columns).normalize(flat);
    RealMatrix polar =
        MatrixUtils.createRealMatrix(
            IntStream.range(0, rows)
                .mapToObj(row -> Arrays.copyOfRange(flat, row * columns, (row + 1) * columns))
                .toArray(double[][]::new));
    assertThat(
            polar
                .multiplyTransposed(polar)
                .subtract(MatrixUtils.createRealIdentityMatrix(rows))
                .getFrobeniusNorm())
        .isLessThan(1e-13);
    assertThat(polar.multiplyTransposed(block).getTrace())
        .isCloseTo(
            Arrays.stream(new SingularValueDecomposition(block).getSingularValues()).sum(),
            within(1e-12));
  }
}
