package io.bcm.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bounds that a program gets beyond its plain relaxation. */
class TighterBoundsTest {
  private static final SearchOptions SEARCH = SearchOptions.defaults().withThreads(1);
  private static final SolverOptions ONE_THREAD = SolverOptions.defaults().withThreads(1);

  /** A quadratic assignment whose weights are the digits that C's sample generator draws. */
  private static Qubo assignment(int side, long seed) {
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    long state = seed;
    for (int one = 0; one < side * side; one++) {
      for (int other = 0; other < one; other++) {
        if (one / side != other / side && one % side != other % side) {
          state = (state * 1_103_515_245 + 12_345) % (1L << 31);
          program.addQuadratic("x" + one, "x" + other, (double) ((state >> 16) % 10));
        }
      }
    }
    for (int line = 0; line < side; line++) {
      int first = line;
      program.addExactlyOneOf(
          IntStream.range(0, side).mapToObj(k -> "x" + (first * side + k)).toList());
      program.addExactlyOneOf(
          IntStream.range(0, side).mapToObj(k -> "x" + (first + k * side)).toList());
    }
    return program.build();
  }

  /** The optima are from all permutations, and the doubly non-negative values from CSDP 6.2.0. */
  @ParameterizedTest
  @CsvSource({"5, 1, 27, 27", "6, 2, 39, 39", "7, 4, 50, 50", "8, 1, 58, 58"})
  void anAssignmentsBoundIsThatOfTheDoublyNonNegativeRelaxation(
      int side, long seed, double optimum, double relaxed) {
    BinarySolution found = assignment(side, seed).solve(Bcm.solver(ONE_THREAD), SEARCH);
    assertThat(found.objective()).isEqualTo(optimum);
    assertThat(found.objectiveBound()).isBetween(Math.ceil(0.995 * relaxed), optimum);
    assertThat(found.bound()).isLessThan(0.8 * relaxed);
    assertThat(found.boundNote()).isEmpty();
  }

  @Test
  void aStageThatDoesNotFitIsSkippedAndSaysSo() {
    BinarySolution found =
        assignment(9, 1)
            .solve(Bcm.solver(ONE_THREAD.withMemoryLimit(1 << 20).withMaxEpochs(20)), SEARCH);
    assertThat(found.boundNote()).get().asString().contains("skipped", "MB");
  }

  /**
   * Intervals make a totally unimodular cover, whose linear relaxation has the optimum of a
   * shortest path.
   */
  @Property(tries = 12, seed = "1")
  @Tag("long")
  void aLinearObjectiveGetsTheBoundOfLinearProgramming(@ForAll long seed) {
    Random random = new Random(seed);
    int points = 40;
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    List<Map<String, Integer>> covering =
        Stream.<Map<String, Integer>>generate(HashMap::new).limit(points).toList();
    double[] cheapest = new double[points + 1];
    for (int end = 1; end <= points; end++) {
      cheapest[end] = Double.POSITIVE_INFINITY;
      for (int k = 0; k < 3; k++) {
        int begin = Math.max(0, end - random.nextInt(1, 9));
        double price = random.nextDouble(1, 100);
        String name = end + "," + k;
        program.addLinear(name, price);
        covering.subList(begin, end).forEach(row -> row.put(name, 1));
        cheapest[end] =
            Math.min(
                cheapest[end], price + Arrays.stream(cheapest, begin, end).min().orElseThrow());
      }
    }
    covering.forEach(row -> program.addAtLeast(row, 1));
    BinarySolution found = program.build().solve(Bcm.solver(ONE_THREAD.withMaxEpochs(0)), SEARCH);
    assertThat(found.objectiveBound())
        .isBetween(0.999 * cheapest[points], (1 + 1e-14) * cheapest[points]);
  }

  @Property(tries = 3, seed = "2")
  void thePlainRelaxationOfACoverIsCertified(@ForAll long seed) {
    Random random = new Random(seed);
    Qubo.Builder program = Qubo.builder(Qubo.Domain.BINARY);
    IntStream.range(0, 150).forEach(set -> program.addLinear("s" + set, random.nextInt(1, 100)));
    for (int element = 0; element < 60; element++) {
      program.addAtLeast(
          random
              .ints(0, 150)
              .distinct()
              .limit(8)
              .boxed()
              .collect(Collectors.toMap(set -> "s" + set, set -> 1)),
          1);
    }
    SdpResult result = Bcm.solver(ONE_THREAD).solve(program.build().relaxation());
    assertThat(result.isCertified()).isTrue();
    assertThat(result.bound()).isPositive();
  }
}
