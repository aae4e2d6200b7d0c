package io.bcm.exact.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.internal.Deadline;
import io.bcm.exact.Instance;
import io.bcm.exact.Problems;
import io.bcm.manifold.internal.kernel.FloatKernels;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.WeightedGraph;
import io.bcm.problems.internal.bound.Relaxation;
import io.bcm.problems.internal.node.SpinModel;
import io.bcm.problems.internal.pipeline.SideSearch;
import io.bcm.problems.internal.pipeline.Solve;
import io.bcm.problems.internal.search.AssignmentSearch;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/**
 * The tree without any heuristic and with hardly any enumeration, so that a wrong pruning shows.
 */
class SearchTest {
  private static final SideSearch NO_SIDE = new SideSearch(null, false);

  private static Solve solveOf(BinaryProblem problem, int solutions) {
    return Solves.of(problem, SearchOptions.defaults().withSolutions(solutions));
  }

  private static Settings settings(long seed, int solutions, int enumerated, double bytes) {
    return new Settings(
        solutions,
        seed % 5 == 0 ? 3 : 1,
        seed,
        bytes,
        enumerated,
        false,
        seed % 2 == 0 ? FloatKernels::best : FloatKernels::plain);
  }

  private static List<boolean[]> assignmentsOf(Solve solve) {
    return solve.incumbent.spins().stream().map(solve.model::assignmentOf).toList();
  }

  private static Optional<SpinModel> passAfter(SpinModel model, Solve solve) {
    return solve.incumbent.hasAssignment() ? Passes.after(model, solve) : Optional.empty();
  }

  private static void assertFindsTheBest(Instance instance, Settings settings) {
    Solve solve = solveOf(instance.problem(), settings.solutions());
    if (settings.seed() % 3 == 0) {
      solve.incumbent.offer(new boolean[solve.model.cost.size()]);
    }
    for (Optional<SpinModel> pass = Optional.of(Passes.first(solve));
        pass.isPresent();
        pass = passAfter(pass.get(), solve)) {
      Search search = Search.of(pass.get(), settings, solve, NO_SIDE).orElseThrow();
      assertThat(search.run(search.roots(), 0, state -> true).open()).isEmpty();
    }
    instance.assertAreBest(assignmentsOf(solve), instance.ranked(), settings.solutions());
  }

  @Property(tries = 500, seed = "6", shrinking = ShrinkingMode.OFF)
  void theOptimumIsThatOfBruteForce(@ForAll long seed) {
    assertFindsTheBest(Problems.of(seed, 10), settings(seed, 1, 1, 1e8));
  }

  @Property(tries = 2000, seed = "1", shrinking = ShrinkingMode.OFF)
  @Tag("long")
  void soAreThoseOfManyMoreProblems(@ForAll long seed) {
    theOptimumIsThatOfBruteForce(seed);
  }

