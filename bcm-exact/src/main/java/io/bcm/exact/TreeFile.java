package io.bcm.exact;

import io.bcm.api.SdpProblem;
import io.bcm.api.SdpResult;
import io.bcm.core.internal.checkpoint.CheckpointFormat;
import io.bcm.core.internal.checkpoint.Fingerprint;
import io.bcm.exact.internal.tree.State;
import io.bcm.exact.internal.tree.TreeFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;

/** A checkpoint that holds the open tree beside the relaxation's factor. */
final class TreeFile {
  private final ExactSolver.Saving saving;
  private final SdpProblem problem;
  private final SdpResult relaxed;
  private final TreeFormat format;
  private final byte[] fingerprint;
  private long epoch;
  private long savedAt = System.nanoTime();

  TreeFile(ExactSolver.Saving saving, SdpProblem problem, SdpResult relaxed, TreeFormat format)
      throws IOException {
    this.saving = saving;
    this.problem = problem;
    this.relaxed = relaxed;
    this.format = format;
    fingerprint = Fingerprint.of(problem);
    epoch = relaxed.effort().epochs();
  }

  /** Returns the saved tree, if there is one. */
  Optional<TreeFormat.Resumed> read() throws IOException {
    if (!Files.exists(saving.file())) {
      return Optional.empty();
    }
    CheckpointFormat.Saved saved = CheckpointFormat.read(saving.file(), fingerprint);
    epoch = saved.epoch;
    return saved.tree.length == 0
        ? Optional.empty()
        : Optional.of(format.read(saved.tree, saving.file()));
  }

  boolean isDue() {
    return Duration.ofNanos(System.nanoTime() - savedAt).compareTo(saving.interval()) >= 0;
  }

  void save(State state) {
    try {
      CheckpointFormat.write(
          saving.file(),
          fingerprint,
          epoch,
          problem,
          relaxed.factor().rank(),
          relaxed.factor()::get,
          relaxed.multipliers(),
          format.write(state));
    } catch (IOException failure) {
      saving.onFailure().accept(failure);
    }
    savedAt = System.nanoTime();
  }
}
