package io.bcm.problems.internal.multilevel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Pace;
import io.bcm.problems.internal.search.Paces;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CycleTest {
  private static final int RING = 50;
  private static final int VERTICES = 6 * RING;
  private static final Pace OVERDUE = Paces.overdue();

  /** A ball takes whole rings and one arc, and so cuts two edges at most. */
  @Property(tries = 100, seed = "1")
  void withoutTimeItGrowsOneSideOfTheWantedSize(
      @ForAll long seed, @ForAll @IntRange(max = VERTICES) int size) {
    CostMatrix.Builder rings = CostMatrix.builder(VERTICES);
    for (int vertex = 0; vertex < VERTICES; vertex++) {
      rings.addSymmetric(vertex, vertex - vertex % RING + (vertex + 1) % RING, 1);
    }
    int[] ones = new int[VERTICES];
    Arrays.fill(ones, 1);
    Level whole = new Level(((StoredMatrix) rings.build()).sparse, ones, new double[VERTICES]);
    Random random = new Random(seed);
    Split split =
        new Cycle(VERTICES, size, new Noise(random), OVERDUE, random).run(whole, List.of());
    assertThat(IntStream.range(0, VERTICES).filter(vertex -> split.side[vertex])).hasSize(size);
    assertThat(-split.energy()).isCloseTo(size % RING == 0 ? 0 : 2, within(0.0));
  }
}
