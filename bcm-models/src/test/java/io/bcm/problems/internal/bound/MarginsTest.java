package io.bcm.problems.internal.bound;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.Sense;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.node.Literals;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Cases in which a bound is exact but for rounding, so that only its margin keeps it true. */
class MarginsTest {
  private static BinaryModel modelOf(Qubo.Builder program) {
    return Solves.of(program.build().withSense(Sense.MAXIMIZE), SearchOptions.defaults()).model;
  }

  /** One variable of each group is to be chosen. */
  @Property(tries = 200, seed = "1")
  void theLinearBoundAllowsForItsSums(@ForAll long seed) {
    Random random = new Random(seed);
    double offset = Math.scalb(1.0, random.nextInt(60));
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY).addOffset(seed % 2 == 0 ? offset : 0);
    BigDecimal optimum = new BigDecimal(seed % 2 == 0 ? offset : 0);
    for (int group = 0; group < 4; group++) {
      double gain = random.nextDouble(-1, 1);
      program
          .addLinear("a" + group, gain)
          .addLinear("b" + group, gain - random.nextDouble())
          .addEqual(Map.of("a" + group, 3, "b" + group, 3), 3);
      optimum = optimum.add(new BigDecimal(gain));
    }
    LinearBound linear = LinearBound.of(modelOf(program)).orElseThrow();
    for (int round = 0; round < 30; round++) {
      assertThat(new BigDecimal(linear.runRound())).isGreaterThanOrEqualTo(optimum);
    }
  }

  /**
   * Where no variable is true every product is 0, however large the multipliers that cancel in a
   * row.
   */
  @Property(tries = 200, seed = "2")
  void theEntriesAllowForMultipliersThatCancel(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 5;
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    program.addAtMost(Map.of("a", 1, "b", 1, "c", 1, "d", 1), 1).addLinear("a", 1);
    EntryBounds entries = new EntryBounds(Literals.of(modelOf(program)), size);
    for (int at = 0; at < size * size; at++) {
      entries.average[at] = (float) Math.scalb(random.nextGaussian(), random.nextInt(70));
    }
    DualCost cost =
        new DualCost(new Subproblem(0, new double[size][size], List.of()), new double[size * size]);
    entries.addTo(cost);
    cost.finish();
    BigDecimal value = new BigDecimal(cost.constant);
    for (int at = 0; at < size * size; at++) {
      boolean isWithTruth = (at / size == size - 1) != (at % size == size - 1);
      value = value.add(new BigDecimal(isWithTruth ? -cost.matrix[at] : cost.matrix[at]));
    }
    assertThat(value).isNotNegative();
  }

  @Test
  void aDualCostKnowsWhatItsSumsHaveLost() {
    DualCost cost = new DualCost(new Subproblem(0, new double[2][2], List.of()), new double[4]);
    for (double term : new double[] {0x1p60, 1, -0x1p60}) {
      cost.addConstant(term);
    }
    assertThat(cost.constant).isZero();
    assertThat(cost.error()).isGreaterThanOrEqualTo(1);
  }

  /** All variables may be true, and every term gains from that. */
  @Property(tries = 100, seed = "3")
  void aProofWithProductsAllowsForItsRounding(@ForAll long seed) {
    Random random = new Random(seed);
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    for (int k = 0; k < 6; k++) {
      program
          .addLinear("x" + k, random.nextDouble())
          .addQuadratic("x" + k, "x" + (k + 1) % 6, random.nextDouble());
    }
    Subproblem problem = Subproblem.of(new SpinModel(modelOf(program)), true);
    BigDecimal optimum =
        Arrays.stream(problem.cost)
            .flatMapToDouble(Arrays::stream)
            .mapToObj(BigDecimal::new)
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    Relaxation relaxation =
        Relaxation.of(problem, FloatKernels.best(), new SplittableRandom(seed), () -> false);
    relaxation.load(problem, Partition.singletons(problem.size), null);
    for (int round = 0; round < 14; round++) {
      assertThat(new BigDecimal(relaxation.ascendOneRound(() -> false)))
          .isGreaterThanOrEqualTo(optimum);
      assertThat(new BigDecimal(relaxation.proveIf(0, problem.size - 1, 1)))
          .isGreaterThanOrEqualTo(optimum);
    }
  }

  @Test
  void aModelAllowsForCouplingsThatUnderflow() {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    for (int one = 0; one < 100; one++) {
      for (int other = 0; other < one; other++) {
        program.addQuadratic("x" + one, "x" + other, 4 * Double.MIN_VALUE);
      }
    }
    SpinModel model = new SpinModel(modelOf(program));
    assertThat(model.boundOf(Subproblem.of(model, false).magnitudes()))
        .isGreaterThanOrEqualTo(4950 * 4 * Double.MIN_VALUE);
  }
}
