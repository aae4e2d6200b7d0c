package io.bcm.cli.report;

import io.bcm.api.Factor;
import io.bcm.api.SdpProblem;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.Phases;
import io.bcm.problems.Qubo;
import io.bcm.problems.Synchronization;
import io.bcm.problems.WeightedGraph;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/** An answer as one HTML page, with no script and nothing to fetch. */
public final class Report {
  private static final int MOST_POINTS = 2000;
  private static final int MOST_NAMES = 1500;
  private static final int LONGEST_ROW = 4000;

  /**
   * What the page shows of an answer.
   *
   * @param source what the input held
   * @param value a variable's side, part, label or angle; absent if there is no assignment
   * @param objective the last one, or the relaxation's value if there is no other
   */
  public record Shown(
      Object source,
      List<String> names,
      Optional<IntToDoubleFunction> value,
      Factor factor,
      double objective,
      double bound) {}

  private Report() {}

  /** Takes the rows of the summary that the page opens with, and the others. */
  public static String render(
      String title,
      Map<String, String> headline,
      Map<String, String> details,
      Shown shown,
      Trace trace)
      throws IOException {
    StringBuilder page =
        new StringBuilder(
            """
        <!DOCTYPE html>
        <html lang="en"><head><meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """);
    page.append(
        "<title>bcm "
            + Html.text(title)
            + "</title><style>"
            + style()
            + "</style></head><body><h1>bcm "
            + Html.text(title)
            + "</h1><div class='tiles'>");
    headline.forEach(
        (label, text) -> {
          String[] parts = Html.text(text).split(" {2}", 2);
          page.append(
              "<div><small>"
                  + label
                  + "</small><b>"
                  + parts[0]
                  + "</b>"
                  + (parts.length > 1
                      ? "<small>" + parts[1].replaceAll("[()]", "") + "</small>"
                      : "")
                  + "</div>");
        });
    page.append("</div><p>" + Html.text(details.getOrDefault("Status", "")) + "</p>\n")
        .append(shown.value.map(value -> picture(shown, value)).orElse(""))
        .append(headline.isEmpty() ? "" : trace.plot(shown.objective, shown.bound))
        .append(shown.value.map(value -> names(shown, value)).orElse(""))
        .append("<section><h2>Details</h2><table>");
    details.forEach(
        (label, text) ->
            page.append(
                "<tr><th>"
                    + label
                    + "</th><td>"
                    + Html.text(text.substring(0, Math.min(text.length(), LONGEST_ROW)))
                    + "</td></tr>\n"));
    return page + "</table></section></body></html>\n";
  }

  private static String style() throws IOException {
    try (InputStream in = Objects.requireNonNull(Report.class.getResourceAsStream("report.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private static String picture(Shown shown, IntToDoubleFunction value) {
    IntUnaryOperator label = variable -> (int) value.applyAsDouble(variable);
    IntPredicate isTrue = variable -> label.applyAsInt(variable) == 1;
    if (shown.source instanceof WeightedGraph graph) {
      return GraphPicture.of(graph, label, shown.factor);
    } else if (shown.source instanceof Qubo program) {
      return ProgramPicture.of(program, isTrue);
    } else if (shown.source instanceof Max2Sat) {
      return ProgramPicture.truths(shown.names, isTrue);
    } else if (shown.source instanceof GraphicalModel) {
      return ProgramPicture.labels(shown.names, label);
    } else if (shown.source instanceof SdpProblem) {
      Projection projection = new Projection(shown.factor);
      return scatter(
          shown,
          row -> projection.of(row, 0),
          row -> projection.of(row, 1),
          "The factor",
          "first principal axis",
          "Each row's vector, on the two axes along which they spread most.");
    }
    boolean isSpatial = shown.source instanceof Synchronization poses && poses.dimension() == 3;
    return scatter(
        shown,
        variable -> variable,
        variable -> Math.toDegrees(value.applyAsDouble(variable)),
        "The angles",
        "place in the input",
        isSpatial
            ? "The degrees by which each pose is turned, about its own axis."
            : "Each angle in degrees.");
  }

  private static String scatter(
      Shown shown,
      IntToDoubleFunction x,
      IntToDoubleFunction y,
      String title,
      String horizontalLabel,
      String caption) {
    int[] items = Projection.sample(shown.names.size(), MOST_POINTS);
    double[] xs = Arrays.stream(items).mapToDouble(x).toArray();
    double[] ys = Arrays.stream(items).mapToDouble(y).toArray();
    Chart chart = new Chart(new Chart.Axis(xs), new Chart.Axis(ys));
    for (int k = 0; k < items.length; k++) {
      chart.dot(xs[k], ys[k], shown.names.get(items[k]));
    }
    return chart.section(
        title,
        horizontalLabel,
        caption
            + " Point at one for its name."
            + Html.firstOf(items.length, shown.names.size(), "points"));
  }

  /** Lists the names by their values, unless those are angles or vectors. */
  private static String names(Shown shown, IntToDoubleFunction value) {
    if (shown.source instanceof SdpProblem
        || shown.source instanceof Phases
        || shown.source instanceof Synchronization) {
      return "";
    }
    int listed = Math.min(MOST_NAMES, shown.names.size());
    Map<Integer, StringJoiner> byValue = new TreeMap<>();
    for (int variable = 0; variable < listed; variable++) {
      byValue
          .computeIfAbsent((int) value.applyAsDouble(variable), label -> new StringJoiner(", "))
          .add(Html.name(shown.names.get(variable)));
    }
    boolean isGraph = shown.source instanceof WeightedGraph;
    boolean onSpins = shown.source instanceof Qubo program && program.domain() == Qubo.Domain.SPIN;
    StringBuilder table = new StringBuilder();
    byValue.forEach(
        (label, names) ->
            table.append(
                "<tr><th>"
                    + (isGraph ? "<i class='" + Html.colour(label) + "'></i>Part " : "Set to ")
                    + (onSpins ? 2 * label - 1 : label)
                    + "</th><td>"
                    + names
                    + "</td></tr>"));
    return "<details><summary>Names</summary><table>"
        + table
        + "</table><p class='caption'>"
        + Html.firstOf(listed, shown.names.size(), "names")
        + " --output writes all of them.</p></details>\n";
  }
}
