package io.bcm.core.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.manifold.internal.kernel.Workers;
import io.bcm.manifold.internal.model.Piece;
import io.bcm.manifold.internal.model.StandardForm;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;

class MendingTest {
  private static final int SIZE = 300;

  /** All entries are 1, so the weights are the optimal multipliers, and any less is violated. */
  private static Piece chainsOfTriples() {
    CostMatrix.Builder builder = CostMatrix.builder(SIZE);
    for (int row = 0; row < SIZE; row++) {
      if (row % 3 != 2) {
        builder.addSymmetric(row, row + 1, 1);
      }
    }
    return new StandardForm(SdpProblem.maximize(builder.build())).whole(false, new Workers(1));
  }

  private static double lowestEigenvalue(double[] multipliers) {
    RealMatrix slack = MatrixUtils.createRealMatrix(3, 3);
    for (int row = 0; row < 3; row++) {
      slack.setEntry(row, row, multipliers[row]);
      slack.setEntry(row, 1, row == 1 ? multipliers[1] : -1);
      slack.setEntry(1, row, slack.getEntry(row, 1));
    }
    return Arrays.stream(new EigenDecompositionSymmetric(slack).getEigenvalues())
        .min()
        .orElseThrow();
  }

  @Test
  void aViolatedPairIsRaisedJustEnoughAndNothingElse() {
    Piece piece = chainsOfTriples();
    double[] multipliers = piece.weights.clone();
    multipliers[0] = 0.25;
    double[] mended = Mending.ofPairs(piece, multipliers);
    assertThat(mended[0] * mended[1]).isCloseTo(1, within(1e-12));
    assertThat(Arrays.copyOfRange(mended, 2, SIZE))
        .isEqualTo(Arrays.copyOfRange(multipliers, 2, SIZE));
  }

  @Test
  void aSearchMendsWhatNoPairShowsAtASmallPrice() {
    Piece piece = chainsOfTriples();
    double[] multipliers = piece.weights.clone();
    multipliers[1] -= 0.01;
    assertThat(Mending.ofPairs(piece, multipliers)).isEqualTo(multipliers);
    assertThat(lowestEigenvalue(multipliers)).isLessThan(-3e-3);
    double[] mended =
        Mending.bySearch(piece, multipliers, 500, new SplittableRandom(1), () -> false);
    assertThat(lowestEigenvalue(mended)).isGreaterThan(-1e-4);
    assertThat(piece.trace(mended) - piece.trace(multipliers)).isBetween(0.009, 0.04);
  }
}
