package io.bcm.cli;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.cli.text.Text;
import io.bcm.exact.ExactProgress;
import io.bcm.problems.SearchProgress;
import org.jspecify.annotations.Nullable;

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

  private @Nullable SearchProgress latest;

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
        standing()
            + "epoch "
            + progress.epoch()
            + "  rank "
            + progress.rank()
            + (latest == null || verbose ? "  value " + Text.number(progress.value(), 9) : "")
            + "  gap ~"
            + Text.number(progress.estimatedGap(), 2)
            + "  "
            + Math.round(10 * now) / 10.0
            + " s";
    nextEpoch = progress.epoch() + 1 + progress.epoch() / 4;
    show(line, now);
  }

  void onSearch(SearchProgress progress) {
    double now = session.seconds();
    boolean due = verbose ? now >= shownAt + VERBOSE_SECONDS : now >= nextAt;
    latest = progress;
    if (due && progress.stage() != SearchProgress.Stage.RELAXATION) {
      String doing =
          progress instanceof ExactProgress tree && progress.stage() == SearchProgress.Stage.TREE
              ? "nodes " + tree.nodes() + " done, " + tree.openNodes() + " open"
              : progress.stage() == SearchProgress.Stage.TIGHTER_BOUND
                  ? "tightening the bound"
                  : "searching";
      show(standing() + doing + "  " + Math.round(10 * now) / 10.0 + " s", now);
    }
  }

  /** Returns the best assignment's objective and the best bound, if the problem has assignments. */
  private String standing() {
    return latest == null
        ? ""
        : "best "
            + (Double.isNaN(latest.objective()) ? "none" : Text.number(latest.objective(), 12))
            + "  bound "
            + Text.number(latest.bound(), 12)
            + "  ";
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
