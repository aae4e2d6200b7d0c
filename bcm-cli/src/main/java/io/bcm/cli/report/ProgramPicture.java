package io.bcm.cli.report;

import io.bcm.cli.text.Text;
import io.bcm.problems.Qubo;
import io.bcm.problems.QuboConstraint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  private record Load(String name, QuboConstraint row, double sum) {
    double slack() {
      return Math.max(0, Math.min(sum - row.lower(), row.upper() - sum));
    }

    /** Returns the slack as a share of the numbers around it. */
    double looseness() {
      return slack() == 0 ? 0 : slack() / (Math.abs(sum) + slack());
    }

    boolean isEquation() {
      return row.lower() == row.upper();
    }

    /** Returns whether it says "exactly one of", if its variables are 0 or 1. */
    boolean isChoice() {
      return isEquation()
          && row.upper() == 1
          && row.terms().values().stream().allMatch(coefficient -> coefficient == 1);
    }

    String ends() {
      return isEquation()
          ? "= " + Text.number(row.upper(), 10)
          : !Double.isFinite(row.lower())
              ? "≤ " + Text.number(row.upper(), 10)
              : !Double.isFinite(row.upper())
                  ? "≥ " + Text.number(row.lower(), 10)
                  : Text.number(row.lower(), 10) + " to " + Text.number(row.upper(), 10);
    }
  }

  static String of(Qubo program, IntPredicate isTrue) {
    boolean[] values = new boolean[program.names().size()];
    Set<String> chosen = new HashSet<>();
    for (int variable = 0; variable < values.length; variable++) {
      values[variable] = isTrue.test(variable);
      if (values[variable]) {
        chosen.add(program.names().get(variable));
      }
    }
    List<Load> choices = new ArrayList<>();
    List<Load> others = new ArrayList<>();
    int number = 0;
    for (QuboConstraint row : program.constraints()) {
      number++;
      Load load =
          new Load(
              row.name().isEmpty() ? "constraint " + number : row.name(), row, row.sumAt(values));
      if (program.domain() == Qubo.Domain.BINARY && load.isChoice()) {
        choices.add(load);
      } else if (Double.isFinite(load.slack())) {
        others.add(load);
      }
    }
    return (choices.isEmpty() ? truths(program.names(), isTrue) : choices(choices, chosen))
        + slacks(others);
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

  private static String choices(List<Load> choices, Set<String> trueVariables) {
    int shown = Math.min(MOST_CHOICES, choices.size());
    StringBuilder list = new StringBuilder();
    for (Load choice : choices.subList(0, shown)) {
      String chosen =
          choice.row.terms().keySet().stream()
              .filter(trueVariables::contains)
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
        .sorted(Comparator.comparing(Load::isEquation).thenComparingDouble(Load::looseness))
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
