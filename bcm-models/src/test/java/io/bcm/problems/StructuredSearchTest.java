package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.generate.Generators;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The default search on programs and bisections whose optimum is planted, or known by another way.
 */
class StructuredSearchTest {
  /** The search gets a random factor, so that it alone is tested. */
  private static BinarySolution search(BinaryProblem problem) {
    return search(problem, SearchOptions.defaults());
  }

  private static BinarySolution search(BinaryProblem problem, SearchOptions options) {
    return problem.solve(Bcm.solver(SolverOptions.defaults().withMaxEpochs(0)), options);
  }

  private static List<String> names(int count, IntFunction<String> name) {
    return IntStream.range(0, count).mapToObj(name).toList();
  }

  private static List<Integer> shuffled(int count, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    Collections.shuffle(order, random);
    return order;
  }

  /** The rows and the columns come in a random order. */
  private static Qubo.Builder assignment(int size, Random random) {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    for (int line : shuffled(2 * size, random)) {
      program.addExactlyOneOf(
          names(size, k -> line < size ? line + "@" + k : k + "@" + (line - size)));
    }
    return program;
  }

  /** Machines that pass work on as the cells of a grid touch are best placed as that grid. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2})
  @Tag("long")
  void aQuadraticAssignmentRebuildsAGrid(long seed) {
    Qubo.Builder program = assignment(16, new Random(seed));
    IntBinaryOperator distance =
        (one, other) -> Math.abs(one / 4 - other / 4) + Math.abs(one % 4 - other % 4);
    for (int machines = 0; machines < 256; machines++) {
      for (int cells = 0;
          cells < 256 && distance.applyAsInt(machines / 16, machines % 16) == 1;
          cells++) {
        program.addQuadratic(
            machines / 16 + "@" + cells / 16,
            machines % 16 + "@" + cells % 16,
            distance.applyAsInt(cells / 16, cells % 16));
      }
    }
    assertThat(search(program.build()).objective()).isEqualTo(48);
  }

  @Test
  void aLinearAssignmentAgreesWithDynamicProgramming() {
    Random random = new Random(3);
    int size = 12;
    Qubo.Builder program = assignment(size, random);
    double[] costs =
        random
            .doubles((long) size * size)
            .map(draw -> draw < 0.1 ? 1e12 : Math.rint(100 * draw))
            .toArray();
    double[] least = new double[1 << size];
    Arrays.fill(least, 1, least.length, Double.POSITIVE_INFINITY);
    for (int used = 1; used < least.length; used++) {
      for (int job = 0; job < size; job++) {
        least[used] =
            Math.min(
                least[used],
                (used >> job & 1) == 0
                    ? least[used]
                    : least[used ^ 1 << job] + costs[(Integer.bitCount(used) - 1) * size + job]);
      }
    }
    IntStream.range(0, costs.length)
        .forEach(pair -> program.addLinear(pair / size + "@" + pair % size, costs[pair]));
    assertThat(search(program.build()).objective()).isEqualTo(least[least.length - 1]);
  }

  @Test
  void chooseKFindsAPlantedClique() {
    Random random = new Random(4);
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    for (int one = 0; one < 150; one++) {
      for (int other = 0; other < one; other++) {
        program.addQuadratic(
            "v" + one,
            "v" + other,
            (one % 10 == 0 && other % 10 == 0) || random.nextBoolean() ? 1 : 0);
      }
    }
    program.addEqual(
        names(150, k -> "v" + k).stream().collect(Collectors.toMap(name -> name, name -> 1)), 15);
    assertThat(search(program.build().withSense(Sense.MAXIMIZE)).objective())
        .isEqualTo(15 * 14 / 2);
  }

  /** Every bin must be filled to the brim. */
  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aPerfectPackingIsFound(long seed) {
    Random random = new Random(seed);
    int[] sizes = new int[36];
    for (int bin = 0; bin < 9; bin++) {
      for (int item = 4 * bin; item < 4 * bin + 3; item++) {
        sizes[item] = random.nextInt(10, 60);
      }
      sizes[4 * bin + 3] = 190 - sizes[4 * bin] - sizes[4 * bin + 1] - sizes[4 * bin + 2];
    }
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    shuffled(36, random)
        .forEach(item -> program.addExactlyOneOf(names(9, bin -> item + "@" + bin)));
    IntStream.range(0, 9)
        .forEach(
            bin ->
                program.addAtMost(
                    IntStream.range(0, 36)
                        .boxed()
                        .collect(Collectors.toMap(item -> item + "@" + bin, item -> sizes[item])),
                    190));

    int[] filled = new int[9];
    search(program.build())
        .assignment()
        .forEach(
            (name, taken) ->
                filled[name.charAt(name.length() - 1) - '0'] +=
                    taken ? sizes[Integer.parseInt(name.substring(0, name.length() - 2))] : 0);
    assertThat(filled).containsOnly(190);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  @Tag("long")
  void aPlantedExactCoverIsFound(long seed) {
    Random random = new Random(seed);
    List<Integer> planted = shuffled(60, random);
    List<List<Integer>> sets = new ArrayList<>();
    for (int set = 0; set < 240; set++) {
      sets.add(
          set < 12 ? planted.subList(5 * set, 5 * set + 5) : shuffled(60, random).subList(0, 5));
    }
    Collections.shuffle(sets, random);
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    IntStream.range(0, 60)
        .forEach(
            element ->
                program.addExactlyOneOf(
                    IntStream.range(0, 240)
                        .filter(set -> sets.get(set).contains(element))
                        .mapToObj(Integer::toString)
                        .toList()));
    Map<String, Boolean> taken = search(program.build()).assignment();
    assertThat(
            taken.keySet().stream()
                .filter(taken::get)
                .flatMap(set -> sets.get(Integer.parseInt(set)).stream()))
        .containsExactlyInAnyOrderElementsOf(planted);
  }

  private static WeightedGraph grid(int width, int height, int loners) {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int cell : shuffled(width * height, new Random(5))) {
      if (cell % width > 0) {
        graph.addEdge("c" + cell, "c" + (cell - 1), 1);
      }
      if (cell >= width) {
        graph.addEdge("c" + cell, "c" + (cell - width), 1);
      }
    }
    names(loners, k -> "alone" + k).forEach(graph::addVertex);
    return graph.build();
  }

