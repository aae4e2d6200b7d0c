package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.EntryFunction;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.generate.Generators;
import java.time.Duration;
import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.ArrayRealVector;
import org.junit.jupiter.api.Test;

/** Each reduction against brute force over a formula written from the problem's definition. */
class ReductionsTest {
  private static boolean[] assignment(int bits, int size) {
    boolean[] values = new boolean[size];
    for (int k = 0; k < size; k++) {
      values[k] = (bits >> k & 1) == 1;
    }
    return values;
  }

  /** The formula gives NaN for an assignment that is not feasible. */
  private static void assertAgrees(BinaryProblem problem, ToDoubleFunction<boolean[]> formula) {
    int size = problem.names().size();
    SdpProblem relaxation = problem.relaxation();
    int sign = relaxation.sense().sign();
    double best = Double.NEGATIVE_INFINITY;
    for (int bits = 0; bits < 1 << size; bits++) {
      boolean[] values = assignment(bits, size);
      double truth = formula.applyAsDouble(values);
      if (!Double.isNaN(truth)) {
        double[] spins =
            IntStream.range(0, relaxation.size())
                .mapToDouble(k -> k == size || values[k] ? 1 : -1)
                .toArray();
        assertThat(
                new ArrayRealVector(spins)
                    .dotProduct(new ArrayRealVector(relaxation.cost().multiply(spins, 1))))
            .isCloseTo(truth, within(1e-10));
        assertThat(problem.objective(values)).isCloseTo(truth, within(1e-12));
        best = Math.max(best, sign * truth);
      }
    }
    BinarySolution solution = problem.solve();
    assertThat(solution.relaxation().isCertified()).isTrue();
    assertThat(solution.violatedHardClauses() == 0).isEqualTo(Double.isFinite(best));
    if (Double.isFinite(best)) {
      assertThat(sign * formula.applyAsDouble(solution.values()))
          .isCloseTo(best, within(1e-12))
          .isLessThanOrEqualTo(sign * solution.bound() + 1e-12);
      // With no time to search, the answer is often not optimal, and must then not be called so.
      BinarySolution rough =
          problem.solve(
              Bcm.solver(SolverOptions.defaults()),
              SearchOptions.defaults().withTimeLimit(Duration.ZERO));
      assertThat(rough.violatedHardClauses()).isZero();
      assertThat(!rough.isProvenOptimal() || sign * rough.objective() > best - 1e-12).isTrue();
    }
  }

