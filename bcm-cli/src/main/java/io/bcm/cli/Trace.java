package io.bcm.cli;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.problems.SearchProgress;
import java.util.ArrayList;
import java.util.List;

/** Keeps a bounded sample of a solve's course for the report. */
final class Trace implements SolveListener {
  /** Each sample of the answer is this many times as late as the one before. */
  private static final double SAMPLE_GROWTH = 1.02;

  final List<Sample> samples = new ArrayList<>();
  final List<SearchProgress> answers = new ArrayList<>();
  private long nextEpoch;

  /** The state at one moment. */
  record Sample(double seconds, double value, double gap, int rank) {}

  @Override
  public void onProgress(Progress progress) {
    if (progress.epoch() >= nextEpoch
        || progress.rank() != samples.get(samples.size() - 1).rank()) {
      samples.add(
          new Sample(
              progress.elapsed().toNanos() / 1e9,
              progress.value(),
              progress.estimatedGap(),
              progress.rank()));
      nextEpoch = progress.epoch() + 1 + progress.epoch() / 50;
    }
  }

  void add(SearchProgress progress) {
    SearchProgress last = answers.isEmpty() ? null : answers.get(answers.size() - 1);
    if (last == null
        || last.stage() != progress.stage()
        || progress.elapsed().toNanos() > SAMPLE_GROWTH * last.elapsed().toNanos()) {
      answers.add(progress);
    }
  }
}