  @Property(tries = 700, seed = "2", shrinking = ShrinkingMode.OFF)
  @Tag("long")
  void soAreTheBestFew(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 9) int solutions,
      @ForAll @IntRange(min = 1, max = 9) int enumerated) {
    assertFindsTheBest(Problems.of(seed, 10), settings(seed, solutions, enumerated, 1e8));
  }

  @Property(tries = 100, seed = "3", shrinking = ShrinkingMode.OFF)
  void littleMemoryLosesNothing(@ForAll long seed) {
    assertFindsTheBest(
        Problems.of(seed, 11), settings(seed, 4, 2, Relaxation.bytes(12, true) + 2000));
  }

  /** Returns a side search whose runs each do one thing, and always seem to gain. */
  private static SideSearch sideThat(Runnable run) {
    return new SideSearch(
        new AssignmentSearch.Continuation() {
          @Override
          public void searchUntil(Deadline end) {
            throw new UnsupportedOperationException();
          }

          @Override
          public AssignmentSearch.Run runOnce() {
            run.run();
            return new AssignmentSearch.Run(2e4, AssignmentSearch.Finding.BETTER);
          }
        },
        false);
  }

  /** The side search finds that the first five items fit. */
  private static long nodesOf(Solve solve) {
    boolean[] five = new boolean[solve.model.variables];
    Arrays.fill(five, 0, 5, true);
    SideSearch side = sideThat(() -> solve.incumbent.offer(solve.model.spinsOf(five)));
    Search search =
        Search.of(Passes.first(solve), settings(2, 1, 1, 1e8), solve, side).orElseThrow();
    State last = search.run(search.roots(), 0, state -> true);
    assertThat(last.open()).isEmpty();
    return last.done();
  }

  /** Six items miss the limit by 1, which the root of the tree cannot show. */
  @Test
  void theTreeEndsWhenItsAssignmentMeetsTheBoundOfAnEarlierStage() {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    Map<String, Integer> weights = new HashMap<>();
    for (int item = 0; item < 12; item++) {
      program.addLinear("x" + item, item == 0 ? -11 : -10);
      weights.put("x" + item, 100 + item);
    }
    Qubo knapsack = program.addAtMost(weights, 614).build();
    Solve told = solveOf(knapsack, 1);
    told.incumbent.bound(51);
    assertThat(nodesOf(solveOf(knapsack, 1))).isGreaterThan(1);
    assertThat(nodesOf(told)).isEqualTo(1);
    assertThat(told.incumbent.objective()).isEqualTo(-51);
  }

  /**
   * Interrupts this thread after so many rounds of nodes, and lets the stop reach the node at work.
   */
  private static SideSearch stoppingAfter(int rounds) {
    Thread caller = Thread.currentThread();
    AtomicInteger left = new AtomicInteger(rounds);
    return sideThat(
        () -> {
          if (left.decrementAndGet() == 0) {
            caller.interrupt();
            LockSupport.parkNanos(1_000_000);
          }
        });
  }

  @Property(tries = 250, seed = "5", shrinking = ShrinkingMode.OFF)
  void aTreeThatIsStoppedAtRandomAndResumedLosesNothing(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int solutions) throws IOException {
    Instance instance = Problems.of(seed, 10);
    List<BigDecimal> truth = instance.ranked();
    Random random = new Random(seed);
    Solve solve = solveOf(instance.problem(), solutions);
    Optional<SpinModel> pass = Optional.of(Passes.first(solve));
    TreeFormat.Saved saved = null;
    for (int stops = 1; pass.isPresent(); stops++) {
      Search search =
          Search.of(
                  pass.get(),
                  settings(seed, solutions, 2, 1e8),
                  solve,
                  stoppingAfter(1 + random.nextInt(stops * stops)))
              .orElseThrow();
      State last =
          search.run(saved == null ? search.roots() : saved.restore(search), 0, state -> true);
      Thread.interrupted();
      instance.assertIsBound(solve.model.sign * last.bound(), truth);
      if (last.open().isEmpty()) {
        saved = null;
        pass = passAfter(pass.get(), solve);
      } else {
        byte[] bytes = TreeFormat.write(search, last, solutions);
        solve = solveOf(instance.problem(), solutions);
        saved = TreeFormat.read(bytes, solve.model.cost.size(), solutions, Path.of("tree"));
        saved.known().forEach(solve.incumbent::offer);
        pass = Optional.of(Passes.saved(solve, saved.cap(), saved.asked()));
      }
    }
    instance.assertAreBest(assignmentsOf(solve), truth, solutions);
  }

  /** Sparse graphs that are mostly presolved, and fall into fragments. */
  @Property(tries = 150, seed = "4", shrinking = ShrinkingMode.OFF)
  @Tag("long")
  void presolveKeepsTheOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    WeightedGraph.Builder graph = WeightedGraph.builder();
    IntStream.range(0, 14).forEach(vertex -> graph.addVertex("v" + vertex));
    List<int[]> edges = new ArrayList<>(List.of(new int[] {13, random.nextInt(13), -2}));
    for (int first : new int[] {0, 4, 8}) {
      for (int one = first; one < first + 5; one++) {
        for (int other = first; other < one; other++) {
          edges.add(
              new int[] {
                one, other, random.nextInt(8) == 0 ? random.nextInt(-30, 30) : random.nextInt(3, 6)
              });
        }
      }
    }
    edges.forEach(edge -> graph.addEdge("v" + edge[0], "v" + edge[1], edge[2]));
    assertFindsTheBest(
        new Instance(
            MaxCut.of(graph.build()),
            side ->
                BigDecimal.valueOf(
                    edges.stream()
                        .mapToInt(edge -> side[edge[0]] == side[edge[1]] ? 0 : edge[2])
                        .sum()),
            side -> true,
            true,
            true),
        settings(seed, 1, 3, 1e8));
  }
}
