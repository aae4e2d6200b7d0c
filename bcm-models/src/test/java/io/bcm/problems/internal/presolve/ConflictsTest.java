package io.bcm.problems.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.problems.internal.model.LinearRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConflictsTest {
  private static final int SIZE = 7;

  @Property(tries = 500, seed = "1")
  void aPairConflictsJustIfItAlwaysPassesOneEnd(@ForAll long seed) {
    Random random = new Random(seed);
    int[] weights = random.ints(-4, 9).filter(weight -> weight != 0).limit(SIZE).toArray();
    int sign = random.nextBoolean() ? 1 : -1;
    int end = random.nextInt(-3, 9);
    LinearRow row =
        LinearRow.of(
            IntStream.range(0, SIZE).toArray(),
            Arrays.stream(weights).mapToDouble(weight -> sign * weight).toArray(),
            sign > 0 ? -100 : -end,
            sign > 0 ? end : 100);
    boolean[][] found = new boolean[SIZE][SIZE];
    Conflicts.forEach(
        row,
        (one, other) -> {
          found[one][other] = true;
          found[other][one] = true;
        });
    long[] counts = new long[SIZE];
    Conflicts.count(row, counts);
    for (int one = 0; one < SIZE; one++) {
      int partners = 0;
      for (int other = 0; other < SIZE; other++) {
        int pair = (1 << one) | (1 << other);
        boolean neverFits =
            IntStream.range(0, 1 << SIZE)
                .filter(bits -> (bits & pair) == pair)
                .allMatch(
                    bits ->
                        IntStream.range(0, SIZE).map(k -> ((bits >> k) & 1) * weights[k]).sum()
                            > end);
        assertThat(found[one][other])
            .isEqualTo(one != other && weights[one] > 0 && weights[other] > 0 && neverFits);
        partners += found[one][other] ? 1 : 0;
      }
      assertThat(counts[one]).isEqualTo(partners);
    }
  }

  @Test
  void aSumThatPassesItsEndOnlyByRoundingIsNoConflict() {
    long[] counts = new long[3];
    Conflicts.count(
        LinearRow.of(new int[] {0, 1, 2}, new double[] {0.1, 0.2, 0.1 / Math.PI}, 0, 0.3), counts);
    assertThat(counts).containsOnly(0);
  }

  @Property(tries = 200, seed = "2")
  void cliquesHoldOnlyConflictsAndCannotGrow(@ForAll long seed) {
    Random random = new Random(seed);
    boolean[][] clash = new boolean[SIZE][SIZE];
    List<LinearRow> rows = new ArrayList<>();
    for (int one = 0; one < SIZE; one++) {
      for (int other = 0; other < one; other++) {
        if (one < 3 || random.nextBoolean()) {
          clash[one][other] = true;
          clash[other][one] = true;
          rows.add(LinearRow.of(new int[] {other, one}, new double[] {2, 3}, 0, 4));
        }
      }
    }
    assertThat(Cliques.of(SIZE, rows))
        .isNotEmpty()
        .allSatisfy(
            clique ->
                assertThat(
                        IntStream.range(0, SIZE)
                            .filter(
                                one ->
                                    Arrays.stream(clique.variables)
                                        .allMatch(other -> one == other || clash[one][other]))
                            .toArray())
                    .containsExactlyInAnyOrder(clique.variables));
  }
}
