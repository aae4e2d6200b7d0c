package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.bound.CheapBound;
import io.bcm.problems.internal.generate.Generators;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Tables;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Parts, graphical models and phases against brute force, also where a solve is cut short. */
class ManyLabelsTest {
  private static final Solver SOLVER = Bcm.solver(SolverOptions.defaults().withThreads(1));
  private static final SearchOptions SEARCH = SearchOptions.defaults().withThreads(1);

  /** Returns every way to give each variable one of its labels. */
  private static List<int[]> labelings(int[] counts) {
    List<int[]> all = List.of(new int[counts.length]);
    for (int variable = 0; variable < counts.length; variable++) {
      List<int[]> longer = new ArrayList<>();
      for (int[] labels : all) {
        for (int label = 0; label < counts[variable]; label++) {
          longer.add(labels.clone());
          longer.get(longer.size() - 1)[variable] = label;
        }
      }
      all = longer;
    }
    return all;
  }

  private static double[][] weights(Random random, int size, int least) {
    double[][] weights = new double[size][size];
    double density = random.nextDouble(0.2, 1);
    for (int one = 1; one < size; one++) {
      for (int other = 0; other < one; other++) {
        weights[one][other] =
            one == 1 ? 1 : random.nextDouble() < density ? random.nextInt(least, 5) : 0;
        weights[other][one] = weights[one][other];
      }
    }
    return weights;
  }

  private static WeightedGraph graphOf(double[][] weights) {
    return WeightedGraph.of(
        CostMatrix.dense(weights.length, (row, column) -> weights[row][column]));
  }

  private static double sumOverPairs(
      int[] parts, boolean together, ToDoubleBiFunction<Integer, Integer> term) {
    double sum = 0;
    for (int one = 0; one < parts.length; one++) {
      for (int other = 0; other < parts.length; other++) {
        sum += (parts[one] == parts[other]) == together ? term.applyAsDouble(one, other) : 0;
      }
    }
    return sum;
  }

  /** Takes the signed objective, and checks a whole solve and one that ends at a random moment. */
  private static LabelSolution assertAgrees(
      LabelProblem problem, int[] counts, ToDoubleFunction<int[]> value, Random random) {
    int sign = problem.relaxation().sense().sign();
    double best = labelings(counts).stream().mapToDouble(value).max().orElseThrow();
    LabelSolution whole = problem.solve(SOLVER, SEARCH);
    assertThat(sign * whole.objective()).isCloseTo(best, within(1e-12));
    AtomicInteger reports = new AtomicInteger(random.nextInt(6));
    SearchOptions stopped =
        SEARCH.withListener(
            progress -> {
              assertThat(sign * progress.bound()).isGreaterThanOrEqualTo(best - 1e-14);
              if (reports.getAndDecrement() == 0) {
                progress.stop();
              }
            });
    LabelSolution early =
        problem.solve(
            Bcm.solver(SolverOptions.defaults().withThreads(1).withMaxEpochs(random.nextInt(20))),
            stopped,
            whole.labels());
    for (LabelSolution found : List.of(whole, early)) {
      assertThat(value.applyAsDouble(found.labels())).isCloseTo(best, within(1e-12));
      assertThat(problem.objective(found.labels())).isCloseTo(found.objective(), within(1e-12));
      assertThat(sign * found.objectiveBound()).isGreaterThanOrEqualTo(best - 1e-14);
      assertThat(sign * found.relaxation().bound()).isGreaterThanOrEqualTo(best - 1e-11);
    }
    return whole;
  }

