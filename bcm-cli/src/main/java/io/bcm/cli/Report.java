package io.bcm.cli;

import io.bcm.api.Factor;
import io.bcm.api.SdpResult;
import io.bcm.cli.Chart.Axis;
import io.bcm.exact.ExactResult;
import io.bcm.problems.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;

/** The answer and the course of the solve as one HTML page, with no script and nothing to fetch. */
final class Report {
  private static final int MOST_POINTS = 2000;

  /** More names than this on a side are no longer read by eye. */
  private static final int MOST_NAMES = 100;

  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 1000px; margin: 2em auto; padding: 0 1em }
      h1 { font-size: 1.5em; overflow-wrap: anywhere } h2 { font-size: 1em; margin: 0 }
      td { overflow-wrap: anywhere } th { text-align: left; padding-right: 1.5em; vertical-align: top; white-space: nowrap }
      main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(380px, 100%), 1fr)); gap: 2em; margin-top: 2em }
      figure { margin: 0 } figcaption, text { color: #566070; fill: #566070; font-size: 12px }
      .grid { stroke: #e3e6eb } polyline { fill: none; stroke-width: 2 }
      polyline.one { stroke: #1f6fc5 } polyline.two { stroke: #d9730d; stroke-dasharray: 5 4 }
      circle { opacity: .65 } circle.one { fill: #1f6fc5 } circle.two { fill: #d9730d }
      </style>
      """;

  private Report() {}

  static String render(String title, Task task, Answer answer, Summary summary, Trace trace) {
    Map<String, String> rows = new LinkedHashMap<>();
    rows.put("Input", task.size() + " (" + task.format + ")");
    rows.putAll(summary.rows());
    if (task instanceof BinaryTask && answer.missing().isEmpty()) {
      rows.put("Set to 1", namesOn(true, task, answer));
      rows.put("The others", namesOn(false, task, answer));
    }
    rows.put(
        answer.exact() == null ? "Solve" : "Plain solve",
        Text.number(answer.result().effort().elapsed().toNanos() / 1e9, 2)
            + " s  ("
            + summary.effort()
            + ")");
    if (!task.warnings.isEmpty()) {
      rows.put("Warnings", String.join("; ", task.warnings));
    }
    StringBuilder page =
        new StringBuilder(
            HEAD
                + "<title>bcm "
                + Text.html(title)
                + "</title></head><body><h1>bcm "
                + Text.html(title)
                + "</h1><table>");
    rows.forEach(
        (label, text) ->
            page.append("<tr><th>")
                .append(label)
                .append("</th><td>")
                .append(Text.html(text))
                .append("</td></tr>\n"));
    EigenDecompositionSymmetric spectrum = spectrum(answer.result().factor());
    return page
        + "</table><main>\n"
        + bounds(
            answer,
            trace.answers.stream()
                .filter(sample -> sample.stage() == SearchProgress.Stage.TREE)
                .toList())
        + course(answer.result(), trace)
        + spectrumFigure(spectrum)
        + view(task, answer, spectrum)
        + "</main></body></html>\n";
  }

  private static String namesOn(boolean side, Task task, Answer answer) {
    List<String> names = task.names();
    int[] items =
        IntStream.range(0, names.size())
            .filter(k -> (answer.part().applyAsInt(k) == 1) == side)
            .toArray();
    String listed =
        Arrays.stream(items)
            .limit(MOST_NAMES)
            .mapToObj(names::get)
            .collect(Collectors.joining(", "));
    return items.length > MOST_NAMES
        ? listed + " and " + (items.length - MOST_NAMES) + " more; --output writes all"
        : items.length == 0 ? "none" : listed;
  }

  private static String bounds(Answer answer, List<SearchProgress> samples) {
    ExactResult exact = answer.exact();
    if (exact == null) {
      return "";
    }
    double end = samples.isEmpty() ? 0 : samples.get(samples.size() - 1).elapsed().toNanos() / 1e9;
    double[] times = series(samples, sample -> sample.elapsed().toNanos() / 1e9, end);
    double[] found = series(samples, SearchProgress::objective, answer.objective());
    double[] bounds = series(samples, SearchProgress::bound, exact.bound());
    return new Chart(
            new Axis(false, 0, 0, end),
            new Axis(false, 0, found[0], answer.objective(), bounds[0], exact.bound()))
        .line(times, found, "one")
        .line(times, bounds, "two")
        .figure(
            "Branch and bound",
            "seconds",
            "The best assignment, and the bound on it (dashed). They meet at a proof.");
  }

  private static double[] series(
      List<SearchProgress> samples, ToDoubleFunction<SearchProgress> measure, double last) {
    return DoubleStream.concat(samples.stream().mapToDouble(measure), DoubleStream.of(last))
        .toArray();
  }

  private static String course(SdpResult result, Trace trace) {
    List<Trace.Sample> samples = new ArrayList<>(trace.samples);
    double end = result.effort().elapsed().toNanos() / 1e9;
    samples.add(new Trace.Sample(end, result.value(), result.gap(), result.factor().rank()));
    double[] times = samples.stream().mapToDouble(Trace.Sample::seconds).toArray();
    double[] values = samples.stream().mapToDouble(Trace.Sample::value).toArray();
    double[] gaps = samples.stream().mapToDouble(Trace.Sample::gap).toArray();
    double[] ranks = samples.stream().mapToDouble(Trace.Sample::rank).toArray();
    Axis time = new Axis(false, 0, 0, end);
    return new Chart(time, new Axis(false, 0, values[0], result.value(), result.bound()))
            .line(times, values, "one")
            .line(new double[] {0, end}, new double[] {result.bound(), result.bound()}, "two")
            .figure(
                "Value",
                "seconds",
                "The relaxation's value, and the final bound (dashed)."
                    + (result.infeasibility().isPresent()
                        ? " The value can pass the bound while the constraints are missed."
                        : ""))
        + new Chart(time, new Axis(true, 1, gaps))
            .line(times, gaps, "one")
            .dot(end, result.gap(), "two", "final gap")
            .figure(
                "Gap",
                "seconds",
                "An estimate during the solve; the dot is the true gap at the end.")
        + new Chart(time, new Axis(false, 1, 0, 1.1 * result.factor().rank()))
            .line(times, ranks, "one")
            .figure(
                "Rank",
                "seconds",
                "The factor's columns. More are added when the bound shows that they are needed.");
  }

  /** Returns the eigenpairs of σᵀσ over its trace, the largest first. */
  private static EigenDecompositionSymmetric spectrum(Factor factor) {
    double[][] gram = new double[factor.rank()][factor.rank()];
    for (int row = 0; row < factor.rows(); row++) {
      double[] entries = factor.row(row);
      for (int a = 0; a < entries.length; a++) {
        for (int b = 0; b < entries.length; b++) {
          gram[a][b] += entries[a] * entries[b];
        }
      }
    }
    RealMatrix matrix = new Array2DRowRealMatrix(gram, false);
    return new EigenDecompositionSymmetric(matrix.scalarMultiply(1 / matrix.getTrace()));
  }

  private static String spectrumFigure(EigenDecompositionSymmetric spectrum) {
    double[] shares =
        Arrays.stream(spectrum.getEigenvalues()).map(share -> Math.max(1e-12, share)).toArray();
    Chart chart = new Chart(new Axis(false, 1, 0, shares.length), new Axis(true, 1, shares));
    for (int k = 0; k < shares.length; k++) {
      chart.dot(k + 1, shares[k], "one", Text.number(shares[k], 3));
    }
    return chart.figure(
        "Spectrum",
        "eigenvalue number",
        "The eigenvalues of X as shares of its trace. A drop marks the optimum's rank.");
  }

  private static String view(Task task, Answer answer, EigenDecompositionSymmetric spectrum) {
    Factor factor = answer.result().factor();
    List<String> names = task.names();
    int shown = Math.min(MOST_POINTS, names.size());
    int[] items = new int[shown];
    double[] xs = new double[shown];
    double[] ys = new double[shown];
    SplittableRandom random = new SplittableRandom(1);
    for (int k = 0; k < shown; k++) {
      items[k] =
          (int) random.nextLong((long) k * names.size() / shown, (k + 1L) * names.size() / shown);
      RealVector row =
          new ArrayRealVector(factor.row(items[k] * task.relaxation.blockSize()), false);
      xs[k] = row.dotProduct(spectrum.getEigenvector(0));
      ys[k] = factor.rank() > 1 ? row.dotProduct(spectrum.getEigenvector(1)) : 0;
    }
    double reach =
        IntStream.range(0, shown).mapToDouble(k -> Math.hypot(xs[k], ys[k])).max().orElse(1)
            * (1 - 1e-9);
    Axis axis = new Axis(false, 0, -reach, reach);
    Chart chart = new Chart(axis, axis);
    for (int k = 0; k < shown; k++) {
      chart.dot(
          xs[k],
          ys[k],
          answer.part().applyAsInt(items[k]) % 2 == 1 ? "two" : "one",
          names.get(items[k]));
    }
    return chart.figure(
        "View",
        "first principal axis",
        (shown < names.size() ? "A sample of " + shown + " of the " : "The ")
            + names.size()
            + " vectors on the two principal axes"
            + (task instanceof BinaryTask ? ", orange for 1" : "")
            + ". Point at one for its name.");
  }
}
