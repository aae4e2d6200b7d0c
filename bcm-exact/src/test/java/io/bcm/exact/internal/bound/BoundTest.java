package io.bcm.exact.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.exact.Instance;
import io.bcm.exact.Problems;
import io.bcm.exact.internal.model.Partition;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.exact.internal.model.Subproblem;
import io.bcm.exact.internal.model.Ties;
import io.bcm.exact.internal.presolve.Decomposition;
import io.bcm.exact.internal.presolve.Propagation;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.pipeline.Solve;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** The inequalities and the proofs against all assignments. */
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

  @Property(tries = 400, seed = "2")
  void everyProofHoldsAfterAnyNumberOfRounds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 15) int rounds) {
    Instance instance = Problems.of(seed, 10);
    BinaryModel model = new Solve(instance.problem(), SearchOptions.defaults()).model;
    Subproblem node = new Decomposition(new SpinModel(model), false).makeFragments().get(0);
    Relaxation relaxation =
        new Relaxation(node.size, FloatKernels.best(), new SplittableRandom(seed), () -> false);
    if (Propagation.of(node, false).isEmpty()) {
      return;
    }
    relaxation.load(node, Partition.singletons(node.size), null);
    relaxation.ascendOneRound();
    for (int round = 1; round < rounds; round++) {
      relaxation.widen();
      relaxation.separate();
      relaxation.ascendOneRound();
    }
    double bound = relaxation.prove();
    double[] ifOpposite =
        IntStream.range(1, node.size)
            .mapToDouble(spin -> relaxation.proveIf(0, spin, -1))
            .toArray();
    double best = Double.NEGATIVE_INFINITY;
    assertThat(bound).isFinite();
    for (int bits = 0; bits < 1 << node.size; bits += 2) {
      boolean[] spins = spinsOf(bits, node.size);
      if (instance.feasible().test(model.assignmentOf(spins))) {
        double value = node.valueOf(spins);
        best = Math.max(best, value);
        assertThat(
                IntStream.range(1, node.size)
                    .filter(spin -> spins[spin] && value > ifOpposite[spin - 1]))
            .isEmpty();
      }
    }
    assertThat(bound).isGreaterThanOrEqualTo(best);
    assertThat(relaxation.tryToProve(Math.max(best, -1e6))).isGreaterThanOrEqualTo(best);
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
        new Relaxation(size, FloatKernels.best(), new SplittableRandom(seed), () -> false);
    relaxation.load(new Subproblem(constant, cost, List.of()), Partition.singletons(size), null);
    for (int round = 0; round < 4; round++) {
      relaxation.ascendOneRound();
    }
    for (int attempt = 0; attempt < 8; attempt++) {
      assertThat(new BigDecimal(relaxation.prove())).isGreaterThanOrEqualTo(optimum);
    }
  }
}
