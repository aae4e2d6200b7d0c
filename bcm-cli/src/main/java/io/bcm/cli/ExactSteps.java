package io.bcm.cli;

import io.bcm.api.SdpResult;
import io.bcm.exact.ExactProgress;
import io.bcm.exact.ExactSolver;
import io.bcm.manifold.internal.kernel.WarmUp;
import io.bcm.problems.SearchOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs branch and bound for a command, and keeps a bounded sample of its course for the report. */
final class ExactSteps implements Consumer<ExactProgress> {
  /**
   * The relaxation only starts the search, so one whose constraints converge slowly is cut short.
   */
  static final long RELAXATION_EPOCHS = 2000;

  /** Each sample is this many times as late as the one before. */
  private static final double SAMPLE_GROWTH = 1.02;

  final List<ExactProgress> samples = new ArrayList<>();
  private final @Nullable ProgressLine line;
  private ExactSolver solver;

  ExactSteps(@Nullable ProgressLine line) {
    this.line = line;
    solver = ExactSolver.defaults();
  }

  void saveTo(Path file, Duration interval, Consumer<IOException> onFailure) {
    solver = solver.withCheckpoint(file, interval, onFailure);
  }

  Answer answer(BinaryTask task, SdpResult relaxed, SearchOptions search) throws IOException {
    WarmUp.useFastest();
    try {
      return task.answerOf(solver.withListener(this).solve(task.problem, relaxed, search));
    } catch (UncheckedIOException refusal) {
      throw Objects.requireNonNull(refusal.getCause());
    }
  }

  @Override
  public void accept(ExactProgress progress) {
    if (samples.isEmpty()
        || progress.elapsed().toNanos()
            > SAMPLE_GROWTH * samples.get(samples.size() - 1).elapsed().toNanos()) {
      samples.add(progress);
    }
    if (line != null) {
      line.onBranching(progress);
    }
  }
}
