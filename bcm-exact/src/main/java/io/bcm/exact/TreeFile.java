package io.bcm.exact;

import io.bcm.api.SdpResult;
import io.bcm.core.internal.checkpoint.CheckpointFormat;
import io.bcm.core.internal.checkpoint.Fingerprint;
import io.bcm.exact.internal.tree.Search;
import io.bcm.exact.internal.tree.State;
import io.bcm.exact.internal.tree.TreeFormat;
import io.bcm.problems.internal.pipeline.Solve;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Optional;

/** A checkpoint that holds the open tree beside the relaxation's factor. */
final class TreeFile {
  private final ExactSolver.Saving saving;
  private final Solve solve;
  private final byte[] fingerprint;
  private long epoch = -1;
  private double[] multipliers = {};
  private long savedAt = System.nanoTime();

  TreeFile(ExactSolver.Saving saving, Solve solve) throws IOException {
    this.saving = saving;
    this.solve = solve;
    fingerprint = Fingerprint.of(solve.model.relaxation);
  }

  /** Returns the saved tree, if there is one. */
  Optional<TreeFormat.Saved> read() throws IOException {
    byte[] tree =
        Files.exists(saving.file())
            ? CheckpointFormat.read(saving.file(), fingerprint).tree
            : new byte[0];
    return tree.length == 0
        ? Optional.empty()
        : Optional.of(
            TreeFormat.read(
                tree, solve.model.cost.size(), solve.options.solutions(), saving.file()));
  }

  boolean isDue() {
    return Duration.ofNanos(System.nanoTime() - savedAt).compareTo(saving.interval()) >= 0;
  }

  /** The relaxation may have saved to the same file, with the work of earlier runs. */
  private void continueFrom(SdpResult relaxed) throws IOException {
    if (Files.exists(saving.file())) {
      CheckpointFormat.Saved earlier = CheckpointFormat.read(saving.file(), fingerprint);
      multipliers = CheckpointFormat.multipliersToSave(relaxed, earlier.multipliers);
      epoch = earlier.epoch;
    } else {
      multipliers = relaxed.multipliers();
      epoch = relaxed.effort().epochs();
    }
  }

  void save(SdpResult relaxed, Search search, State state) {
    try {
      if (epoch < 0) {
        continueFrom(relaxed);
      }
      CheckpointFormat.write(
          saving.file(),
          fingerprint,
          epoch,
          solve.model.relaxation,
          relaxed.factor().rank(),
          relaxed.factor()::get,
          multipliers,
          TreeFormat.write(search, state, solve.options.solutions()));
    } catch (IOException failure) {
      saving.onFailure().accept(failure);
    }
    savedAt = System.nanoTime();
  }
}
