package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.problems.internal.generate.Generators;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The default search on problems whose optimum is known by another way. */
class SearchTest {
  private static SdpResult roughly(BinaryProblem problem) {
    return Bcm.solver(SolverOptions.defaults().withMaxEpochs(20)).solve(problem.relaxation());
  }

  private static double search(BinaryProblem problem) {
    return problem.round(roughly(problem), SearchOptions.defaults()).objective();
  }

  /** Adds penalty · (Σ weight · variable − total)². */
  private static void addRule(
      Qubo.Builder qubo,
      double penalty,
      List<String> names,
      IntToDoubleFunction weight,
      double total) {
    qubo.addOffset(penalty * total * total);
    for (int one = 0; one < names.size(); one++) {
      qubo.addLinear(names.get(one), -2 * penalty * total * weight.applyAsDouble(one));
      for (int other = 0; other < names.size(); other++) {
        qubo.addQuadratic(
            names.get(one),
            names.get(other),
            penalty * weight.applyAsDouble(one) * weight.applyAsDouble(other));
      }
    }
  }

  private static List<String> names(int count, IntFunction<String> name) {
    return IntStream.range(0, count).mapToObj(name).toList();
  }

  @ParameterizedTest
  @ValueSource(doubles = {10, 1e6})
  void aTourOfPointsOnACircleGoesRoundItWhateverThePenalty(double penalty) {
    int cities = 10;
    Qubo.Builder qubo = Qubo.builder(Qubo.Domain.BINARY);
    for (int k = 0; k < cities; k++) {
      int fixed = k;
      addRule(qubo, penalty, names(cities, stop -> fixed + "@" + stop), one -> 1, 1);
      addRule(qubo, penalty, names(cities, city -> city + "@" + fixed), one -> 1, 1);
      for (int pair = 0; pair < cities * cities; pair++) {
        double distance =
            2 * Math.abs(Math.sin(Math.PI * (pair / cities - pair % cities) / cities));
        qubo.addQuadratic(
            pair / cities + "@" + k, pair % cities + "@" + (k + 1) % cities, distance);
      }
    }
    assertThat(search(qubo.build()))
        .isCloseTo(2 * cities * Math.sin(Math.PI / cities), within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void aKnapsackComesCloseToDynamicProgramming(long seed) {
    Random random = new Random(seed);
    int[] weights = random.ints(80, 1, 30).toArray();
    int[] profits = random.ints(80, 1, 100).toArray();
    int capacity = 400;
    Qubo.Builder qubo = Qubo.builder(Qubo.Domain.BINARY);
    addRule(qubo, 100, names(80, item -> "x" + item), item -> weights[item], capacity);
    double[] best = new double[capacity + 1];
    Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
    for (int item = 0; item < 80; item++) {
      qubo.addLinear("x" + item, -profits[item]);
      for (int load = capacity; load >= weights[item]; load--) {
        best[load] = Math.max(best[load], best[load - weights[item]] + profits[item]);
      }
    }
    assertThat(-search(qubo.build())).isBetween(0.99 * best[capacity], best[capacity]);
  }

  /** Bisecting a square grid cuts one edge in each row. */
  @Test
  void aGridIsBisectedByAStraightLine() {
    int side = 12;
    Qubo.Builder qubo = Qubo.builder(Qubo.Domain.SPIN);
    addRule(qubo, 3, names(side * side, vertex -> "v" + vertex), vertex -> 1, 0);
    for (int vertex = 0; vertex + side < side * side; vertex++) {
      int turned = vertex % side * side + vertex / side;
      qubo.addOffset(1)
          .addQuadratic("v" + vertex, "v" + (vertex + side), -0.5)
          .addQuadratic("v" + turned, "v" + (turned + 1), -0.5);
    }
    assertThat(search(qubo.build())).isEqualTo(side);
  }

  @Test
  void theDefaultDoesNotDependOnTheThreadsAndMoreTimeIsNeverWorse() {
    MaxCut problem = MaxCut.of(Generators.random(1500, 8, 1));
    SdpResult relaxed = roughly(problem);
    BinarySolution alone = problem.round(relaxed, SearchOptions.defaults().withThreads(1));
    SearchOptions three = SearchOptions.defaults().withThreads(3);
    assertThat(problem.round(relaxed, three).values()).isEqualTo(alone.values());
    for (int millis : new int[] {0, 20, 300}) {
      assertThat(
              problem.round(relaxed, three.withSearchTime(Duration.ofMillis(millis))).objective())
          .isGreaterThanOrEqualTo(alone.objective());
    }
  }

  @Test
  void theAnswerIsNeverWorseThanItsStart() {
    MaxCut problem = MaxCut.of(Generators.torus(20, 1));
    SdpResult relaxed = roughly(problem);
    BinarySolution good = problem.round(relaxed, SearchOptions.defaults());
    SearchOptions hurried = SearchOptions.defaults().withTimeLimit(Duration.ZERO);
    assertThat(problem.round(relaxed, hurried).objective()).isLessThan(good.objective());
    assertThat(problem.round(relaxed, hurried.withStart(good.values())).objective())
        .isEqualTo(good.objective());
    assertThatThrownBy(() -> problem.round(relaxed, hurried.withStart(new boolean[3])))
        .hasMessage("there are 3 values for 400 variables");
  }

  /** One assignment suits every entry but for the weak noise on them. */
  @Test
  void aDenseMatrixGivesUpItsPlantedAssignment() {
    Random random = new Random(1);
    int[] planted = random.ints(300, 0, 2).map(bit -> 2 * bit - 1).toArray();
    double[][] entries = new double[300][300];
    for (int row = 0; row < 300; row++) {
      for (int column = 0; column < row; column++) {
        entries[row][column] = random.nextGaussian() - 0.3 * planted[row] * planted[column];
        entries[column][row] = entries[row][column];
      }
    }
    Qubo problem =
        Qubo.of(CostMatrix.dense(entries), names(300, Integer::toString), Qubo.Domain.SPIN, 0);
    boolean[] values = new boolean[300];
    IntStream.range(0, 300).forEach(row -> values[row] = planted[row] > 0);
    assertThat(search(problem)).isEqualTo(problem.objective(values));
  }
}