  /**
   * A strip is cut across, or a corner is cut off. Vertices without edges go wherever they are
   * needed.
   */
  @ParameterizedTest
  @CsvSource({
    "0, 600, 20",
    "0, 400, 20",
    "0, 401, 21",
    "0, 25, 10",
    "0, 1175, 10",
    "0, 1, 2",
    "30, 411, 20",
    "30, 30, 0"
  })
  @Tag("long")
  void aGridIsCutAlongItsShortestBorder(int loners, int size, double cut) {
    BinarySolution found = search(Bisection.of(grid(60, 20, loners), size));
    assertThat(found.objective()).isEqualTo(cut);
    assertThat(found.assignment().values().stream().filter(side -> side)).hasSize(size);
  }

  @Test
  void theLeavesOfAHubAreCoarsenedToo() {
    WeightedGraph.Builder stars = WeightedGraph.builder().addEdge("hub0", "hub1", 1);
    IntStream.range(0, 4000).forEach(leaf -> stars.addEdge("hub" + leaf % 2, "leaf" + leaf, 1));
    assertThat(search(Bisection.of(stars.build())).objective()).isEqualTo(1);
  }

  /** The same search serves a program that is a bisection with linear terms. */
  @Test
  void aPullDecidesWhichEndOfAPathIsTaken() {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.SPIN).addLinear("v199", -0.25);
    IntStream.range(1, 200)
        .forEach(k -> program.addOffset(0.5).addQuadratic("v" + (k - 1), "v" + k, -0.5));
    program.addEqual(
        names(200, k -> "v" + k).stream().collect(Collectors.toMap(name -> name, name -> 1)), -60);
    assertThat(search(program.build()).objective()).isEqualTo(0.75);
  }

  @Test
  void theDefaultDoesNotDependOnTheThreads() {
    Qubo.Builder program = assignment(9, new Random(6));
    new Random(7)
        .ints(400, 0, 81 * 81)
        .forEach(
            pair ->
                program.addQuadratic(
                    pair / 729 + "@" + pair / 81 % 9, pair / 9 % 9 + "@" + pair % 9, 1));
    for (BinaryProblem problem :
        List.of(program.build(), Bisection.of(Generators.random(400, 5, 1)))) {
      assertThat(search(problem, SearchOptions.defaults().withThreads(3)).values())
          .isEqualTo(search(problem, SearchOptions.defaults().withThreads(1)).values());
    }
  }
}
