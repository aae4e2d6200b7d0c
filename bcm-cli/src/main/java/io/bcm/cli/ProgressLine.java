package io.bcm.cli;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;

/** One live line on a terminal, and elsewhere plain lines that come ever more rarely. */
final class ProgressLine implements SolveListener {
  private static final double LIVE_SECONDS = 0.15;
  private static final double PLAIN_SECONDS = 5;

  private final Session session;
  private final boolean verbose;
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
    if (session.terminal && !verbose) {
      session.live(line);
      nextAt = now + LIVE_SECONDS;
    } else {
      session.note(line);
      nextAt = now + Math.max(PLAIN_SECONDS, now / 10);
    }
  }
}
