package io.bcm.problems.internal.parts;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.Csr;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.search.Paces;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LeidenTest {
  private static final int VERTICES = 20_000;

  private static long partsOfRing(int mostParts) {
    CostMatrix.Builder edges = CostMatrix.builder(VERTICES);
    for (int vertex = 0; vertex < VERTICES; vertex++) {
      edges.addSymmetric(vertex, (vertex + 1) % VERTICES, 0.5 / VERTICES);
    }
    double[] volumes = new double[VERTICES];
    Arrays.fill(volumes, 1.0 / VERTICES);
    Network ring = new Network(((StoredMatrix) edges.build()).sparse, volumes, 1);
    int[] parts =
        new Leiden(mostParts, Paces.overdue(), new Random(1))
            .improve(ring, Csr.identity(VERTICES), 3);
    return Arrays.stream(parts).distinct().count();
  }

  @Test
  void anOverduePassEndsMidwayButKeepsToTheLimit() {
    assertThat(partsOfRing(Integer.MAX_VALUE)).isBetween(VERTICES / 2L, VERTICES - 1L);
    assertThat(partsOfRing(3)).isLessThanOrEqualTo(3);
  }
}
