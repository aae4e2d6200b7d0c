package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.bcm.api.Concavity;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.Manifold;
import io.bcm.api.Objective;
import io.bcm.api.Plugins;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SecondOrderOracle;
import io.bcm.api.SelectionRule;
import io.bcm.api.SolveListener;
import io.bcm.api.SolverOptions;
import io.bcm.api.SymmetricOperator;
import io.bcm.api.Termination;
import io.bcm.manifold.Manifolds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The statements of Erdogdu, Ozdaglar, Parrilo and Vanli (2021), as the solvers must show them. */
class TheoryTest {
  private static final int SIZE = 30;

  private final SolverOptions defaults = SolverOptions.defaults();
  private final CostMatrix cost = Instances.sparse(SIZE, 6, 3);
  private final SdpProblem problem = SdpProblem.maximize(cost);
  private final Factor saddle = Factor.of(SIZE, 9, (row, column) -> column == 0 ? 1 : 0);

  private record State(double value, double gradientNorm, Factor factor) {}

  private static List<State> course(
      String solver, SolverOptions options, SdpProblem problem, Factor start) {
    List<State> states = new ArrayList<>();
    SolveListener recorder =
        progress ->
            states.add(
                new State(
                    progress.value(),
                    progress.gradientNorm(),
                    Factor.of(problem.size(), progress.rank(), progress.point())));
    Bcm.solver(solver, options.withListener(recorder)).solve(problem, start);
    return states;
  }

  /** A Laplacian, which is positive semidefinite. */
  private static CostMatrix laplacian() {
    CostMatrix.Builder builder = CostMatrix.builder(SIZE);
    for (int row = 0; row < SIZE; row++) {
      for (int step : new int[] {1, 2, 7}) {
        int other = (row * step + step) % SIZE;
        builder.add(row, other, -2).add(row, row, 1).add(other, other, 1);
      }
    }
    return builder.build();
  }

