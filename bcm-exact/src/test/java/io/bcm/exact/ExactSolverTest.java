package io.bcm.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;
import io.bcm.core.Bcm;
import io.bcm.core.CheckpointFile;
import io.bcm.exact.internal.model.SpinModel;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.Communities;
import io.bcm.problems.MaxCut;
import io.bcm.problems.Qubo;
import io.bcm.problems.SearchOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactSolverTest {
  private static final SearchOptions ONE_THREAD = SearchOptions.defaults().withThreads(1);

  private static MaxCut dense(int size) {
    Random random = new Random(size);
    return MaxCut.of(Problems.graph(size, 0.8, () -> random.nextInt(-9, 10), random));
  }

  @Property(tries = 300, seed = "1")
  void theAnswersAreThoseOfBruteForce(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 4) int solutions) {
    BinaryProblem problem = Problems.of(seed, 10);
    List<Double> truth = Problems.ranked(problem);
    ExactResult result = ExactSolver.defaults().solve(problem, ONE_THREAD.withSolutions(solutions));
    assertThat(result.termination())
        .isEqualTo(truth.isEmpty() ? Termination.INFEASIBLE : Termination.CERTIFIED);
    if (!truth.isEmpty()) {
      int sign = problem.relaxation().sense().sign();
      BinarySolution best = result.solution().orElseThrow();
      double slack =
          1e-14
              * (Math.abs(truth.get(0))
                  + Math.abs(truth.get(truth.size() - 1))
                  + (problem instanceof Communities ? 1 : 0));
      assertThat(best.isProvenOptimal()).isTrue();
      assertThat(
              Stream.concat(Stream.of(best), best.runnersUp().stream())
                  .mapToDouble(solution -> sign * solution.objective())
                  .toArray())
          .containsExactly(
              truth.stream().limit(solutions).mapToDouble(Double::doubleValue).toArray(),
              within(result.tolerance() + slack));
      assertThat(sign * result.bound())
          .isBetween(
              truth.get(0) - slack,
              Math.min(sign * best.bound(), truth.get(0) + 2 * result.tolerance()) + slack);
    }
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
    SpinModel model = new SpinModel(builder.build());
    assertThat(model.tolerance > 0).isEqualTo(needsTolerance);
    assertThat(model.step / Math.abs(model.scale)).isLessThanOrEqualTo(linear);
  }

  @Test
  void aMiddlingProblemHasTheOptimumOfBruteForce() {
    MaxCut problem = dense(21);
    BinarySolution best =
        ExactSolver.defaults()
            .solve(problem, ONE_THREAD.withSolutions(30))
            .solution()
            .orElseThrow();
    assertThat(best.runnersUp().stream().map(BinarySolution::objective))
        .containsExactlyElementsOf(Problems.ranked(problem).subList(1, 30));
  }

  @Test
  void anInterruptedSearchHasATrueBoundAndResumes(@TempDir Path folder) throws IOException {
    MaxCut problem = dense(75);
    SearchOptions options = ONE_THREAD.withSolutions(20);
    Path file = folder.resolve("run.ckpt");
    ExactSolver saving =
        ExactSolver.defaults()
            .withCheckpoint(
                file,
                Duration.ZERO,
                failure -> {
                  throw new AssertionError(failure);
                });
    ExactResult stopped =
        saving
            .withListener(
                progress -> {
                  if (progress.nodes() > 0) {
                    Thread.currentThread().interrupt();
                  }
                })
            .solve(problem, options);
    assertThat(Thread.interrupted()).isTrue();
    // A plain solve resumes from the same file, and leaves the tree in it.
    CheckpointFile.open(file, problem.relaxation(), Duration.ZERO, failure -> {})
        .solve(Bcm::solver, SolverOptions.defaults(), null);
    assertThatThrownBy(() -> saving.solve(problem, options.withSolutions(2)))
        .hasMessageContaining("20 solutions");
    List<ExactProgress> heard = new ArrayList<>();
    ExactResult resumed = saving.withListener(heard::add).solve(problem, options);
    ExactResult whole = ExactSolver.defaults().solve(problem, options.withThreads(2));
    assertThat(heard.get(0).nodes()).isEqualTo(stopped.nodes()).isPositive();
    assertThat(heard.stream().map(ExactProgress::bound).toList())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(stopped.bound()).isBetween(whole.bound(), stopped.relaxation().bound());
    assertThat(resumed.isOptimal()).isTrue();
    assertThat(resumed.solution().orElseThrow().runnersUp().stream().map(BinarySolution::objective))
        .containsExactlyElementsOf(
            whole.solution().orElseThrow().runnersUp().stream()
                .map(BinarySolution::objective)
                .toList());
  }

  @Test
  void aVersion3CheckpointResumesItsTree(@TempDir Path folder) throws IOException {
    Path file =
        Files.copy(Path.of("src/test/resources/version-3.ckpt"), folder.resolve("old.ckpt"));
    List<ExactProgress> heard = new ArrayList<>();
    ExactResult resumed =
        ExactSolver.defaults()
            .withCheckpoint(file, Duration.ofDays(1), failure -> {})
            .withListener(heard::add)
            .solve(dense(70), ONE_THREAD.withSolutions(3));
    assertThat(heard.get(0).nodes()).isPositive();
    assertThat(heard.get(0).openNodes()).isPositive();
    assertThat(resumed.bound()).isEqualTo(ExactSolver.defaults().solve(dense(70)).bound());
  }

  @Test
  void aProblemThatDoesNotFitKeepsThePlainBound() {
    ExactResult result = ExactSolver.defaults().withMemoryLimit(1000).solve(dense(40));
    assertThat(result.termination()).isEqualTo(Termination.MEMORY_LIMIT);
    assertThat(result.bound()).isEqualTo(result.relaxation().bound());
    assertThat(result.solution().orElseThrow().isProvenOptimal()).isFalse();
  }

  @Test
  void withoutBranchingTheRunnersUpAreDistinctAndInOrder() {
    MaxCut problem = dense(14);
    BinarySolution best =
        problem.solve(Bcm.solver(SolverOptions.defaults()), ONE_THREAD.withSolutions(8));
    assertThat(best.runnersUp().stream().map(BinarySolution::assignment))
        .doesNotHaveDuplicates()
        .doesNotContain(best.assignment());
    assertThat(best.runnersUp().stream().map(BinarySolution::objective))
        .containsExactlyElementsOf(Problems.ranked(problem).subList(1, 8));
  }
}
