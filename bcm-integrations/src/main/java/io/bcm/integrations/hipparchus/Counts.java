package io.bcm.integrations.hipparchus;

import io.bcm.api.SdpResult;
import io.bcm.api.SolverOptions;
import io.bcm.api.Termination;

/**
 * The epochs and evaluations of a solve, kept up to date while it runs. Unlike Hipparchus's
 * counters they may pass their limit, since a solve stops only between epochs.
 */
final class Counts {
  private long epochs;
  private long evaluations;

  /** Starts at 0, and returns options that count and keep to the limits. */
  SolverOptions limit(SolverOptions options, int mostEpochs, int mostEvaluations) {
    epochs = 0;
    evaluations = 0;
    return options
        .withMaxEpochs(Math.min(options.maxEpochs(), mostEpochs))
        .withListener(
            progress -> {
              epochs = progress.epoch();
              evaluations = progress.evaluations();
              if (evaluations >= mostEvaluations) {
                progress.stop();
              }
            });
  }

  /** Takes the final counts, and throws if a limit ended the solve. */
  void finish(SdpResult result, int mostEpochs, int mostEvaluations, boolean converged) {
    epochs = result.effort().epochs();
    evaluations = result.effort().evaluations();
    if (result.termination() == Termination.EPOCH_LIMIT && epochs >= mostEpochs) {
      throw Failures.exceeded(mostEpochs);
    } else if (result.termination() == Termination.CANCELLED
        && !converged
        && evaluations >= mostEvaluations) {
      evaluations = mostEvaluations;
      throw Failures.exceeded(mostEvaluations);
    }
  }

  int epochs() {
    return (int) Math.min(Integer.MAX_VALUE, epochs);
  }

  int evaluations() {
    return (int) Math.min(Integer.MAX_VALUE, evaluations);
  }
}
