package io.bcm.cli.report;

import io.bcm.api.Progress;
import io.bcm.api.SolveListener;
import io.bcm.api.internal.BoundedProgress;
import io.bcm.problems.SearchProgress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/** Keeps a bounded sample of a solve's best answer and best bound, and plots it. */
public final class Trace implements SolveListener {
  /** Each sample is this many times as late as the one before. */
  private static final double SAMPLE_GROWTH = 1.03;

  /**
   * The plot reaches this many times the last distance beyond the last values, or else a share of
   * those.
   */
  private static final double REACH = 2;

  private static final double LEAST_REACH = 0.03;

  private final List<Sample> samples = new ArrayList<>();

  /** A stage's name is empty for a bare relaxation. */
  private record Sample(double seconds, double objective, double bound, String stage) {}

  /** Follows a relaxation that is all of the solve. */
  @Override
  public void onProgress(Progress progress) {
    if (isDue(progress.elapsed(), "")) {
      add(
          progress.elapsed(),
          progress.value(),
          progress instanceof BoundedProgress bounded ? bounded.bound() : Double.NaN,
          "");
    }
  }

  public void onSearch(SearchProgress progress) {
    String stage = progress.stage().name().toLowerCase(Locale.ROOT).replace('_', ' ');
    if (isDue(progress.elapsed(), stage)) {
      add(progress.elapsed(), progress.objective(), progress.bound(), stage);
    }
  }

  private boolean isDue(Duration elapsed, String stage) {
    Sample last = samples.isEmpty() ? null : samples.get(samples.size() - 1);
    return last == null
        || !last.stage.equals(stage)
        || elapsed.toNanos() / 1e9 > SAMPLE_GROWTH * last.seconds;
  }

  private void add(Duration elapsed, double objective, double bound, String stage) {
    samples.add(new Sample(elapsed.toNanos() / 1e9, objective, bound, stage));
  }

  /** Takes the values at the end. */
  String plot(double objective, double bound) {
    List<Sample> all = new ArrayList<>(samples);
    Sample last = all.isEmpty() ? new Sample(0, 0, 0, "") : all.get(all.size() - 1);
    double end = SAMPLE_GROWTH * last.seconds;
    all.add(new Sample(last.seconds, objective, bound, last.stage));
    all.add(new Sample(end, objective, bound, last.stage));
    double reach =
        Math.max(
            Double.isNaN(objective) ? 0 : REACH * Math.abs(bound - objective),
            LEAST_REACH * Math.abs(bound));
    double[] near =
        all.stream()
            .flatMapToDouble(sample -> DoubleStream.of(sample.objective, sample.bound))
            .map(value -> Math.max(bound - 1.5 * reach, Math.min(bound + 1.5 * reach, value)))
            .toArray();
    Chart chart = new Chart(new Chart.Axis(0, end), new Chart.Axis(near));
    for (int k = 0; k < all.size(); k++) {
      if (!all.get(k).stage.equals(k == 0 ? "" : all.get(k - 1).stage)) {
        chart.mark(all.get(k).seconds, all.get(k).stage);
      }
    }
    double[] times = all.stream().mapToDouble(Sample::seconds).toArray();
    chart.steps(times, all.stream().mapToDouble(Sample::bound).toArray(), "bound");
    chart.steps(times, all.stream().mapToDouble(Sample::objective).toArray(), "best");
    return chart.section(
        "The course of the solve",
        "seconds",
        (last.stage.isEmpty() ? "The relaxation's value" : "The best answer")
            + " in blue, and the best bound dashed in orange. Values far from the last ones are drawn at the edge.");
  }
}
