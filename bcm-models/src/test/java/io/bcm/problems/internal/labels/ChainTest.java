package io.bcm.problems.internal.labels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.search.Noise;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Chains on small random models, against sums that are taken afresh. */
class ChainTest {
  private static final int SIZE = 5;
  private static final int NONE = SIZE * SIZE;

  private final Random random = new Random(1);
  private final LabelTables tables = new LabelTables(SIZE, random.doubles(NONE, -9, 9).toArray());

  private LabelModel model(boolean optional, double density, List<LinearRow> rows) {
    for (int one = 0; one < NONE; one++) {
      for (int other = 0; other < one - one % SIZE; other++) {
        tables.pairs[one][other] = random.nextDouble() < density ? random.nextInt(1, 9) - 4.5 : 0;
      }
    }
    return tables.model(optional, rows);
  }

  private static List<LinearRow> columns(double coefficient, double lower, double upper) {
    return IntStream.range(0, SIZE)
        .mapToObj(
            column ->
                LinearRow.of(
                    IntStream.range(0, SIZE).map(variable -> variable * SIZE + column).toArray(),
                    IntStream.range(0, SIZE)
                        .mapToDouble(variable -> 1 + (coefficient - 1) * variable)
                        .toArray(),
                    lower,
                    upper))
        .toList();
  }

  private static boolean holds(List<LinearRow> rows, int[] labels) {
    boolean[] taken = new boolean[NONE + 1];
    Arrays.stream(labels).forEach(label -> taken[label] = true);
    return LinearRow.allHold(rows, taken);
  }

  /** Returns how often chains of each length were made. */
  private int[] wander(
      boolean optional, double density, List<LinearRow> rows, boolean staysFeasible) {
    LabelModel model = model(optional, density, rows);
    Fields fields =
        new Fields(
            model, IntStream.range(0, SIZE).map(variable -> variable * (SIZE + 1)).toArray());
    Ledger ledger = new Ledger(model, fields);
    Chain chain = new Chain(model, fields, ledger, new Noise(random));
    int[] lengths = new int[SIZE + 1];
    for (int move = 0; move < 3000; move++) {
      int[] before = fields.labels.clone();
      int label = random.nextInt(NONE);
      chain.prepare(3, random);
      boolean isOwn = before[label / SIZE] == label;
      if ((!isOwn || optional) && chain.offer(label / SIZE, isOwn ? NONE : label, -20)) {
        lengths[chain.length]++;
        assertThat(chain.netGain()).isGreaterThan(-20);
      } else {
        assertThat(fields.labels).isEqualTo(before);
      }
      assertThat(fields.energy).isCloseTo(tables.energyOf(fields.labels), within(1e-9));
      assertThat(ledger.isFeasible()).isEqualTo(holds(rows, fields.labels));
      assertThat(ledger.isFeasible() || !staysFeasible).isTrue();
    }
    return lengths;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 1})
  void anAssignmentIsKeptByExchangesAndLongerCycles(double density) {
    int[] lengths = wander(false, density, columns(1, 1, 1), true);
    assertThat(lengths[1]).isZero();
    assertThat(lengths[2]).isGreaterThan(1000);
    assertThat(lengths[3]).isPositive();
  }

  @Test
  void conflictsAreKeptByEjection() {
    int[] lengths = wander(true, 1, columns(1, 0, 1), true);
    assertThat(lengths[1]).isPositive();
    assertThat(lengths[2]).isPositive();
  }

  @Test
  void otherRowsAreCrossedAtAPrice() {
    List<LinearRow> capacities = columns(2, 0, 6);
    assertThat(model(false, 1, capacities).kept).containsOnly(false);
    assertThat(Arrays.stream(wander(false, 1, capacities, false)).sum()).isGreaterThan(1000);
  }
}
