package io.bcm.core;

import io.bcm.api.EntryFunction;
import io.bcm.api.Factor;
import io.bcm.api.Progress;
import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.api.SolveListener;
import io.bcm.api.Solver;
import io.bcm.api.SolverOptions;
import io.bcm.api.internal.Require;
import io.bcm.core.internal.checkpoint.CheckpointFormat;
import io.bcm.core.internal.checkpoint.Fingerprint;
import io.bcm.core.internal.run.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A file to which the solve of one problem is saved, at intervals and when it ends, and from which
 * it resumes. Each save replaces the file atomically. One thread uses an instance at a time.
 */
public final class CheckpointFile {
  private final Path file;
  private final SdpProblem problem;
  private final Duration interval;
  private final Consumer<IOException> onFailure;
  private final byte[] fingerprint;
  private CheckpointFormat.@Nullable Saved saved;

  private CheckpointFile(
      Path file, SdpProblem problem, Duration interval, Consumer<IOException> onFailure)
      throws IOException {
    Require.that(!interval.isNegative(), "the interval between checkpoints must not be negative");
    this.file = file;
    this.problem = problem;
    this.interval = interval;
    this.onFailure = onFailure;
    fingerprint = Fingerprint.of(problem);
    saved = Files.exists(file) ? CheckpointFormat.read(file, fingerprint) : null;
  }

  /**
   * Opens a problem's checkpoint, which need not exist yet.
   *
   * @param interval the least time between saves
   * @param onFailure hears of a save that failed, as on a full disk; the solve goes on, and the
   *     last checkpoint stays
   * @throws IOException if the file is damaged or another problem's; it is left untouched
   */
  public static CheckpointFile open(
      Path file, SdpProblem problem, Duration interval, Consumer<IOException> onFailure)
      throws IOException {
    return new CheckpointFile(file, problem, interval, onFailure);
  }

  /** Returns the epochs of all earlier solves up to the saved factor, if there is one. */
  public OptionalLong savedEpoch() {
    return saved == null ? OptionalLong.empty() : OptionalLong.of(saved.epoch);
  }

  /**
   * Solves from the saved factor and multipliers, saving as it goes. Limits and counts are those of
   * this solve alone.
   *
   * @param solver makes the solver, such as {@code Bcm::solver}
   * @param start where to begin if nothing is saved, or null for a seeded random point
   */
  public SdpResult solve(
      Function<SolverOptions, Solver> solver, SolverOptions options, @Nullable Factor start) {
    long before = savedEpoch().orElse(0);
    SolverOptions resumed =
        saved == null ? options : options.withStartMultipliers(saved.multipliers);
    Saver saver = new Saver(before, saved == null ? new double[0] : saved.multipliers);
    SdpResult result =
        Audit.around(solver, null, resumed.withListener(saver))
            .solve(problem, saved == null ? start : saved.factor);
    saved =
        new CheckpointFormat.Saved(
            before + result.effort().epochs(),
            result.factor(),
            CheckpointFormat.multipliersToSave(result, saver.multipliers),
            tree());
    save(saved.epoch, result.factor().rank(), result.factor()::get, saved.multipliers);
    return result;
  }

  private void save(long epoch, int rank, EntryFunction factor, double[] multipliers) {
    try {
      CheckpointFormat.write(file, fingerprint, epoch, problem, rank, factor, multipliers, tree());
    } catch (IOException failure) {
      onFailure.accept(failure);
    }
  }

  /** The tree of an exact solve stays in the file. */
  private byte[] tree() {
    return saved == null ? new byte[0] : saved.tree;
  }

  private final class Saver implements SolveListener {
    private final long epochsBefore;
    private Duration savedAt = Duration.ZERO;

    /** The latest that are known. */
    private double[] multipliers;

    Saver(long epochsBefore, double[] multipliers) {
      this.multipliers = multipliers;
      this.epochsBefore = epochsBefore;
    }

    @Override
    public void onProgress(Progress progress) {
      if (progress.epoch() > 0 && !problem.constraints().isEmpty()) {
        multipliers = progress.multipliers();
      }
      if (progress.epoch() > 0 && progress.elapsed().minus(savedAt).compareTo(interval) >= 0) {
        try {
          double[] point = progress.point();
          int rank = progress.rank();
          save(
              epochsBefore + progress.epoch(),
              rank,
              (row, column) -> point[row * rank + column],
              multipliers);
        } catch (OutOfMemoryError full) {
          onFailure.accept(new IOException("the heap has no room for a copy of the factor", full));
        }
        savedAt = progress.elapsed();
      }
    }
  }
}
