package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.CostMatrix;
import io.bcm.api.Effort;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.hipparchus.util.MathArrays;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Problems on which coordinate steps alone crawl. The ceilings are on counted products, not time.
 */
@Tag("long")
class HardProblemsTest {
  private final SolverOptions defaults = SolverOptions.defaults();

  private static CostMatrix cost(String kind, int size, Random random) {
    double[][] points = new double[size][];
    Arrays.setAll(
        points,
        row ->
            Stream.generate(random::nextGaussian)
                .limit(kind.equals("kernel") ? 3 : 6)
                .mapToDouble(x -> x)
                .toArray());
    CostMatrix sparse = Instances.sparse(size, 6, random.nextLong());
    double[] sizes = random.doubles(size).map(share -> Math.pow(100, share)).toArray();
    return switch (kind) {
      case "penalty" -> CostMatrix.dense(size, (row, column) -> sparse.get(row, column) + 100);
      case "knapsack" ->
          CostMatrix.dense(
              size, (row, column) -> sparse.get(row, column) + sizes[row] * sizes[column]);
      case "factors" ->
          CostMatrix.dense(
              size,
              (row, column) ->
                  MathArrays.linearCombination(points[row], points[column])
                      + 0.05 * random.nextGaussian());
      case "kernel" ->
          CostMatrix.dense(
              size,
              (row, column) ->
                  Math.exp(-Math.pow(MathArrays.distance(points[row], points[column]), 2) / 2));
      default -> throw new IllegalArgumentException(kind);
    };
  }

  @ParameterizedTest
  @ValueSource(strings = {"penalty", "knapsack", "factors", "kernel"})
  void dominantEigenvaluesCostFewProducts(String kind) {
    for (int seed = 1; seed <= 3; seed++) {
      SdpProblem problem = SdpProblem.minimize(cost(kind, 150, new Random(seed)));
      SdpResult result = Bcm.solver(defaults.withSeed(seed)).solve(problem);
      Instances.assertSound(problem, result);
      assertThat(result.isCertified()).isTrue();
      assertThat(result.effort().evaluations()).isLessThan(800);
      assertThat(result.factor().rank()).isLessThanOrEqualTo(16);
      assertThat(
              Bcm.solver(defaults.withOverRelaxation(1.9).withMaxEpochs(800))
                  .solve(problem)
                  .isCertified())
          .isFalse();
    }
  }

  /** The violation of these rises and falls, and tightening finds it only to within a quarter. */
  @ParameterizedTest
  @ValueSource(strings = {"penalty", "knapsack", "factors", "kernel"})
  void aLaterStopKeepsTheBoundOfAnEarlierMilestone(String kind) {
    SdpProblem problem = SdpProblem.minimize(cost(kind, 100, new Random(1)));
    SdpResult solved = Bcm.solve(problem);
    double least = Double.POSITIVE_INFINITY;
    for (int epochs : new int[] {1, 2, 3, 4, 5, 7, 9, 12, 15, 19, 24, 30, 38, 48, 60, 75}) {
      SdpResult stopped = Bcm.solver(defaults.withMaxEpochs(epochs)).solve(problem);
      Instances.assertSound(problem, stopped);
      double distance = solved.value() - stopped.bound();
      assertThat(distance).as("after %d epochs", epochs).isLessThan(1.25 * least);
      least = Math.min(least, distance);
    }
    SdpResult justInTime =
        Bcm.solver(defaults.withMaxEpochs(solved.effort().epochs())).solve(problem);
    assertThat(justInTime.factor().toArray()).containsExactly(solved.factor().toArray());
  }

  /** No split of a star has a modularity above 0, and the relaxation shows that. */
  @Test
  void theModularityOfAStarIsCertifiedWithoutAFactorization() {
    int size = 3000;
    CostMatrix.Builder star = CostMatrix.builder(size);
    double[] degrees = new double[size];
    for (int leaf = 1; leaf < size; leaf++) {
      star.addSymmetric(0, leaf, 1);
      degrees[leaf] = 1;
    }
    degrees[0] = size - 1;
    SdpResult result =
        Bcm.solve(SdpProblem.maximize(star.build().plusRankOne(-0.5 / (size - 1), degrees)));
    assertThat(result.isCertified()).isTrue();
    assertThat(result.bound()).isBetween(0.0, 1e-4);
    assertThat(result.effort().evaluations()).isLessThan(800);
  }

