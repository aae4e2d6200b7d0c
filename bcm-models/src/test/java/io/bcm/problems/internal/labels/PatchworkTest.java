package io.bcm.problems.internal.labels;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.problems.internal.search.Noise;
import io.bcm.problems.internal.search.Paces;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models of many separate triangles of variables, each of which can be judged alone. */
class PatchworkTest {
  private static final int LABELS = 3;
  private static final int TRIANGLES = 100;
  private static final int VARIABLES = 3 * TRIANGLES;
  private static final int NONE = VARIABLES * LABELS;

  private final Random random = new Random(1);
  private final LabelTables tables =
      new LabelTables(LABELS, random.ints(NONE, -9, 10).asDoubleStream().toArray());

  private LabelModel model(boolean optional) {
    for (int one = 0; one < NONE; one++) {
      for (int other = one - one % (3 * LABELS); other < one - one % LABELS; other++) {
        tables.pairs[one][other] = random.nextInt(-9, 9) + 0.5;
      }
    }
    return tables.model(optional, List.of());
  }

  private static int[] triangle(int[] labels, int number) {
    return Arrays.copyOfRange(labels, 3 * number, 3 * number + 3);
  }

  private int[] drawn(boolean optional) {
    return IntStream.range(0, VARIABLES)
        .map(
            variable ->
                optional && random.nextInt(4) == 0
                    ? NONE
                    : variable * LABELS + random.nextInt(LABELS))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachTriangleIsTakenFromTheLabelingThatDoesBetterThere(boolean optional) {
    LabelModel model = model(optional);
    int[] first = drawn(optional);
    int[] second = drawn(optional);
    Patchwork patchwork = new Patchwork(model, first);

    patchwork.takeFrom(second);

    for (int number = 0; number < TRIANGLES; number++) {
      assertThat(tables.energyOf(triangle(patchwork.kept, number)))
          .isGreaterThanOrEqualTo(tables.energyOf(triangle(first, number)))
          .isGreaterThanOrEqualTo(tables.energyOf(triangle(second, number)));
    }
  }

  private double optimumOf(int number) {
    int first = 3 * number * LABELS;
    return IntStream.range(0, LABELS * LABELS * LABELS)
        .mapToDouble(
            code ->
                tables.energyOf(
                    first + code % LABELS,
                    first + LABELS + code / LABELS % LABELS,
                    first + 2 * LABELS + code / LABELS / LABELS))
        .max()
        .orElseThrow();
  }

  @Test
  void reheatingSolvesAllTrianglesAtOnce() {
    Patchwork patchwork = new Patchwork(model(false), drawn(false));

    patchwork.reheat(20, new Noise(random), Paces.untimed(3000, () -> false), random);

    assertThat(tables.energyOf(patchwork.kept))
        .isEqualTo(IntStream.range(0, TRIANGLES).mapToDouble(this::optimumOf).sum());
  }

  @Test
  void aReheatingThatIsStoppedWhileWarmLosesNothing() {
    LabelModel model = model(false);
    int[] labels = drawn(false);
    for (int looks = 1; looks < 200; looks += 7) {
      int[] left = {looks};
      Patchwork patchwork = new Patchwork(model, labels);

      patchwork.reheat(20, new Noise(random), Paces.untimed(3000, () -> left[0]-- <= 0), random);

      assertThat(tables.energyOf(patchwork.kept)).isGreaterThanOrEqualTo(tables.energyOf(labels));
      labels = patchwork.kept;
    }
  }
}
