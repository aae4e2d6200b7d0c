package io.bcm.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bcm.api.SolverOptions;
import io.bcm.core.Bcm;
import io.bcm.core.CheckpointFile;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.MaxCut;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.SearchProgress;
import io.bcm.problems.internal.generate.Generators;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Trees that are saved in a checkpoint, and resumed from it. */
class TreeFileTest {
  private static final SearchOptions ONE_THREAD = SearchOptions.defaults().withThreads(1);

  private static BinaryProblem dense(int size) {
    return Problems.signedCut(size, 0.8).problem();
  }

  @Test
  void anInterruptedSearchHasATrueBoundAndResumes(@TempDir Path folder) throws IOException {
    BinaryProblem problem = dense(75);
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

  /**
   * Presolve removes a third of this graph's spins, and the stored tree is one of those that are
   * left.
   */
  @Test
  void soDoesOneOfAPresolvedGraph(@TempDir Path folder) throws IOException {
    Path file =
        Files.copy(
            Path.of("src/test/resources/version-3-presolved.ckpt"), folder.resolve("old.ckpt"));
    List<ExactProgress> heard = new ArrayList<>();
    ExactSolver.defaults()
        .withCheckpoint(file, Duration.ofDays(1), failure -> {})
        .withListener(
            progress -> {
              if (progress.stage() == SearchProgress.Stage.TREE) {
                heard.add(progress);
                Thread.currentThread().interrupt();
              }
            })
        .solve(MaxCut.of(Generators.random(300, 5, 1)), ONE_THREAD);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(heard.get(heard.size() - 1).openNodes()).isGreaterThan(1);
  }
}
