package io.bcm.lanczos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SymmetricOperator;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LanczosTest {
  private static SymmetricOperator operator(RealMatrix matrix) {
    return new SymmetricOperator() {
      @Override
      public int size() {
        return matrix.getRowDimension();
      }

      @Override
      public void apply(double[] vector, double[] image) {
        System.arraycopy(matrix.operate(vector), 0, image, 0, image.length);
      }
    };
  }

  @Property(tries = 200, seed = "1")
  void extremePairsAgreeWithADenseEigensolver(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 40) int size,
      @ForAll @IntRange(min = -100, max = 100) int exponent) {
    Random random = new Random(seed);
    RealMatrix half =
        MatrixUtils.createRealMatrix(
            Stream.generate(() -> random.doubles(size, -1, 1).toArray())
                .limit(size)
                .toArray(double[][]::new));
    RealMatrix matrix = half.add(half.transpose());
    double[] truth = new EigenDecompositionSymmetric(matrix).getEigenvalues();
    double scale = Math.pow(10, exponent);
    Eigenpair smallest = Lanczos.defaults().smallest(operator(matrix.scalarMultiply(scale)));
    assertThat(smallest.value() / scale).isCloseTo(truth[size - 1], within(1e-9));
    assertThat(smallest.residual() / scale).isLessThan(1e-7);
    assertThat(new ArrayRealVector(smallest.vector()).getNorm()).isCloseTo(1, within(1e-12));
    assertThat(Lanczos.defaults().largest(operator(matrix)).value())
        .isCloseTo(truth[0], within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 3})
  void aMultipleOfTheIdentityEndsAtOnce(double multiple) {
    Eigenpair pair =
        Lanczos.defaults()
            .largest(operator(MatrixUtils.createRealIdentityMatrix(20).scalarMultiply(multiple)));
    assertThat(pair.value()).isCloseTo(multiple, within(1e-14));
    assertThat(pair.iterations()).isEqualTo(1);
  }
}