  /** The optimum is (largest − rest)² if one number outweighs the rest, and otherwise 0. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e9, 6e9})
  void partitioningTenThousandNumbersIsCertified(double first) {
    double[] numbers = new Random(1).doubles(10_000, 1, 1e6).toArray();
    double rest = Arrays.stream(numbers).skip(1).sum();
    numbers[0] = first;
    SdpResult result =
        Bcm.solve(
            SdpProblem.minimize(
                CostMatrix.builder(numbers.length).build().plusRankOne(1, numbers)));
    double rounding = 1e-13 * Math.pow(first + rest, 2);
    assertThat(result.isCertified()).isTrue();
    assertThat(Math.pow(Math.max(0, first - rest), 2))
        .isBetween(result.bound(), result.value() + rounding);
    assertThat(result.effort().evaluations()).isLessThan(800);
  }

  @Test
  void benchmarkGraphsStayWithCoordinateSteps() {
    for (CostMatrix cost : List.of(Instances.torus(40, 1), Instances.sparse(2000, 10, 1))) {
      SdpProblem problem = SdpProblem.maximize(cost);
      Effort effort = Bcm.solve(problem).effort();
      assertThat(effort.epochs()).isLessThan(500);
      assertThat(effort.evaluations()).isLessThan(effort.epochs() + 15);
    }
  }

  @Test
  void aRankThatIsFarTooLowGrowsInAFewStepsAndNoFurther() {
    SdpProblem problem = SdpProblem.maximize(Instances.sparse(3000, 12, 1));
    Random random = new Random(1);
    Set<Integer> ranks = new TreeSet<>();
    SdpResult result =
        Bcm.solver(defaults.withListener(progress -> ranks.add(progress.rank())))
            .solve(problem, Factor.of(3000, 2, (row, column) -> random.nextGaussian()));
    assertThat(result.isCertified()).isTrue();
    assertThat(ranks).hasSizeBetween(3, 5).allMatch(rank -> rank <= 32);
    assertThat(result.effort().evaluations()).isLessThan(700);
  }

  @Test
  void aTighterGapPassesThroughTheLooserOnesAndEndsWithABetterBound() {
    SdpProblem problem = SdpProblem.maximize(Instances.torus(50, 2));
    SdpResult looser = Bcm.solve(problem);
    for (double gap : new double[] {1e-6, 1e-7, 1e-9}) {
      SolverOptions options = defaults.withGap(gap);
      SdpResult cutShort =
          Bcm.solver(options.withMaxEpochs(looser.effort().epochs())).solve(problem);
      SdpResult result = Bcm.solver(options).solve(problem);
      assertThat(result.isCertified()).isTrue();
      assertThat(result.bound()).isLessThanOrEqualTo(looser.bound());
      assertThat(cutShort.bound()).isLessThanOrEqualTo(looser.bound());
      assertThat(result.factor().rank()).isLessThanOrEqualTo(24);
      assertThat(result.effort().evaluations()).isLessThan(4000);
      looser = result;
    }
  }

  @Test
  void theEstimateStaysWithAGapThatTheRankCannotClose() {
    List<Double> estimates = new ArrayList<>();
    SolverOptions options =
        defaults
            .withGap(1e-8)
            .withRank(6)
            .withListener(progress -> estimates.add(progress.estimatedGap()));
    SdpResult result = Bcm.solver(options).solve(SdpProblem.maximize(Instances.torus(40, 1)));
    assertThat(result.termination()).isEqualTo(Termination.RANK_LIMIT);
    assertThat(estimates).allMatch(estimate -> estimate >= 0.99e-5);
    assertThat(estimates.get(estimates.size() - 1)).isBetween(result.gap() / 3, 3 * result.gap());
  }
}
