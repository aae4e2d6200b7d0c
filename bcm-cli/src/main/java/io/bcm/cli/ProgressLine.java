package io.bcm.cli;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.exact.ExactProgress;

/** One live line on a terminal, and elsewhere plain lines that come ever more rarely. */
final class ProgressLine implements SolveListener {
  private static final double LIVE_SECONDS = 0.15;
  private static final double PLAIN_SECONDS = 5;
  private static final double VERBOSE_SECONDS = 0.5;

  private final Session session;
  private final boolean verbose;
  private double shownAt;
  private double nextAt;
  private long nextEpoch;

  ProgressLine(Session session, boolean verbose) {
    this.session = session;
    this.verbose = verbose;
    nextAt = session.seconds() + (session.terminal ? LIVE_SECONDS : PLAIN_SECONDS);
  }

  @Override
  public void onProgress(Progress progress) {
    double now = session.seconds();
    if (verbose ? progress.epoch() < nextEpoch : now < nextAt) {
      return;
    }
    String line =
        "epoch "
            + progress.epoch()
            + "  rank "
            + progress.rank()
            + "  value "
            + Text.number(progress.value(), 9)
            + "  gap ~"
            + Text.number(progress.estimatedGap(), 2)
            + "  "
            + Math.round(10 * now) / 10.0
            + " s";
    nextEpoch = progress.epoch() + 1 + progress.epoch() / 4;
    show(line, now);
  }

  void onBranching(ExactProgress progress) {
    double now = session.seconds();
    if (verbose ? now >= shownAt + VERBOSE_SECONDS : now >= nextAt) {
      show(
          "best "
              + (Double.isNaN(progress.objective())
                  ? "none"
                  : Text.number(progress.objective(), 12))
              + "  bound "
              + Text.number(progress.bound(), 12)
              + "  nodes "
              + progress.nodes()
              + " done, "
              + progress.openNodes()
              + " open  "
              + Math.round(10 * now) / 10.0
              + " s",
          now);
    }
  }

  private void show(String line, double now) {
    shownAt = now;
    if (session.terminal && !verbose) {
      session.live(line);
      nextAt = now + LIVE_SECONDS;
    } else {
      session.note(line);
      nextAt = now + Math.max(PLAIN_SECONDS, now / 10);
    }
  }
}
