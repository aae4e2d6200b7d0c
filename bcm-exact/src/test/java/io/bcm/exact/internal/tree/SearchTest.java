package io.bcm.exact.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.exact.Problems;
import io.bcm.exact.internal.bound.Relaxation;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.MaxCut;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.model.BinaryAccess;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;

/**
 * The tree without any heuristic and with hardly any enumeration, so that a wrong pruning shows.
 */
class SearchTest {
  private static void assertFindsTheBest(long seed, int solutions, int enumerated, double bytes) {
    BinaryProblem problem = Problems.of(seed, 11);
    BinaryAccess access = BinaryAccess.of(problem);
    SpinModel model = new SpinModel(problem);
    Supplier<FloatKernels> kernels = seed % 2 == 0 ? FloatKernels::best : FloatKernels::plain;
    Search search =
        Search.of(
                model,
                new Settings(
                    solutions, seed % 5 == 0 ? 3 : 1, seed, bytes, enumerated, false, kernels),
                access::admits)
            .orElseThrow();
    if (seed % 3 == 0) {
      search.offer(new boolean[model.size]);
    }
    State last = search.run(search.roots(), 0, state -> true);
    List<Double> truth = Problems.ranked(problem);
    double[] found =
        last.known().stream()
            .mapToDouble(
                spins ->
                    problem.relaxation().sense().sign()
                        * problem.objective(access.assignmentOf(spins)))
            .toArray();
    assertThat(last.open()).isEmpty();
    assertThat(last.known()).allMatch(access::admits);
    assertThat(found)
        .containsExactly(
            truth.stream().limit(solutions).mapToDouble(Double::doubleValue).toArray(),
            within((model.tolerance + model.rounding) / Math.abs(model.scale)));
  }

  @Property(tries = 2000, seed = "1", shrinking = ShrinkingMode.OFF)
  void theOptimumIsThatOfBruteForce(@ForAll long seed) {
    assertFindsTheBest(seed, 1, 1, 1e8);
  }

  @Property(tries = 1000, seed = "2", shrinking = ShrinkingMode.OFF)
  void soAreTheBestFew(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 9) int solutions,
      @ForAll @IntRange(min = 1, max = 9) int enumerated) {
    assertFindsTheBest(seed, solutions, enumerated, 1e8);
  }

  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void littleMemoryLosesNothing(@ForAll long seed) {
    assertFindsTheBest(seed, 4, 2, Relaxation.bytes(12) + 2000);
  }

  /** Sparse graphs that are mostly presolved, and fall into fragments. */
  @Property(tries = 300, seed = "4", shrinking = ShrinkingMode.OFF)
  void presolveKeepsTheOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int first : new int[] {0, 4, 8}) {
      for (int one = first; one < first + 5; one++) {
        for (int other = first; other < one; other++) {
          graph.addEdge(
              "v" + one,
              "v" + other,
              random.nextInt(8) == 0 ? random.nextInt(-30, 30) : random.nextInt(3, 6));
        }
      }
    }
    MaxCut problem = MaxCut.of(graph.addEdge("v13", "v" + random.nextInt(13), -2).build());
    SpinModel model = new SpinModel(problem);
    Search search =
        Search.of(
                model, new Settings(1, 1, seed, 1e8, 3, false, FloatKernels::plain), spins -> true)
            .orElseThrow();
    State last = search.run(search.roots(), 0, state -> true);
    assertThat(problem.objective(last.known().get(0)))
        .isEqualTo(Problems.ranked(problem).get(0))
        .isEqualTo(model.offset + last.value() / model.scale);
  }
}
