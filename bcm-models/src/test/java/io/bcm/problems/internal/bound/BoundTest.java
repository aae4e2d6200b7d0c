package io.bcm.problems.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.node.Ties;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The cuts against all assignments, and the margins of their proofs. */
class BoundTest {
  private static boolean[] spinsOf(int bits, int size) {
    boolean[] spins = new boolean[size];
    for (int k = 0; k < size; k++) {
      spins[k] = ((bits >> k) & 1) == 1;
    }
    return spins;
  }

  /** Returns the term that a cut with the multiplier 1 adds to the objective. */
  private static Subproblem termOf(int[] members, int order, int size) {
    Cuts cuts = new Cuts(order);
    cuts.reset(size, new float[size], 1);
    cuts.add(members.clone(), 1);
    DualCost cost =
        new DualCost(new Subproblem(0, new double[size][size], List.of()), new double[size * size]);
    cuts.addTo(cost);
    cost.finish();
    return new Subproblem(
        cost.constant,
        IntStream.range(0, size)
            .mapToObj(row -> Arrays.copyOfRange(cost.matrix, row * size, (row + 1) * size))
            .toArray(double[][]::new),
        List.of());
  }

  @Property(tries = 300, seed = "1")
  void aCutAndItsImageHoldAndAgreeOnAllAssignments(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int half) {
    Random random = new Random(seed);
    int order = 2 * half + 1;
    int[] members =
        random
            .ints(1, 10)
            .distinct()
            .limit(order)
            .map(spin -> random.nextBoolean() ? spin : -spin)
            .toArray();
    Subproblem term = termOf(members, order, 9);
    assertThat(IntStream.range(0, 1 << 9).mapToDouble(bits -> term.valueOf(spinsOf(bits, 9))).min())
        .hasValue(0);
    Partition ties =
        new Ties(9)
            .add(random.nextInt(4), random.nextInt(4, 9), random.nextBoolean() ? 1 : -1)
            .add(random.nextInt(9), 8, 1)
            .toPartition();
    int[] image = new int[7];
    int length = Cuts.image(members, 0, order, ties, image);
    if (length >= 3) {
      Subproblem tied = termOf(image, length, ties.classes);
      for (int bits = 0; bits < 1 << ties.classes; bits++) {
        assertThat(tied.valueOf(spinsOf(bits, ties.classes)))
            .isEqualTo(term.valueOf(ties.expand(spinsOf(bits, ties.classes))));
      }
    }
  }

  /**
   * Where all couplings can be satisfied the relaxation is exact, so only its margins keep a proof
   * true. Beside a large constant, the sum of the diagonal is rounded too.
   */
  @Property(tries = 200, seed = "3")
  void aProofAllowsForItsOwnRounding(@ForAll long seed, @ForAll @IntRange(max = 56) int exponent) {
    Random random = new Random(seed);
    int size = 12;
    double constant = Math.scalb(1.0, exponent);
    double[][] cost = new double[size][size];
    BigDecimal optimum = new BigDecimal(constant);
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        cost[row][column] = random.nextDouble();
        cost[column][row] = cost[row][column];
        optimum = optimum.add(new BigDecimal(2 * cost[row][column]));
      }
    }
    Relaxation relaxation =
        new CutRelaxation(size, FloatKernels.best(), new SplittableRandom(seed), () -> false);
    relaxation.load(new Subproblem(constant, cost, List.of()), Partition.singletons(size), null);
    for (int round = 0; round < 4; round++) {
      relaxation.ascendOneRound(() -> false);
    }
    for (int attempt = 0; attempt < 8; attempt++) {
      assertThat(new BigDecimal(relaxation.prove())).isGreaterThanOrEqualTo(optimum);
    }
  }
}
