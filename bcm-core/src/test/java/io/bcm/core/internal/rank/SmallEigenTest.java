package io.bcm.core.internal.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

class SmallEigenTest {
  @Property(tries = 100, seed = "1")
  void thePairsOfAGramMatrixAgreeWithHipparchus(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int columns) {
    Random random = new Random(seed);
    int rows = 300;
    TallMatrix tall = TallMatrix.zero(rows, columns);
    RealMatrix same = MatrixUtils.createRealMatrix(rows, columns);
    for (int k = 0; k < rows * columns; k++) {
      double entry = random.nextGaussian();
      tall.entries[k / columns * tall.width + k % columns] = entry;
      same.setEntry(k / columns, k % columns, entry);
    }
    double[] weights = random.doubles(rows, -1, 1).toArray();
    RealMatrix half =
        same.transposeMultiply(MatrixUtils.createRealDiagonalMatrix(weights).multiply(same))
            .scalarMultiply(0.5);
    RealMatrix gram = half.add(half.transpose());
    double[] truth = new EigenDecompositionSymmetric(gram).getEigenvalues();
    Arrays.sort(truth);

    SmallEigen eigen = new SmallEigen(tall.products(weights, tall));
    assertThat(eigen.values).containsExactly(truth, within(1e-9));
    for (int k = 0; k < columns; k++) {
      RealVector vector = new ArrayRealVector(eigen.vectors[k]);
      assertThat(vector.getNorm()).isCloseTo(1, within(1e-12));
      assertThat(gram.operate(vector).getDistance(vector.mapMultiply(truth[k]))).isLessThan(1e-9);
    }
  }
}
