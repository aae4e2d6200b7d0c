package io.bcm.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.Constraint;
import io.bcm.api.CostMatrix;
import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.Sense;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Problems with constraints, against closed forms, planted optima and a dense check of the dual.
 */
class ConstraintsTest {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults().withThreads(1);

  private static double[] ones(int size) {
    double[] ones = new double[size];
    Arrays.fill(ones, 1);
    return ones;
  }

  private static SdpProblem lovasz(int size, BiPredicate<Integer, Integer> adjacent) {
    List<Constraint> edges = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < row; column++) {
        if (adjacent.test(row, column)) {
          edges.add(Constraint.builder().add(row, column, 1).equalTo(0));
        }
      }
    }
    return SdpProblem.maximize(CostMatrix.builder(size).build().plusRankOne(1, ones(size)))
        .withTrace(1)
        .withConstraints(edges);
  }

  private static SdpProblem cycle(int size) {
    return lovasz(size, (row, column) -> row - column == 1 || row - column == size - 1);
  }

  private static void assertSolves(SdpProblem problem, double optimum) {
    SdpResult result = Bcm.solver(DEFAULTS).solve(problem);
    assertThat(result.termination()).isEqualTo(Termination.CERTIFIED);
    assertThat(result.infeasibility().orElseThrow()).isLessThanOrEqualTo(1e-6);
    assertThat(problem.gap(optimum, result.value())).isLessThanOrEqualTo(1e-5);
    assertBounds(problem, result, optimum);
  }

  private static void assertBounds(SdpProblem problem, SdpResult result, double optimum) {
    assertThat(problem.sense().sign() * (result.bound() - optimum))
        .isGreaterThanOrEqualTo(-1e-12 * (1 + Math.abs(optimum)));
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 7, 12, 31})
  void theLovaszNumberOfACycle(int size) {
    double cosine = Math.cos(Math.PI / size);
    assertSolves(cycle(size), size % 2 == 0 ? size / 2.0 : size * cosine / (1 + cosine));
  }

  @ParameterizedTest
  @CsvSource({"5,2,4", "7,2,6", "7,3,15"})
  void theLovaszNumberOfAKneserGraph(int points, int subset, int number) {
    int[] sets =
        IntStream.range(0, 1 << points).filter(set -> Integer.bitCount(set) == subset).toArray();
    assertSolves(lovasz(sets.length, (row, column) -> (sets[row] & sets[column]) == 0), number);
  }

  /**
   * A torus is transitive, so the relaxation of its bisection is n λ₂ / 4. The larger one has a
   * border.
   */
  @ParameterizedTest
  @ValueSource(ints = {10, 50})
  void theBisectionOfATorus(int side) {
    int size = side * side;
    CostMatrix.Builder cut = CostMatrix.builder(size);
    for (int vertex = 0; vertex < size; vertex++) {
      cut.add(vertex, vertex, 1)
          .addSymmetric(vertex, vertex - vertex % side + (vertex + 1) % side, -0.25)
          .addSymmetric(vertex, (vertex + side) % size, -0.25);
    }
    SdpProblem problem =
        SdpProblem.minimize(cut.build())
            .withConstraints(List.of(Constraint.builder().addSquare(1, ones(size)).equalTo(0)));
    assertSolves(problem, size * (2 - 2 * Math.cos(2 * Math.PI / side)) / 4);
    SdpResult result = Bcm.solver(DEFAULTS).solve(problem);
    assertThat(result.certificate().failureProbability()).isZero();
    assertThat(Bcm.verify(problem, result.certificate().dual(), DEFAULTS.withGap(1e-8)).bound())
        .isCloseTo(result.bound(), within(1e-6));
  }

  @Test
  void aFixedTraceGivesTheExtremeEigenvalue() {
    CostMatrix cost = Instances.sparse(40, 5, 1);
    assertSolves(
        SdpProblem.minimize(cost).withTrace(3),
        3 * Instances.smallestEigenvalue(Instances.toMatrix(cost)));
  }

  /** A problem and its optimum. */
  private record Planted(SdpProblem problem, double optimum) {}

  /**
   * Plants X = σσᵀ with a slack that σ annuls. Constraints may be slack, repeated or badly scaled.
   */
  private static Planted planted(long seed) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(14);
    RealMatrix rows = MatrixUtils.createRealMatrix(size, 2);
    for (int row = 0; row < size; row++) {
      double angle = random.nextDouble(2 * Math.PI);
      rows.setRow(row, new double[] {Math.cos(angle), Math.sin(angle)});
    }
    Factor optimum = Factor.of(size, 2, rows::getEntry);
    RealMatrix cost =
        rows.multiply(MatrixUtils.inverse(rows.transposeMultiply(rows)))
            .multiplyTransposed(rows)
            .subtract(MatrixUtils.createRealIdentityMatrix(size));
    List<Constraint> constraints = new ArrayList<>();
    for (int count = 1 + random.nextInt(size); count > 0; count--) {
      double scale = Math.pow(10, random.nextInt(-3, 4));
      Constraint.Builder left = Constraint.builder();
      if (random.nextInt(3) == 0) {
        left.addSquare(scale, random.doubles(size, -0.5, 0.5).toArray());
      } else {
        for (int term = 0; term < 3; term++) {
          left.add(random.nextInt(size), random.nextInt(size), scale * random.nextGaussian());
        }
      }
      double value = left.equalTo(0).valueAt(optimum);
      int kind = random.nextInt(4);
      Constraint constraint =
          switch (kind) {
            case 0 -> left.equalTo(value);
            case 1 -> left.atMost(value);
            case 2 -> left.atLeast(value);
            default -> left.between(value - scale, value + scale);
          };
      double multiplier = kind == 3 ? 0 : (kind == 2 ? -1 : 1) * random.nextInt(3) / scale;
      cost = cost.add(Instances.toMatrix(constraint.matrix(size)).scalarMultiply(multiplier));
      constraints.addAll(Collections.nCopies(random.nextInt(5) == 0 ? 2 : 1, constraint));
    }
    Sense sense = random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE;
    CostMatrix signed =
        CostMatrix.dense(
            cost.add(MatrixUtils.createRealIdentityMatrix(size))
                .scalarMultiply(sense.sign())
                .getData());
    return new Planted(
        SdpProblem.maximize(signed).withSense(sense).withConstraints(constraints),
        Instances.valueOf(signed, optimum));
  }

  /** Checks the dual from scratch, with the signs that the API states. */
  private static void assertDualIsFeasible(SdpProblem problem, SdpResult result) {
    int sign = problem.sense().sign();
    double[] y = Arrays.copyOf(result.certificate().dual(), problem.size());
    RealMatrix slack =
        MatrixUtils.createRealDiagonalMatrix(y).subtract(Instances.toMatrix(problem.cost()));
    double bound = Arrays.stream(y).sum();
    for (int k = 0; k < problem.constraints().size(); k++) {
      Constraint constraint = problem.constraints().get(k);
      double multiplier = result.multipliers()[k];
      slack =
          slack.add(
              Instances.toMatrix(constraint.matrix(problem.size())).scalarMultiply(multiplier));
      bound +=
          multiplier == 0
              ? 0
              : multiplier * (sign * multiplier > 0 ? constraint.upper() : constraint.lower());
    }
    assertThat(Instances.smallestEigenvalue(slack.scalarMultiply(sign)))
        .isGreaterThanOrEqualTo(-1e-13 * slack.getNorm1());
    assertThat(result.bound())
        .isCloseTo(bound, within(1e-11 * (1 + slack.getNorm1()) * problem.size()));
  }

  @Property(tries = 150, seed = "1")
  void plantedOptimaAreFound(@ForAll long seed) {
    Planted planted = planted(seed);
    assertSolves(planted.problem(), planted.optimum());
  }

  @Property(tries = 300, seed = "2")
  void theBoundIsTrueAfterAStopAtAnyEpoch(
      @ForAll long seed, @ForAll @IntRange(max = 40) int epochs) {
    Planted planted = planted(seed);
    SdpResult result = Bcm.solver(DEFAULTS.withMaxEpochs(epochs)).solve(planted.problem());
    assertBounds(planted.problem(), result, planted.optimum());
    assertDualIsFeasible(planted.problem(), result);
  }

  @Property(tries = 100, seed = "3")
  void anyDualPointIsMadeATrueBound(@ForAll long seed) {
    Planted planted = planted(seed);
    SdpProblem problem = planted.problem();
    double[] dual =
        new Random(seed).doubles(problem.size() + problem.constraints().size(), -1, 1).toArray();
    assertThat(
            problem.sense().sign()
                * (Bcm.verify(problem, dual, DEFAULTS).bound() - planted.optimum()))
        .isGreaterThanOrEqualTo(-1e-12);
  }

  @Test
  void contradictionsAreShown() {
    SdpProblem free = SdpProblem.maximize(Instances.sparse(12, 4, 1));
    for (List<Constraint> constraints :
        List.of(
            List.of(Constraint.builder().add(0, 1, 1).atLeast(1.01)),
            List.of(Constraint.builder().add(3, 3, 1).equalTo(2)),
            List.of(
                Constraint.builder().add(0, 1, 1).equalTo(0.2),
                Constraint.builder().add(1, 0, 1).equalTo(0.3)),
            List.of(Constraint.builder().addSquare(1, new double[] {5, 1, 1}).equalTo(0)),
            List.of(Constraint.builder().add(0, 1, 1).add(1, 2, 1).add(0, 2, 1).atMost(-1.6)))) {
      assertThat(
              Bcm.solver(DEFAULTS.withMaxEpochs(5000))
                  .solve(free.withConstraints(constraints))
                  .termination())
          .isEqualTo(Termination.INFEASIBLE);
    }
  }

  @Test
  void threadsDoNotChangeTheBitsAndAWarmStartSavesWork() {
    SdpResult cold = Bcm.solver(DEFAULTS).solve(cycle(31));
    assertThat(Bcm.solver(DEFAULTS.withThreads(3)).solve(cycle(31)).factor().toArray())
        .containsExactly(cold.factor().toArray());
    SdpResult warm =
        Bcm.solver(DEFAULTS.withStartMultipliers(cold.multipliers()))
            .solve(cycle(31), cold.factor());
    assertThat(warm.isCertified()).isTrue();
    assertThat(warm.effort().evaluations()).isLessThan(cold.effort().evaluations() / 2);
  }

  @Test
  void aListenerCanStopIt() {
    SdpResult result =
        Bcm.solver(
                DEFAULTS.withListener(
                    progress -> {
                      if (progress.epoch() == 3) {
                        progress.stop();
                      }
                    }))
            .solve(cycle(12));
    assertThat(result.termination()).isEqualTo(Termination.CANCELLED);
    assertThat(result.effort().epochs()).isEqualTo(3);
    assertBounds(cycle(12), result, 6);
  }

  @Test
  void aSolverThatWouldIgnoreConstraintsNeverSeesThem(@TempDir Path folder) throws IOException {
    Solver old =
        (problem, start) -> {
          throw new AssertionError("it was handed constraints");
        };
    CheckpointFile checkpoint =
        CheckpointFile.open(folder.resolve("run.ckpt"), cycle(5), Duration.ZERO, failure -> {});
    assertThatThrownBy(() -> checkpoint.solve(options -> old, DEFAULTS, null))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("constraints");
    assertThatThrownBy(() -> Bcm.solver("bcm2", DEFAULTS).solve(cycle(5)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("constraints");
  }

  @Test
  void aVersion2CheckpointOpensWithItsMultipliers(@TempDir Path folder) throws IOException {
    Path file =
        Files.copy(Path.of("src/test/resources/version-2.ckpt"), folder.resolve("old.ckpt"));
    assertThatThrownBy(
            () -> CheckpointFile.open(file, cycle(5).withTrace(2), Duration.ZERO, failure -> {}))
        .hasMessageContaining("another problem");
    CheckpointFile checkpoint = CheckpointFile.open(file, cycle(5), Duration.ZERO, failure -> {});
    assertThat(checkpoint.savedEpoch().orElseThrow()).isPositive();
    List<double[]> heard = new ArrayList<>();
    SdpResult result =
        checkpoint.solve(
            Bcm::solver,
            DEFAULTS.withListener(progress -> heard.add(progress.multipliers())),
            null);
    assertThat(result.bound()).isCloseTo(Math.sqrt(5), within(1e-4));
    assertThat(heard.get(0)).containsExactly(result.multipliers(), within(1e-3));
    assertThat(heard.get(0)[0]).isCloseTo(5 - Math.sqrt(5), within(1e-3));
  }

  @Test
  void aRowThatNothingTouchesIsHarmless() {
    CostMatrix.Builder path = CostMatrix.builder(6);
    for (int row = 1; row < 4; row++) {
      path.addSymmetric(row - 1, row, 1);
    }
    Constraint loose =
        Constraint.builder().addSquare(1, new double[] {1, 1, 1, 1, 0, 0}).atMost(17);
    assertSolves(SdpProblem.maximize(path.build()).withConstraints(List.of(loose)), 6);
  }
}
