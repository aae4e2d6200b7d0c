package io.bcm.lanczos.internal.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SymmetricOperator;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PaperLanczosTest {
  /** Acts on the vectors whose first entry is 0, where its eigenvalues are 2, 3, … size. */
  private static SymmetricOperator diagonal(int size) {
    return new SymmetricOperator() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public void apply(double[] vector, double[] image) {
        Arrays.setAll(image, k -> (k == 0 ? 1000 : k + 1) * vector[k]);
      }

      @Override
      public void project(double[] vector) {
        vector[0] = 0;
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 30})
  void itFindsTheLeadingVectorOfTheSubspace(int size) {
    double[] direction =
        new PaperLanczos().leadingDirection(diagonal(size), 60, new Random(1)).orElseThrow();
    assertThat(Math.abs(direction[size - 1])).isCloseTo(1, within(1e-9));
  }

  @Test
  void anEmptySubspaceHasNoDirection() {
    assertThat(new PaperLanczos().leadingDirection(diagonal(1), 10, new Random(1))).isEmpty();
  }
}
