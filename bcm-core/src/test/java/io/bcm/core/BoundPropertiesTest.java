package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;

import io.bcm.api.Certificate;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bound is true and the dual feasible, whatever the problem and however the solve ends. */
class BoundPropertiesTest {
  private static SdpProblem problem(Random random) {
    int size = 1 + random.nextInt(random.nextInt(4) == 0 ? 40 : 12);
    int shape = random.nextInt(7);
    double scale = Math.pow(10, random.nextInt(25) - 12);
    CostMatrix.Builder builder = CostMatrix.builder(size);
    int parts = 1 + random.nextInt(3);
    double density = random.nextDouble();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        if ((row - column) % parts == 0 && (shape == 0 || random.nextDouble() < density)) {
          // Complete graphs and weights of ±1 have degenerate optima.
          double weight =
              shape == 0 ? -1 : shape == 1 ? 2 * random.nextInt(2) - 1 : random.nextGaussian();
          builder.addSymmetric(
              row, column, weight * (shape == 2 ? Math.pow(10, random.nextInt(25) - 12) : scale));
        }
      }
    }
    CostMatrix cost = builder.build();
    cost =
        shape == 3
            ? cost.plusRankOne(scale * random.nextGaussian(), random.doubles(size, -1, 1).toArray())
            : cost;
    cost = random.nextInt(4) == 0 ? CostMatrix.dense(size, cost::get) : cost;
    SdpProblem problem =
        random.nextBoolean() ? SdpProblem.maximize(cost) : SdpProblem.minimize(cost);
    int block = 2 + random.nextInt(2);
    return shape == 4
        ? problem.withDiagonal(random.doubles(size, 0.01, 10).toArray())
        : shape == 5 && size % block == 0 ? problem.withIdentityBlocks(block) : problem;
  }

  @Property(tries = 2500, seed = "1")
  void theDefaultSolverCertifiesEveryProblem(@ForAll long seed) {
    SdpProblem problem = problem(new Random(seed));
    SdpResult result = Bcm.solver(SolverOptions.defaults().withSeed(seed)).solve(problem);
    Instances.assertSound(problem, result);
    assertThat(result.termination()).isEqualTo(Termination.CERTIFIED);
    assertThat(result.gap()).isLessThanOrEqualTo(1e-5);
  }

  @Property(tries = 600, seed = "8")
  void aSolveCutShortOrOfTooLowARankStillHasATrueBound(@ForAll long seed) {
    Random random = new Random(seed);
    SdpProblem problem = problem(random);
    SolverOptions options =
        SolverOptions.defaults()
            .withSeed(seed)
            .withMaxEpochs(random.nextBoolean() ? random.nextInt(6) : 300)
            .withRule(
                Bcm.rule(
                    List.of("cyclic", "cyclic", "permutation", "uniform", "importance", "greedy")
                        .get(random.nextInt(6))));
    options =
        random.nextBoolean() ? options.withRank(problem.blockSize() + random.nextInt(2)) : options;
    SdpResult result =
        Bcm.solver(List.of("auto", "bcm", "bcm2", "rgd", "rtr").get(random.nextInt(5)), options)
            .solve(problem);
    Instances.assertSound(problem, result);
    assertThat(result.isCertified()).isEqualTo(result.gap() <= 1e-5);
    assertThat(problem.sense().sign() * (result.bound() - Bcm.solve(problem).value()))
        .isGreaterThanOrEqualTo(0);
  }

  @Property(tries = 2500, seed = "2")
  @Tag("long")
  void soDoManyMoreSuchSolves(@ForAll long seed) {
    aSolveCutShortOrOfTooLowARankStillHasATrueBound(seed);
  }

  @Property(tries = 300, seed = "3")
  void aGapBelowRoundingEndsAndSaysSo(@ForAll long seed) {
    SdpProblem problem = problem(new Random(seed));
    SdpResult result = Bcm.solver(SolverOptions.defaults().withGap(1e-17)).solve(problem);
    Instances.assertSound(problem, result);
    assertThat(result.termination())
        .isEqualTo(result.gap() <= 1e-17 ? Termination.CERTIFIED : Termination.STALLED);
    assertThat(result.gap()).isLessThan(1e-5);
  }

  @Property(tries = 500, seed = "4")
  void verifyingKeepsAFeasibleDualAndRepairsAnyOther(@ForAll long seed) {
    Random random = new Random(seed);
    SdpProblem problem = problem(random);
    SdpResult result = Bcm.solve(problem);
    SolverOptions options = SolverOptions.defaults().withGap(1e-8);
    double[] dual = result.certificate().dual();
    assertThat(problem.gap(result.bound(), Bcm.verify(problem, dual, options).bound()))
        .isLessThanOrEqualTo(1e-8);
    int sign = problem.sense().sign();
    dual[0] -= sign * (1 + Math.abs(result.bound() - result.value())) * 10;
    assertThat(sign * (Bcm.verify(problem, dual, options).bound() - result.value()))
        .isGreaterThanOrEqualTo(0);
  }

  @Property(tries = 60, seed = "6")
  @Tag("long")
  void verifyAcceptsWhateverASolveGives(@ForAll long seed) {
    Random random = new Random(seed);
    int size = 600 + random.nextInt(1500);
    CostMatrix graph =
        switch (random.nextInt(3)) {
          case 0 -> Instances.sparse(size, 3 + random.nextInt(6), seed);
          case 1 -> Instances.torus((int) Math.sqrt(size), seed);
          default -> Instances.withTrees(seed, size / 2, 30, 1, 1);
        };
    // Max-Cut with few positive weights or none has an optimum near 0, where the gap is strictest.
    double positive = List.of(0.0, 0.001, 0.5).get(random.nextInt(3));
    CostMatrix.Builder laplacian = CostMatrix.builder(graph.size());
    graph.forEachEntry(
        (row, column, value) -> {
          double weight = Math.abs(value) * (random.nextDouble() < positive ? 3 : -1);
          if (row < column) {
            laplacian
                .addSymmetric(row, column, -weight)
                .add(row, row, weight)
                .add(column, column, weight);
          }
        });
    SdpProblem problem = SdpProblem.maximize(laplacian.build());
    SolverOptions options =
        SolverOptions.defaults()
            .withSeed(seed)
            .withMaxEpochs(random.nextBoolean() ? random.nextInt(20) : 400);
    SdpResult result = Bcm.solver(options).solve(problem);
    Certificate checked = Bcm.verify(problem, result.certificate().dual(), options.withGap(1e-8));
    assertThat(problem.gap(result.bound(), checked.bound())).isLessThanOrEqualTo(1e-8);
  }

  @Property(tries = 600, seed = "7")
  @Tag("long")
  void noMethodEndsStalledWhileItCanAscend(@ForAll long seed) {
    SdpProblem problem = problem(new Random(seed));
    SolverOptions options = SolverOptions.defaults().withSeed(seed).withMaxEpochs(300);
    for (Solver solver :
        List.of(
            Bcm.solver("bcm", options.withRule(Bcm.rule("uniform"))),
            Bcm.solver("bcm", options.withRule(Bcm.rule("importance"))),
            Bcm.solver("rtr", options))) {
      assertThat(solver.solve(problem).termination())
          .isIn(Termination.CERTIFIED, Termination.EPOCH_LIMIT);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-300, 1e-150, 1e150, 1e295})
  void extremeScalesAreCertified(double scale) {
    CostMatrix triangle = CostMatrix.dense(3, (row, column) -> row == column ? 0 : -scale);
    SdpResult result = Bcm.solve(SdpProblem.maximize(triangle));
    assertThat(result.isCertified()).isTrue();
    assertThat(result.bound() / scale).isBetween(3.0, 3.0001);
  }

  @Property(tries = 150, seed = "5")
  void gradedEntriesWithARankOneTermAreCertifiedWithoutCrawling(@ForAll long seed) {
    Random random = new Random(seed);
    CostMatrix graded =
        CostMatrix.dense(
            25,
            (row, column) ->
                random.nextInt(5) > 0
                    ? 0
                    : random.nextGaussian() * Math.pow(10, -6 * random.nextDouble()));
    double[] vector =
        random.doubles(25).map(share -> random.nextGaussian() * Math.pow(10, -3 * share)).toArray();
    SdpProblem problem =
        SdpProblem.maximize(graded.plusRankOne(-1000 * random.nextDouble(), vector));
    assertThat(
            Bcm.solver(SolverOptions.defaults().withMaxEpochs(5000)).solve(problem).termination())
        .isEqualTo(Termination.CERTIFIED);
  }

  @Test
  void anExpanderIsCertifiedByLanczosWithAFeasibleDual() {
    SdpProblem problem = SdpProblem.maximize(Instances.sparse(520, 12, 1));
    SdpResult result = Bcm.solve(problem);
    Instances.assertSound(problem, result);
    assertThat(result.isCertified()).isTrue();
    assertThat(result.certificate().kind()).isEqualTo(Certificate.Kind.LANCZOS);
    assertThat(result.certificate().failureProbability()).isEqualTo(1e-6);
  }
}
