package io.bcm.problems.internal.labels;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Paces;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WalkTest {
  private static final int VARIABLES = 50_000;

  /** Every variable gains 1 by taking its one label. */
  private static double gainOfSweep(Pace pace) {
    boolean[] optional = new boolean[VARIABLES];
    Arrays.fill(optional, true);
    double[] weights = new double[VARIABLES];
    Arrays.fill(weights, 1);
    PairWeights none =
        new PairWeights(((StoredMatrix) CostMatrix.builder(VARIABLES + 1).build()).sparse);
    LabelModel model =
        new LabelModel(Csr.identity(VARIABLES + 1), optional, weights, none, List.of());
    int[] start = new int[VARIABLES];
    Arrays.fill(start, model.none);
    Random random = new Random(1);
    Walk walk = new Walk(model, start, new Noise(random), random);
    walk.sweep(Csr.identity(VARIABLES), 0, pace);
    return walk.best().orElseThrow().energy();
  }

  @Test
  void anOverdueSweepEndsMidwayAndKeepsItsGains() {
    assertThat(gainOfSweep(Paces.untimed(1, () -> false))).isEqualTo(VARIABLES);
    assertThat(gainOfSweep(Paces.overdue())).isBetween(1.0, VARIABLES / 2.0);
  }
}
