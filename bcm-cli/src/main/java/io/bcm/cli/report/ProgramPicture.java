package io.bcm.cli.report;

import io.bcm.cli.text.Text;
import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.RowScaling;
import io.bcm.problems.internal.pipeline.ProblemAccess;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Shows the values of variables, and for a program its choices and how much room its constraints
 * have left.
 */
final class ProgramPicture {
  private static final int MOST_CELLS = 2000;
  private static final int MOST_CHOICES = 200;
  private static final int MOST_CONSTRAINTS = 30;

  /** Up to so many variables are named in their cells. */
  private static final int MOST_NAMED = 120;

  private ProgramPicture() {}

  /** A constraint at the answer. Its slack is the distance to the nearer end. */
  private record Load(String name, RowScaling row, double sum) {
    double slack() {
      return Math.max(0, Math.min(sum - row.givenLower, row.givenUpper - sum));
    }

    /** Returns the slack as a share of the numbers around it. */
    double looseness() {
      return slack() == 0 ? 0 : slack() / (Math.abs(sum) + slack());
    }

    String ends() {
      return row.givenLower == row.givenUpper
          ? "= " + Text.number(row.givenUpper, 10)
          : !Double.isFinite(row.givenLower)
              ? "≤ " + Text.number(row.givenUpper, 10)
              : !Double.isFinite(row.givenUpper)
                  ? "≥ " + Text.number(row.givenLower, 10)
                  : Text.number(row.givenLower, 10) + " to " + Text.number(row.givenUpper, 10);
    }
  }

  static String of(Qubo program, IntPredicate isTrue) {
    List<RowScaling> rows = ProblemAccess.get().statedRowsOf(program);
    List<Load> loads =
        IntStream.range(0, rows.size())
            .mapToObj(
                k ->
                    new Load(
                        rows.get(k).name.isEmpty() ? "constraint " + (k + 1) : rows.get(k).name,
                        rows.get(k),
                        rows.get(k).sumAt(isTrue)))
            .filter(load -> Double.isFinite(load.slack()))
            .toList();
    List<Load> choices = loads.stream().filter(load -> load.row.isChoice()).toList();
    return (choices.isEmpty()
            ? truths(program.names(), isTrue)
            : choices(choices, program.names(), isTrue))
        + slacks(loads.stream().filter(load -> !load.row.isChoice()).toList());
  }

  static String truths(List<String> names, IntPredicate isTrue) {
    return cells(
        names,
        variable -> isTrue.test(variable) ? "c0" : "off",
        variable -> "",
        "The "
            + IntStream.range(0, names.size()).filter(isTrue).count()
            + " blue variables are 1, or true.");
  }

  static String labels(List<String> names, IntUnaryOperator labelOf) {
    return cells(
        names,
        variable -> Html.colour(labelOf.applyAsInt(variable)),
        variable -> ": " + labelOf.applyAsInt(variable),
        "Each cell is a variable, in the colour of its label.");
  }

  private static String cells(
      List<String> names, IntFunction<String> colour, IntFunction<String> suffix, String caption) {
    int shown = Math.min(MOST_CELLS, names.size());
    StringBuilder cells = new StringBuilder();
    for (int variable = 0; variable < shown; variable++) {
      String name = Html.name(names.get(variable)) + suffix.apply(variable);
      cells.append(
          "<span class='"
              + colour.apply(variable)
              + (shown <= MOST_NAMED ? "'>" + name : "' title='" + name + "'>")
              + "</span>");
    }
    return Html.section(
        "The variables",
        "<div class='cells'>" + cells + "</div>",
        caption + Html.firstOf(shown, names.size(), "variables"));
  }

  private static String choices(List<Load> choices, List<String> names, IntPredicate isTrue) {
    int shown = Math.min(MOST_CHOICES, choices.size());
    StringBuilder list = new StringBuilder();
    for (Load choice : choices.subList(0, shown)) {
      String chosen =
          Arrays.stream(choice.row.variables)
              .filter(isTrue)
              .mapToObj(names::get)
              .findFirst()
              .orElse("");
      list.append(
          "<div><small>" + Html.name(choice.name) + "</small>" + Html.name(chosen) + "</div>");
    }
    return Html.section(
        "The choices",
        "<div class='choices'>" + list + "</div>",
        "Each constraint of the form “exactly one of”, with the variable that it chose."
            + Html.firstOf(shown, choices.size(), "choices"));
  }

  private static String slacks(List<Load> loads) {
    StringBuilder table =
        new StringBuilder(
            "<tr><th>Constraint</th><th>Value</th><th>Limit</th><th colspan='2'>Slack</th></tr>");
    loads.stream()
        .sorted(
            Comparator.comparing((Load load) -> load.row.givenLower == load.row.givenUpper)
                .thenComparingDouble(Load::looseness))
        .limit(MOST_CONSTRAINTS)
        .forEach(
            load ->
                table.append(
                    "<tr><td>"
                        + Html.name(load.name)
                        + "</td><td>"
                        + Text.number(load.sum, 10)
                        + "</td><td>"
                        + load.ends()
                        + "</td><td>"
                        + Text.number(load.slack(), 8)
                        + "</td><td class='bar'><div><div style='width:"
                        + Math.round(100 * (1 - load.looseness()))
                        + "%'></div></div></td></tr>"));
    return loads.isEmpty()
        ? ""
        : Html.section(
            "The constraints",
            "<table class='slacks'>" + table + "</table>",
            "The tightest inequalities come first. A full bar has no slack."
                + Html.firstOf(
                    Math.min(MOST_CONSTRAINTS, loads.size()), loads.size(), "constraints"));
  }
}