  @Property(tries = 120, seed = "1")
  void cutsAgreeWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] weights = weights(random, random.nextInt(2, 8), random.nextBoolean() ? 0 : -3);
    int parts = random.nextInt(2, 5);
    assertAgrees(
        GraphParts.maxCut(graphOf(weights), parts),
        IntStream.generate(() -> parts).limit(weights.length).toArray(),
        labels -> sumOverPairs(labels, false, (one, other) -> weights[one][other] / 2),
        random);
  }

  @Property(tries = 120, seed = "2")
  void communitiesAgreeWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    double[][] weights = weights(random, random.nextInt(2, 8), 0);
    int parts = random.nextBoolean() ? GraphParts.ANY : random.nextInt(2, 4);
    double resolution = random.nextBoolean() ? 1 : random.nextDouble(0.3, 3);
    double[] degrees =
        Arrays.stream(weights).mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    double volume = Arrays.stream(degrees).sum();
    assertAgrees(
        GraphParts.communities(graphOf(weights), parts, resolution),
        IntStream.range(0, weights.length).map(vertex -> Math.min(vertex + 1, parts)).toArray(),
        labels ->
            sumOverPairs(
                labels,
                true,
                (one, other) ->
                    (weights[one][other] - resolution * degrees[one] * degrees[other] / volume)
                        / volume),
        random);
  }

  @Test
  void aRingOfCliquesIsBoundedClosely() {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    for (int vertex = 0; vertex < 48; vertex++) {
      for (int other = vertex - vertex % 6; other < vertex; other++) {
        graph.addEdge("v" + vertex, "v" + other, 1);
      }
      graph.addEdge("v" + vertex, "v" + (vertex + 1) % 48, vertex % 6 == 5 ? 1 : 0);
    }
    LabelSolution found = GraphParts.communities(graph.addVertex("alone").build()).solve();
    double optimum = 15.0 / 16 - 1.0 / 8;
    assertThat(found.objective()).isCloseTo(optimum, within(1e-15));
    assertThat(found.objectiveBound()).isBetween(found.objective(), 1.01 * optimum);
    assertThat(found.assignment().values().stream().distinct()).hasSize(9);
  }

  @Test
  @Tag("long")
  void aLargeGraphGetsConnectedCommunitiesAndANote() {
    WeightedGraph graph = Generators.random(4100, 3, 1);
    LabelSolution found =
        GraphParts.communities(graph)
            .solve(Bcm.solver(SolverOptions.defaults().withMaxEpochs(0)), SEARCH);
    assertThat(found.boundNote()).get().asString().contains("skipped");
    int[] parts = found.labels();
    int[] roots = IntStream.range(0, parts.length).toArray();
    for (int round = 0; round < 100; round++) {
      graph
          .adjacency()
          .forEachEntry(
              (one, other, weight) ->
                  roots[one] =
                      parts[one] == parts[other] ? Math.min(roots[one], roots[other]) : roots[one]);
    }
    assertThat(Arrays.stream(roots).distinct().count())
        .isEqualTo(Arrays.stream(parts).distinct().count());
  }

  @Property(tries = 120, seed = "3")
  void graphicalModelsAgreeWithBruteForce(@ForAll long seed) {
    Random random = new Random(seed);
    int[] counts = random.ints(random.nextInt(1, 6), 1, 5).toArray();
    DoubleSupplier energy =
        () ->
            random.nextInt(9) == 0
                ? Double.POSITIVE_INFINITY
                : seed % 2 == 0 ? random.nextInt(-9, 10) : random.nextGaussian();
    GraphicalModel.Builder builder = GraphicalModel.builder().addOffset(2);
    List<ToDoubleFunction<int[]>> terms = new ArrayList<>(List.of(labels -> 2));
    IntStream.range(0, counts.length)
        .forEach(variable -> builder.addVariable("x" + variable, counts[variable]));
    for (int term = random.nextInt(9); term > 0; term--) {
      int one = random.nextInt(counts.length);
      int other = random.nextInt(counts.length);
      double[][] table =
          Stream.generate(() -> DoubleStream.generate(energy).limit(counts[other]).toArray())
              .limit(counts[one])
              .toArray(double[][]::new);
      builder.addTable("x" + one, "x" + other, table);
      terms.add(labels -> table[labels[one]][labels[other]]);
    }
    GraphicalModel model = builder.build();
    ToDoubleFunction<int[]> value =
        labels -> -terms.stream().mapToDouble(term -> term.applyAsDouble(labels)).sum();
    if (labelings(counts).stream().mapToDouble(value).anyMatch(Double::isFinite)) {
      assertAgrees(model, counts, value, random);
    } else {
      assertThatThrownBy(() -> model.solve(SOLVER, SEARCH))
          .isInstanceOf(NoAssignmentException.class);
    }
  }

  /** Message passing is exact on a chain, so only its margins keep its bound true. */
  @Property(tries = 100, seed = "4")
  void messagesProveAChainAndAllowForTheirRounding(@ForAll long seed) {
    Random random = new Random(seed);
    List<Tables.Pair> pairs =
        IntStream.range(0, 5)
            .mapToObj(k -> new Tables.Pair(k, k + 1, random.doubles(4, -1, 1).toArray()))
            .toList();
    BigDecimal best =
        labelings(new int[] {2, 2, 2, 2, 2, 2}).stream()
            .map(
                labels ->
                    pairs.stream()
                        .map(
                            pair ->
                                new BigDecimal(
                                    -pair.energies()[
                                        2 * labels[pair.first()] + labels[pair.second()]]))
                        .reduce(BigDecimal.ZERO, BigDecimal::add))
            .max(BigDecimal::compareTo)
            .orElseThrow();
    Qubo program =
        Qubo.of(
            new Tables(new int[] {0, 2, 4, 6, 8, 10, 12}, new double[12], pairs, 0),
            Names.numbered(0, 12));
    double bound = CheapBound.of(program.model()).orElseThrow().runRound();
    assertThat(new BigDecimal(bound)).isBetween(best, best.add(BigDecimal.valueOf(1e-12)));
  }

  @Test
  void aForbiddenTotalLeavesNoAssignment() {
    GraphicalModel model =
        GraphicalModel.builder().addVariable("a", 2).addTable("a", 5, 6).forbidFrom(5).build();
    assertThatThrownBy(model::solve)
        .isInstanceOfSatisfying(
            NoAssignmentException.class, none -> assertThat(none.isInfeasible()).isTrue());
  }

  @Property(tries = 40, seed = "5")
  void phasesAgreeWithAGridOfAngles(@ForAll long seed, @ForAll Sense sense) {
    Random random = new Random(seed);
    Phases.Builder builder = Phases.builder();
    List<ToDoubleFunction<double[]>> terms = new ArrayList<>();
    for (int term = 0; term < 5; term++) {
      int one = term % 3;
      int other = (term + 1) % 3;
      double difference = random.nextDouble(-3, 3);
      double weight = random.nextGaussian();
      builder.addMeasurement("z" + one, "z" + other, difference, weight);
      terms.add(angles -> weight * Math.cos(angles[other] - angles[one] - difference));
    }
    ToDoubleFunction<double[]> value =
        angles ->
            sense.sign() * terms.stream().mapToDouble(term -> term.applyAsDouble(angles)).sum();
    double best =
        labelings(new int[] {1, 63, 63}).stream()
            .mapToDouble(
                steps ->
                    value.applyAsDouble(
                        Arrays.stream(steps).mapToDouble(step -> step / 10.0).toArray()))
            .max()
            .orElseThrow();
    Phases problem = builder.build().withSense(sense);
    PhaseSolution found = problem.solve(SOLVER, SEARCH);
    assertThat(sense.sign() * found.objective())
        .isCloseTo(value.applyAsDouble(found.angles()), within(1e-12))
        .isGreaterThanOrEqualTo(best - 1e-9);
    assertThat(sense.sign() * found.objectiveBound()).isBetween(best, best + 0.05);
    PhaseSolution stopped =
        problem.solve(SOLVER, SEARCH.withTimeLimit(Duration.ZERO), found.angles());
    assertThat(stopped.objective()).isCloseTo(found.objective(), within(1e-9));
    assertThat(sense.sign() * stopped.objectiveBound()).isGreaterThanOrEqualTo(best);
  }
}