  private static double[][] weights(Random random, int size, int least) {
    double[][] weights = new double[size][size];
    boolean whole = random.nextBoolean();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        weights[row][column] =
            random.nextBoolean()
                ? 0
                : whole ? random.nextInt(least, 4) : random.nextDouble(least, 4);
        weights[column][row] = weights[row][column];
      }
    }
    return weights;
  }

  private static WeightedGraph graph(double[][] weights, boolean dense) {
    WeightedGraph.Builder graph = WeightedGraph.builder();
    IntStream.range(0, weights.length).forEach(vertex -> graph.addVertex("v" + vertex));
    CostMatrix.dense(weights)
        .forEachEntry((row, column, weight) -> graph.addEdge("v" + row, "v" + column, weight / 2));
    return dense ? WeightedGraph.of(CostMatrix.dense(weights)) : graph.build();
  }

  private static double overPairs(int size, EntryFunction term) {
    return IntStream.range(0, size * size).mapToDouble(k -> term.at(k / size, k % size)).sum();
  }

  @Property(tries = 100, seed = "1")
  void maxCut(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int size, @ForAll boolean dense) {
    double[][] weights = weights(new Random(seed), size, -3);
    assertAgrees(
        MaxCut.of(graph(weights, dense)),
        side -> overPairs(size, (i, j) -> side[i] && !side[j] ? weights[i][j] : 0));
  }

  @Property(tries = 100, seed = "2")
  void communities(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 8) int size, @ForAll boolean dense) {
    double[][] weights = weights(new Random(seed), size, 0);
    weights[0][1] = 1;
    weights[1][0] = 1;
    double[] degree =
        IntStream.range(0, size)
            .mapToDouble(row -> Arrays.stream(weights[row]).sum() - weights[row][row])
            .toArray();
    double volume = Arrays.stream(degree).sum();
    assertAgrees(
        Communities.of(graph(weights, dense)),
        side ->
            overPairs(
                    size,
                    (i, j) ->
                        side[i] == side[j]
                            ? (i == j ? 0 : weights[i][j]) - degree[i] * degree[j] / volume
                            : 0)
                / volume);
  }

  @Property(tries = 150, seed = "3")
  void quboAndIsing(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int size,
      @ForAll Qubo.Domain domain,
      @ForAll Sense sense) {
    Random random = new Random(seed);
    double[][] q = weights(random, size, -3);
    int[] linear = random.ints(size, -3, 4).toArray();
    Qubo.Builder builder = Qubo.builder(domain).addOffset(2.5);
    IntStream.range(0, size).forEach(k -> builder.addLinear("x" + k, linear[k]));
    CostMatrix.dense(q)
        .forEachEntry((row, column, value) -> builder.addQuadratic("x" + row, "x" + column, value));
    int low = domain == Qubo.Domain.BINARY ? 0 : -1;
    assertAgrees(
        builder.build().withSense(sense),
        x ->
            2.5
                + overPairs(
                    size,
                    (i, j) ->
                        (x[i] ? 1 : low)
                            * (q[i][j] * (x[j] ? 1 : low) + (i == j ? linear[i] : 0))));
    assertAgrees(
        Qubo.of(CostMatrix.dense(q), builder.build().names()),
        x -> overPairs(size, (i, j) -> x[i] && x[j] ? q[i][j] : 0));
  }

  @Property(tries = 300, seed = "4")
  void max2Sat(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 7) int size,
      @ForAll @IntRange(max = 16) int count) {
    Random random = new Random(seed);
    Max2Sat.Builder builder = Max2Sat.builder().declare(size);
    int[][] clauses = new int[count][];
    int[] weights = random.ints(count, -3, 6).toArray();
    for (int k = 0; k < count; k++) {
      clauses[k] =
          random
              .ints(random.nextInt(30) == 0 ? 0 : random.nextInt(1, 3), 1, size + 1)
              .map(variable -> random.nextBoolean() ? variable : -variable)
              .toArray();
      if (weights[k] < 0) {
        builder.addHard(clauses[k]);
      } else {
        builder.addSoft(weights[k], clauses[k]);
      }
    }
    assertAgrees(
        builder.build(),
        x ->
            IntStream.range(0, count)
                .mapToDouble(
                    k -> {
                      boolean holds =
                          Arrays.stream(clauses[k])
                              .anyMatch(literal -> x[Math.abs(literal) - 1] == (literal > 0));
                      return holds ? Math.max(0, weights[k]) : weights[k] < 0 ? Double.NaN : 0;
                    })
                .sum());
  }

  @Test
  void integralityProvesACutThatTheBoundAloneDoesNot() {
    WeightedGraph.Builder cycle = WeightedGraph.builder();
    IntStream.range(0, 5).forEach(k -> cycle.addEdge("v" + k, "v" + (k + 1) % 5, 10));
    BinarySolution solution = MaxCut.of(cycle.build()).solve();
    assertThat(solution.bound()).isBetween(45.0, 46.0);
    assertThat(solution.objective()).isEqualTo(40);
    assertThat(solution.isProvenOptimal()).isTrue();
    assertThat(solution.assignment()).containsEntry("v0", false).hasSize(5);
    assertThat(MaxCut.of(cycle.addEdge("v0", "v1", 1).build()).solve().isProvenOptimal()).isFalse();
  }

  @Test
  void roundingNeitherLowersTheBoundNorProvesTooMuch() {
    Max2Sat.Builder tenths = Max2Sat.builder();
    IntStream.range(0, 100_000).forEach(clause -> tenths.addSoft(0.7, 1));
    BinarySolution many = tenths.build().solve();
    assertThat(many.bound()).isGreaterThanOrEqualTo(many.objective());
    assertThat(many.isProvenOptimal()).isTrue();
    assertThat(
            Max2Sat.builder()
                .addSoft(1e18, 1)
                .addSoft(1, 2)
                .addSoft(2, -2)
                .build()
                .solve()
                .isProvenOptimal())
        .isFalse();
  }

  @Test
  void theSearchIsReproducibleOnAnyNumberOfThreadsAndTimeNeverHurts() {
    MaxCut problem = MaxCut.of(Generators.torus(30, 1));
    SdpResult relaxed = Bcm.solve(problem.relaxation());
    BinarySolution one = problem.round(relaxed, SearchOptions.defaults().withThreads(1));
    assertThat(problem.round(relaxed, SearchOptions.defaults().withThreads(3)).values())
        .isEqualTo(one.values());
    assertThat(
            problem
                .round(relaxed, SearchOptions.defaults().withSearchTime(Duration.ofMillis(300)))
                .objective())
        .isBetween(one.objective(), one.bound());
  }

  @Test
  void aPlantedSplitAndAPlantedOptimumAreFound() {
    boolean[] sides = Communities.of(Generators.blocks(400, 20, 0.05, 1)).solve().values();
    assertThat(IntStream.range(0, 400).filter(vertex -> sides[vertex] != (vertex >= 200)))
        .isEmpty();
    for (int order : new int[] {30, 230}) {
      Generators.Planted planted = Generators.planted(order, 4, 1);
      SdpResult result =
          Bcm.solver(SolverOptions.defaults().withGap(1e-8))
              .solve(SdpProblem.maximize(planted.cost()));
      assertThat(planted.optimum()).isBetween(result.value() - 1e-10, result.bound());
      assertThat(result.factor().innerProduct(0, 1))
          .isCloseTo(planted.factor().innerProduct(0, 1), within(1e-3));
    }
  }
}