  private static SelectionRule always(int block) {
    return new SelectionRule() {
      @Override
      public String name() {
        return "always";
      }

      @Override
      public Selector start(int blocks, RandomGenerator random) {
        return () -> block;
      }
    };
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 11, 29})
  void lemma1GivesTheExactGain(int row) {
    List<State> states =
        course("bcm", defaults.withRank(4).withRule(always(row)).withMaxEpochs(1), problem, null);
    RealMatrix before = Instances.toMatrix(states.get(0).factor);
    RealVector field = Instances.toMatrix(cost).multiply(before).getRowVector(row);
    double gain =
        Instances.valueOf(cost, states.get(1).factor)
            - Instances.valueOf(cost, states.get(0).factor);
    assertThat(gain)
        .isCloseTo(
            2 * (field.getNorm() - field.dotProduct(before.getRowVector(row))), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cyclic", "permutation", "uniform", "importance", "greedy"})
  void everyRuleAscendsAtEveryOmegaAndReachesTheOptimum(String rule) {
    for (SdpProblem posed :
        List.of(
            problem,
            problem.withIdentityBlocks(3),
            SdpProblem.maximize(cost.plusRankOne(-0.1, new Random(1).doubles(SIZE).toArray())))) {
      for (double omega : new double[] {1, 1.5, 1.99}) {
        double previous = Double.NEGATIVE_INFINITY;
        for (State state :
            course(
                "bcm",
                defaults.withRule(Bcm.rule(rule)).withOverRelaxation(omega).withMaxEpochs(25),
                posed,
                null)) {
          double value = Instances.valueOf(posed.cost(), state.factor);
          assertThat(value)
              .isGreaterThanOrEqualTo(previous - 1e-11)
              .isCloseTo(state.value, within(1e-9));
          previous = value;
        }
      }
      assertThat(Bcm.solver("bcm", defaults.withRule(Bcm.rule(rule))).solve(posed).isCertified())
          .isTrue();
    }
  }

  @Test
  void aGreedyEpochIsAlgorithm1() {
    List<State> states =
        course(
            "bcm",
            defaults.withRank(3).withRule(Bcm.rule("greedy")).withMaxEpochs(1),
            problem,
            null);
    RealMatrix rows = Instances.toMatrix(states.get(0).factor);
    for (int step = 0; step < SIZE; step++) {
      RealMatrix fields = Instances.toMatrix(cost).multiply(rows);
      int best =
          IntStream.range(0, SIZE)
              .boxed()
              .max(
                  Comparator.comparingDouble(
                      row ->
                          fields.getRowVector(row).getNorm()
                              - fields.getRowVector(row).dotProduct(rows.getRowVector(row))))
              .orElseThrow();
      rows.setRowVector(best, fields.getRowVector(best).unitVector());
    }
    assertThat(Instances.toMatrix(states.get(1).factor).subtract(rows).getFrobeniusNorm())
        .isLessThan(1e-12);
  }

  @Test
  void randomRulesDrawAsTheyShould() {
    SelectionRule.Selector importance = Bcm.rule("importance").start(5, new Random(1));
    SelectionRule.Selector permutation = Bcm.rule("permutation").start(5, new Random(1));
    IntStream.range(0, 5).forEach(block -> importance.update(block, block, 0));
    double[] shares = new double[5];
    IntStream.range(0, 100_000).forEach(draw -> shares[importance.next()] += 1e-5);
    assertThat(shares).containsExactly(new double[] {0, 0.1, 0.2, 0.3, 0.4}, within(0.005));
    Set<List<Integer>> orders =
        Stream.generate(() -> Stream.generate(permutation::next).limit(5).toList())
            .limit(3000)
            .collect(Collectors.toSet());
    assertThat(orders).hasSize(120).allSatisfy(order -> assertThat(order).doesNotHaveDuplicates());
  }

  /** With the true gradient the constant is 4; the paper's 2 is for half its square. */
  @Test
  void theorem1BoundsTheSmallestGradient() {
    List<State> states =
        course(
            "bcm",
            defaults.withRank(8).withRule(Bcm.rule("greedy")).withMaxEpochs(40),
            problem,
            null);
    double room = Bcm.solve(problem).bound() - states.get(0).value;
    double smallest = Double.POSITIVE_INFINITY;
    for (int epoch = 1; epoch < states.size(); epoch++) {
      smallest = Math.min(smallest, Math.pow(states.get(epoch - 1).gradientNorm, 2));
      assertThat(smallest)
          .isLessThanOrEqualTo(
              4 * SIZE * Instances.toMatrix(cost).getNorm1() * room / (epoch * SIZE));
    }
  }

  @Test
  void theLocalRateIsLinear() {
    List<State> states =
        course("bcm", defaults.withRank(8).withGradientTolerance(1e-10), problem, null);
    int last = states.size() - 1;
    int quarter = last / 4;
    double earlier =
        Math.log(
            states.get(last - quarter).gradientNorm / states.get(last - 2 * quarter).gradientNorm);
    double later =
        Math.log(states.get(last).gradientNorm / states.get(last - quarter).gradientNorm);
    assertThat(later).isLessThan(-1).isCloseTo(earlier, withinPercentage(5));
  }

  @Test
  void lemma2GivesItsGainAndThePracticalStepNoLess() {
    SdpProblem maxCut = SdpProblem.maximize(laplacian());
    RealMatrix offDiagonal =
        Instances.toMatrix(
            CostMatrix.dense(
                SIZE, (row, column) -> row == column ? 0 : maxCut.cost().get(row, column)));
    // A cut that no flip improves is a saddle point at rank 3.
    Factor cut = Bcm.solver("bcm", defaults.withRank(1)).solve(maxCut).factor();
    Factor start = Factor.of(SIZE, 3, (row, column) -> column == 0 ? cut.get(row, 0) : 0);
    double epsilon = 1;
    List<State> guaranteed =
        course(
            "bcm2",
            defaults.withRank(3).withGuarantee(epsilon, 0.01).withMaxEpochs(1),
            maxCut,
            start);
    double gain = guaranteed.get(1).value - guaranteed.get(0).value;
    assertThat(gain)
        .isGreaterThanOrEqualTo(
            Math.pow(epsilon, 3) / (2700 * Math.pow(offDiagonal.getNorm1(), 2)));
    assertThat(
            Manifolds.oblique(SIZE, 3)
                .distance(start.toArray(), guaranteed.get(1).factor.toArray()))
        .isCloseTo(epsilon / (15 * offDiagonal.getNorm1()), withinPercentage(1e-6));
    List<State> practical = course("bcm2", defaults.withRank(3).withMaxEpochs(2), maxCut, start);
    assertThat(practical.get(2).value - practical.get(0).value).isGreaterThan(gain);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 4, 8})
  void theGuaranteedModeEndsConcaveWithTheorem4sRatio(int rank) {
    SdpProblem maxCut = SdpProblem.maximize(laplacian());
    double epsilon = 0.05;
    SdpResult result =
        Bcm.solver("bcm2", defaults.withGap(1e-12).withRank(rank).withGuarantee(epsilon, 0.01))
            .solve(maxCut);
    double optimum = Bcm.solve(maxCut).bound();
    Concavity concavity = result.concavity().orElseThrow();
    assertThat(result.termination()).isEqualTo(Termination.CURVATURE_TOLERANCE);
    assertThat(result.value())
        .isGreaterThanOrEqualTo((1 - 1.0 / (rank - 1)) * optimum - SIZE * epsilon / 2);
    assertThat(concavity.ratio()).isEqualTo(1 - 1.0 / (rank - 1));
    assertThat(concavity.shift()).isLessThan(1e-9);
    assertThat(concavity.bound()).isGreaterThanOrEqualTo(optimum);
    assertThat(largestCurvature(maxCut.cost(), result.factor()))
        .isBetween(concavity.curvature() - 1e-9, concavity.epsilon());
    assertThat(concavity.epsilon()).isLessThanOrEqualTo(epsilon);
  }

  @Test
  @Tag("long")
  void theGuaranteedModeFindsFaintCurvatureInAGradedSpectrum() {
    CostMatrix.Builder pairs = CostMatrix.builder(82).addSymmetric(80, 81, -1e-6);
    IntStream.range(0, 40)
        .forEach(k -> pairs.addSymmetric(2 * k, 2 * k + 1, Math.pow(1e-6, k / 39.0)));
    SolverOptions options =
        defaults.withGap(1e-12).withRank(2).withGuarantee(1e-6, 1e-6).withMaxEpochs(1);
    Factor aligned = Factor.of(82, 2, (row, column) -> 1 - column);
    assertThat(
            Bcm.solver("bcm2", options)
                .solve(SdpProblem.maximize(pairs.build()), aligned)
                .termination())
        .isEqualTo(Termination.EPOCH_LIMIT);
  }

  private static double largestCurvature(CostMatrix cost, Factor factor) {
    Manifold manifold = Manifolds.oblique(SIZE, factor.rank());
    Objective.WithHessian objective = Manifolds.quadratic(cost, factor.rank());
    double[] point = factor.toArray();
    double[] gradient = new double[point.length];
    objective.gradient(point, gradient);
    double[][] hessian = new double[point.length][point.length];
    for (int k = 0; k < point.length; k++) {
      double[] tangent = new double[point.length];
      tangent[k] = 1;
      manifold.project(point, tangent);
      objective.hessian(point, tangent, hessian[k]);
      manifold.toRiemannianHessian(point, gradient, tangent, hessian[k]);
    }
    RealMatrix matrix = MatrixUtils.createRealMatrix(hessian);
    return -Instances.smallestEigenvalue(matrix.add(matrix.transpose()).scalarMultiply(-0.5));
  }

  @Test
  void fromAnExactSaddleBcmStaysAndTheOracleLeaves() {
    // Every field points along the common row, so no coordinate step moves, yet one negative edge
    // makes a saddle.
    CostMatrix.Builder ring = CostMatrix.builder(SIZE).addSymmetric(0, SIZE / 2, -1.5);
    IntStream.range(0, SIZE).forEach(row -> ring.addSymmetric(row, (row + 1) % SIZE, 1));
    SdpProblem frustrated = SdpProblem.maximize(ring.build());
    SolverOptions fixed = defaults.withRank(saddle.rank());
    SdpResult stuck = Bcm.solver("bcm", fixed).solve(frustrated, saddle);
    assertThat(stuck.factor()).isEqualTo(saddle);
    assertThat(stuck.isCertified()).isFalse();
    for (String solver : List.of("bcm2", "auto")) {
      SdpResult result = Bcm.solver(solver, fixed).solve(frustrated, saddle);
      assertThat(result.isCertified()).isTrue();
      assertThat(result.value()).isGreaterThan(stuck.value() + 1);
    }
  }

  @Test
  void aUsersOracleIsAskedAndRankOneHasNothingToAsk() {
    AtomicInteger calls = new AtomicInteger();
    SecondOrderOracle counting =
        new SecondOrderOracle() {
          @Override
          public String name() {
            return "counting";
          }

          @Override
          public Optional<double[]> leadingDirection(
              SymmetricOperator hessian, int iterations, RandomGenerator random) {
            calls.incrementAndGet();
            return Plugins.load(SecondOrderOracle.class)
                .get("lanczos")
                .leadingDirection(hessian, iterations, random);
          }
        };
    assertThat(
            Bcm.solver("bcm2", defaults.withRank(1).withOracle(counting))
                .solve(problem)
                .termination())
        .isEqualTo(Termination.RANK_LIMIT);
    assertThat(calls).hasValue(0);
    assertThat(Bcm.solver("bcm2", defaults.withOracle(counting)).solve(problem).isCertified())
        .isTrue();
    assertThat(calls).hasPositiveValue();
  }
}
