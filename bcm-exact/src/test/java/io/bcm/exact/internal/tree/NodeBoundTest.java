package io.bcm.exact.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.exact.Instance;
import io.bcm.exact.Problems;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.bound.WarmStart;
import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.node.Partition;
import io.bcm.problems.internal.node.Propagation;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.node.Subproblem;
import io.bcm.problems.internal.node.Ties;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/** The proofs of a node against all its assignments. */
class NodeBoundTest {
  private static boolean[] spinsOf(int bits, int size) {
    boolean[] spins = new boolean[size];
    for (int k = 0; k < size; k++) {
      spins[k] = ((bits >> k) & 1) == 1;
    }
    return spins;
  }

  @Property(tries = 400, seed = "2")
  void everyProofHoldsAfterAnyNumberOfRounds(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 15) int rounds) {
    assertProofsHold(Problems.of(seed, 10), false, seed, rounds, Integer.MAX_VALUE);
  }

  @Property(tries = 2000, seed = "3")
  void soDoThoseWithProductsAfterTiesAndAStop(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int rounds) {
    assertProofsHold(
        Problems.withConflicts(seed, 10), true, seed, rounds, new Random(seed).nextInt(1500));
  }

  /** Twelve variables with three labels each, whose relaxation is tight. */
  private static Subproblem labelled(Random random) {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    for (int one = 0; one < 36; one++) {
      program.addLinear("x" + one, random.nextGaussian());
      for (int other = one % 3; other < one; other += 3) {
        program.addQuadratic("x" + one, "x" + other, random.nextGaussian());
      }
    }
    for (int first = 0; first < 36; first += 3) {
      program.addEqual(Map.of("x" + first, 1, "x" + (first + 1), 1, "x" + (first + 2), 1), 1);
    }
    return Subproblem.of(
        new SpinModel(Solves.of(program.build(), SearchOptions.defaults()).model), true);
  }

  @Property(tries = 3, seed = "4", shrinking = ShrinkingMode.OFF)
  void aNodeThatIsTakenUpAgainKeepsItsBound(@ForAll long seed) {
    Subproblem node = labelled(new Random(seed));
    Partition ties = Partition.singletons(node.size);
    Relaxation relaxation =
        Relaxation.of(node, FloatKernels.plain(), new SplittableRandom(1), () -> false);
    relaxation.load(node, ties, null);
    for (int round = 0; round < 18; round++) {
      relaxation.ascendOneRound(() -> false);
    }
    double reached = relaxation.prove();

    relaxation.load(node, ties, relaxation.toWarmStart(ties));

    assertThat(relaxation.ascendOneRound(() -> false)).isCloseTo(reached, withinPercentage(1e-4));
  }

  /** Solves the root, and from there a child with a random tie. It stops after so many polls. */
  private static void assertProofsHold(
      Instance instance, boolean withLiterals, long seed, int rounds, int polls) {
    BinaryModel model = Solves.of(instance.problem(), SearchOptions.defaults()).model;
    Subproblem whole =
        Subproblem.of(new SpinModel(model), withLiterals && model.cost.size() > model.variables);
    SplittableRandom random = new SplittableRandom(seed);
    AtomicInteger left = new AtomicInteger(polls);
    BooleanSupplier mustStop = () -> left.decrementAndGet() < 0;
    Relaxation relaxation =
        Relaxation.of(
            whole, seed % 2 == 0 ? FloatKernels.best() : FloatKernels.plain(), random, mustStop);
    Partition ties = Partition.singletons(whole.size);
    WarmStart start = null;
    for (int depth = 0; depth < 2; depth++) {
      Propagation.Narrowed node = Propagation.close(whole, ties, false).orElse(null);
      if (node == null || node.problem().size < 3) {
        return;
      }
      relaxation.load(node.problem(), node.partition(), start);
      relaxation.ascendOneRound(mustStop);
      for (int round = 1; round < rounds; round++) {
        relaxation.advance();
        relaxation.ascendOneRound(mustStop);
      }
      assertBounds(
          relaxation,
          node.problem(),
          spins -> instance.feasible().test(model.assignmentOf(node.partition().expand(spins))),
          left);
      start = relaxation.toWarmStart(node.partition());
      int size = node.problem().size;
      ties =
          node.partition()
              .then(
                  new Ties(size)
                      .add(0, random.nextInt(1, size), random.nextBoolean() ? 1 : -1)
                      .toPartition());
    }
  }

  private static void assertBounds(
      Relaxation relaxation,
      Subproblem node,
      Predicate<boolean[]> feasible,
      AtomicInteger pollsLeft) {
    double bound = relaxation.prove();
    assertThat(Double.isFinite(bound) || pollsLeft.get() < 0).isTrue();
    int pivot = node.literals == null ? 0 : node.literals.truth;
    double[][] ifTied =
        IntStream.range(0, node.size)
            .mapToObj(
                spin ->
                    spin == pivot
                        ? new double[] {bound, bound}
                        : new double[] {
                          relaxation.proveIf(pivot, spin, 1), relaxation.proveIf(pivot, spin, -1)
                        })
            .toArray(double[][]::new);
    double best = Double.NEGATIVE_INFINITY;
    for (int bits = 0; bits < 1 << node.size; bits += 2) {
      boolean[] spins = spinsOf(bits, node.size);
      if (feasible.test(spins)) {
        double value = node.valueOf(spins);
        best = Math.max(best, value);
        assertThat(
                IntStream.range(0, node.size)
                    .filter(spin -> value > ifTied[spin][spins[spin] == spins[pivot] ? 0 : 1]))
            .isEmpty();
      }
    }
    assertThat(relaxation.tryToProve(Math.max(best, -1e6))).isGreaterThanOrEqualTo(best);
  }
}
