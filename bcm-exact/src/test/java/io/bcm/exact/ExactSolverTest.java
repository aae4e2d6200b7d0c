package io.bcm.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.Bcm;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.Solves;
import io.bcm.problems.internal.node.SpinModel;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactSolverTest {
  private static final SearchOptions ONE_THREAD = SearchOptions.defaults().withThreads(1);

  private static BinaryProblem dense(int size) {
    return Problems.signedCut(size, 0.8).problem();
  }

  private static List<boolean[]> assignmentsOf(BinarySolution best) {
    return Stream.concat(Stream.of(best), best.runnersUp().stream())
        .map(BinarySolution::values)
        .toList();
  }

  @Property(tries = 500, seed = "1", shrinking = ShrinkingMode.OFF)
  void theAnswersAreThoseOfBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int solutions) {
    Instance instance = Problems.of(seed, 10);
    List<BigDecimal> truth = instance.ranked();
    ExactResult result =
        ExactSolver.defaults()
            .withListener(progress -> instance.assertIsBound(progress.bound(), truth))
            .solve(instance.problem(), ONE_THREAD.withSolutions(solutions));
    assertThat(result.termination())
        .isEqualTo(truth.isEmpty() ? Termination.INFEASIBLE : Termination.CERTIFIED);
    if (!truth.isEmpty()) {
      BinarySolution best = result.solutionOrThrow();
      assertThat(best.isProvenOptimal()).isTrue();
      instance.assertAreBest(assignmentsOf(best), truth, solutions);
      instance.assertIsBound(result.bound(), truth);
      assertThat(result.bound())
          .isCloseTo(best.objective(), within(instance.hasStep() ? 0 : 2 * result.tolerance()));
    }
  }

  @Property(tries = 150, seed = "3", shrinking = ShrinkingMode.OFF)
  void aStopAtAnyReportLeavesClaimsThatAreTrueAndAgree(
      @ForAll long seed, @ForAll @IntRange(max = 7) int reports) {
    Instance instance = Problems.of(seed, 9);
    List<BigDecimal> truth = instance.ranked();
    AtomicInteger left = new AtomicInteger(reports);
    ExactResult result =
        ExactSolver.defaults()
            .withListener(
                progress -> {
                  if (left.getAndDecrement() == 0) {
                    progress.stop();
                  }
                })
            .solve(instance.problem(), ONE_THREAD);
    instance.assertIsBound(result.bound(), truth);
    assertThat(result.isOptimal())
        .isEqualTo(result.solution().filter(BinarySolution::isProvenOptimal).isPresent());
    if (result.isOptimal()) {
      instance.assertAreBest(assignmentsOf(result.solutionOrThrow()), truth, 1);
    }
  }

  @Property(tries = 400, seed = "2", shrinking = ShrinkingMode.OFF)
  void withoutATreeEveryClaimIsTrueAtAnyEpoch(
      @ForAll long seed, @ForAll @IntRange(max = 60) int epochs) {
    Instance instance = Problems.of(seed, 9);
    List<BigDecimal> truth = instance.ranked();
    Assume.that(!truth.isEmpty());
    BinarySolution found =
        instance
            .problem()
            .solve(
                Bcm.solver(SolverOptions.defaults().withThreads(1).withMaxEpochs(epochs)),
                ONE_THREAD);
    instance.assertIsBound(found.objectiveBound(), truth);
    assertThat(found.values()).matches(instance.feasible());
    if (found.isProvenOptimal()) {
      instance.assertAreBest(assignmentsOf(found), truth, 1);
    }
  }

  /** The best of all permutations, by dynamic programming over the columns that are taken. */
  private static long cheapestAssignment(long[][] costs) {
    long[] least = new long[1 << costs.length];
    for (int taken = 1; taken < least.length; taken++) {
      least[taken] = Long.MAX_VALUE;
      for (int column = 0; column < costs.length; column++) {
        if ((taken >> column & 1) == 1) {
          least[taken] =
              Math.min(
                  least[taken],
                  least[taken - (1 << column)] + costs[Integer.bitCount(taken) - 1][column]);
        }
      }
    }
    return least[least.length - 1];
  }

  @ParameterizedTest
  @ValueSource(longs = {1_000_000, 1_000_000_000_000L, 100_000_000_000_000_000L})
  void forbiddenPairsHideNoBetterAssignment(long forbidden) {
    Random random = new Random(forbidden);
    int size = 7;
    long[][] costs = new long[size][size];
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    for (int one = 0; one < size; one++) {
      String line = Integer.toString(one);
      for (int other = 0; other < size; other++) {
        costs[one][other] =
            one != other && random.nextInt(3) == 0 ? forbidden : random.nextInt(1, 100);
        builder.addLinear(one + "-" + other, (double) costs[one][other]);
      }
      builder.addExactlyOneOf(IntStream.range(0, size).mapToObj(k -> line + "-" + k).toList());
      builder.addExactlyOneOf(IntStream.range(0, size).mapToObj(k -> k + "-" + line).toList());
    }
    ExactResult result = ExactSolver.defaults().solve(builder.build(), ONE_THREAD);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.tolerance()).isZero();
    assertThat(result.solutionOrThrow().objective())
        .isEqualTo((double) cheapestAssignment(costs))
        .isEqualTo(result.bound());
  }

  /** A penalty of 1e13 asks for half of the spins, whose own costs are small. */
  private static Qubo heavilyPenalized(int size) {
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.SPIN).addOffset(0.5e13 * size);
    for (int k = 0; k < size; k++) {
      builder.addLinear("x" + k, k);
      for (int other = 0; other < k; other++) {
        builder.addQuadratic("x" + k, "x" + other, 1e13);
      }
    }
    return builder.build();
  }

  @Test
  void assignmentsThatRoundingCannotTellApartAreComparedExactly() {
    ExactResult result = ExactSolver.defaults().solve(heavilyPenalized(12), ONE_THREAD);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.solutionOrThrow().objective()).isEqualTo(-36);
  }

  @Test
  void threeMagnitudesThatCancelLeaveTheSmallOne() {
    Qubo program =
        Qubo.builder(Qubo.Domain.BINARY)
            .addLinear("a", 1e34)
            .addLinear("b", 1e17)
            .addLinear("c", 5)
            .addLinear("d", -1e34)
            .addLinear("e", -1e17)
            .build();
    assertThat(program.objective(new boolean[] {true, true, true, true, true})).isEqualTo(5);
  }

  /**
   * The heavy triangle is frustrated, so no cap removes it, and it costs the same in any answer.
   */
  @ParameterizedTest
  @CsvSource({"1e15, 0", "1e17, 16"})
  void aHugeObjectiveKeepsItsStepOrGivesATolerance(double heavy, double tolerance) {
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.SPIN);
    builder
        .addQuadratic("a", "b", heavy)
        .addQuadratic("b", "c", heavy)
        .addQuadratic("a", "c", heavy);
    for (int k = 0; k < 9; k++) {
      builder.addQuadratic("x" + k, "x" + (k + 1) % 9, 1);
    }
    ExactResult result = ExactSolver.defaults().solve(builder.build(), ONE_THREAD);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.tolerance()).isEqualTo(tolerance);
    assertThat(result.solutionOrThrow().objective()).isEqualTo(-heavy - 7);
  }

  @Test
  @Tag("long")
  void tooManyOfThemPreventAProofAndThatIsSaid() {
    ExactResult result = ExactSolver.defaults().solve(heavilyPenalized(40), ONE_THREAD);
    assertThat(result.termination()).isEqualTo(Termination.STALLED);
    assertThat(result.solutionOrThrow().isProvenOptimal()).isFalse();
    assertThat(result.bound()).isLessThanOrEqualTo(-400);
  }

  private static Qubo oddAndEven() {
    return Qubo.builder(Qubo.Domain.BINARY)
        .addEqual(Map.of("a", 1, "b", 1), 1)
        .addEqual(Map.of("b", 1, "c", 1), 1)
        .addEqual(Map.of("a", 1, "c", 1), 1)
        .build();
  }

  @Test
  void aResultWithoutAnAssignmentSaysWhy() {
    ExactResult result = ExactSolver.defaults().solve(oddAndEven(), ONE_THREAD);
    assertThat(result.termination()).isEqualTo(Termination.INFEASIBLE);
    assertThat(result.solution()).isEmpty();
    assertThatThrownBy(result::solutionOrThrow)
        .hasMessage("the problem is infeasible: no assignment satisfies its constraints");
    Qubo named =
        Qubo.builder(Qubo.Domain.BINARY).addBetween("odd", Map.of("a", 2, "b", 2), 1, 1).build();
    assertThatThrownBy(ExactSolver.defaults().solve(named, ONE_THREAD)::solutionOrThrow)
        .hasMessageEndingWith("the constraint 'odd'");
  }

  @Test
  void aPluginsOwnInfeasibleProblemIsNotTakenForTheUsers() {
    ExactSolver solver =
        ExactSolver.defaults().withSolver((problem, start) -> oddAndEven().solve().relaxation());
    assertThatThrownBy(() -> solver.solve(dense(8), ONE_THREAD))
        .isInstanceOf(NoAssignmentException.class);
  }

  @Test
  void solverOptionsReachTheRelaxationAndTheWholeSolve() {
    ExactSolver solver =
        ExactSolver.defaults().withSolverOptions(SolverOptions.defaults().withRank(3));
    BinarySolution best = solver.asBinarySolver().solve(dense(30));
    assertThat(best.isProvenOptimal()).isTrue();
    assertThat(best.relaxation().factor().rank()).isEqualTo(3);
    assertThat(
            solver
                .withSolverOptions(SolverOptions.defaults().withTimeLimit(Duration.ZERO))
                .solve(dense(30))
                .termination())
        .isEqualTo(Termination.TIME_LIMIT);
  }

  @ParameterizedTest
  @CsvSource({"1, 1e16", "5e-7, 1e9", "1, 2e15", "1, 1e6"})
  void aHugeCoefficientHidesNoSmallOne(double small, double huge) {
    Qubo program =
        Qubo.builder(Qubo.Domain.BINARY)
            .addLinear("a", -1)
            .addLinear("b", -1)
            .addLinear("open", 10)
            .addAtMost(Map.of("a", small, "b", small, "open", -huge), 0)
            .build();
    assertThat(program.isFeasible(new boolean[] {true, false, false})).isFalse();
    ExactResult result = ExactSolver.defaults().solve(program, ONE_THREAD);
    assertThat(result.isOptimal()).isTrue();
    assertThat(result.solution().orElseThrow().objective()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "20000000000.0003, 1, true",
    "1e12, 1e-7, true",
    "0.3, 0.1, false",
    "1e6, 0.25, false"
  })
  void smallTermsBesideLargeOnesAreNoNoise(double product, double linear, boolean needsTolerance) {
    Qubo.Builder builder = Qubo.builder(Qubo.Domain.BINARY);
    for (int k = 0; k < 22; k++) {
      builder.addLinear("x" + k, -linear);
      for (int other = 0; other < k; other++) {
        builder.addQuadratic("x" + k, "x" + other, product);
      }
    }
    SpinModel model = new SpinModel(Solves.of(builder.build(), ONE_THREAD).model);
    assertThat(model.tolerance > 0).isEqualTo(needsTolerance);
    assertThat(model.step / Math.abs(model.scale)).isLessThanOrEqualTo(linear);
  }

  @Test
  @Tag("long")
  void aMiddlingProblemHasTheOptimumOfBruteForce() {
    Instance instance = Problems.signedCut(19, 0.3);
    BinarySolution best =
        ExactSolver.defaults()
            .solve(instance.problem(), ONE_THREAD.withSolutions(30))
            .solutionOrThrow();
    instance.assertAreBest(assignmentsOf(best), instance.ranked(), 30);
  }

  @Test
  void aProblemThatDoesNotFitKeepsThePlainBound() {
    ExactResult result = ExactSolver.defaults().withMemoryLimit(1000).solve(dense(40));
    assertThat(result.termination()).isEqualTo(Termination.MEMORY_LIMIT);
    assertThat(result.bound())
        .isBetween(result.relaxation().bound() - 1, result.relaxation().bound());
    assertThat(result.solution().orElseThrow().isProvenOptimal()).isFalse();
  }

  @Test
  void withoutBranchingTheRunnersUpAreDistinctAndInOrder() {
    Instance instance = Problems.signedCut(14, 0.8);
    BinarySolution best =
        instance.problem().solve(Bcm.solver(SolverOptions.defaults()), ONE_THREAD.withSolutions(8));
    assertThat(best.runnersUp().stream().map(BinarySolution::assignment))
        .doesNotHaveDuplicates()
        .doesNotContain(best.assignment());
    instance.assertAreBest(assignmentsOf(best), instance.ranked(), 8);
  }
}
