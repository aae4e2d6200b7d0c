package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Fields;
import io.bcm.problems.io.internal.text.Lines;
import java.io.IOException;
import java.util.Locale;

/**
 * Reads a QPLIB file, whose type says which sections it has. Words after a line's values are notes.
 *
 * <p>An entry "i j v" of the objective adds v·x_i·x_j / 2, once. The format's paper speaks of one
 * triangle of a symmetric matrix, but the library's published solutions have this value.
 */
final class QplibParser {
  private static final String COMMENTS = "!%#";

  private final Lines lines;
  private final Program program;
  private int variables;
  private int constraints;

  /** Takes the value of one variable or constraint. */
  private interface Setter {
    void set(int index, double value);
  }

  QplibParser(OpenFile file) throws IOException {
    lines = file.lines();
    program = new Program(file);
  }

  Program parse() throws IOException {
    lines.expectData(COMMENTS, "the problem's name");
    next(1, "the problem's type");
    if (!QplibFormat.isType(lines.raw(0))) {
      throw lines.unexpected(0, "the problem's type, such as QBN");
    }
    String type = lines.raw(0).toUpperCase(Locale.ROOT);
    int typeLine = lines.number();
    readSense();
    next(1, "the number of variables");
    variables = lines.order(0, "variables");
    for (int index = 1; index <= variables; index++) {
      program.variable(program.addVariable("x" + index, typeLine)).kind = kindOf(type.charAt(1));
    }
    boolean constrained = "NB".indexOf(type.charAt(2)) < 0;
    constraints = constrained ? count("constraints") : 0;
    for (int row = 0; row < constraints; row++) {
      program.addRow();
    }
    readObjective(type.charAt(0) != 'L');
    if (constrained) {
      readConstraints(type.charAt(2) != 'L');
    } else {
      next(1, "the value of infinity");
    }
    if (type.charAt(1) != 'B') {
      readBounds("MG".indexOf(type.charAt(1)) >= 0);
    }
    readNames(constrained);
    return program;
  }

  private static Program.Kind kindOf(char letter) {
    return letter == 'B'
        ? Program.Kind.BINARY
        : letter == 'I' ? Program.Kind.INTEGER : Program.Kind.CONTINUOUS;
  }

  private void readSense() throws IOException {
    next(1, "minimize or maximize");
    LpSection sense = LpSection.of(lines.raw(0));
    if (!sense.isObjective()) {
      throw lines.unexpected(0, "minimize or maximize");
    }
    program.setSense(sense == LpSection.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE);
  }

  private void readObjective(boolean quadratic) throws IOException {
    for (int term = quadratic ? count("quadratic terms") : 0; term > 0; term--) {
      next(3, "two variables and a coefficient");
      program.addProduct(
          variable(0), variable(1), lines.real(2, "a coefficient") / 2, lines.number());
    }
    readVector(
        "linear coefficient",
        variables,
        (index, value) -> program.variable(index).coefficient = value);
    next(1, "the objective's constant");
    program.addConstant(lines.real(0, "the objective's constant"));
  }

  private void readConstraints(boolean quadratic) throws IOException {
    for (int term = quadratic ? count("quadratic terms of constraints") : 0; term > 0; term--) {
      next(4, "a constraint, two variables and a coefficient");
      program
          .row(constraint())
          .addProduct(variable(1), variable(2), lines.real(3, "a coefficient") / 2, lines.number());
    }
    for (int term = count("linear terms of constraints"); term > 0; term--) {
      next(3, "a constraint, a variable and a coefficient");
      program.row(constraint()).add(variable(1), lines.real(2, "a coefficient"));
    }
    next(1, "the value of infinity");
    double infinity = number(0, "the value of infinity");
    readVector(
        "lower limit",
        constraints,
        (row, value) ->
            program.row(row).lower = value <= -infinity ? Double.NEGATIVE_INFINITY : value);
    readVector(
        "upper limit",
        constraints,
        (row, value) ->
            program.row(row).upper = value >= infinity ? Double.POSITIVE_INFINITY : value);
  }

  private int constraint() throws InputException {
    return lines.whole(0, "a constraint", 1, constraints) - 1;
  }

  private void readBounds(boolean mixed) throws IOException {
    readVector("lower bound", variables, (index, value) -> program.variable(index).lower = value);
    readVector("upper bound", variables, (index, value) -> program.variable(index).upper = value);
    if (mixed) {
      readVector(
          "variable type",
          variables,
          (index, value) ->
              program.variable(index).kind =
                  value == 2
                      ? Program.Kind.BINARY
                      : value == 1 ? Program.Kind.INTEGER : Program.Kind.CONTINUOUS);
    }
  }

  /** The names come last, after a starting point that is of no use here. */
  private void readNames(boolean constrained) throws IOException {
    readVector("starting value", variables, (index, value) -> {});
    if (constrained) {
      readVector("starting multiplier", constraints, (row, value) -> {});
    }
    readVector("starting dual value", variables, (index, value) -> {});
    for (int name = count("names of variables"); name > 0; name--) {
      next(2, "a variable and its name");
      program.variable(variable(0)).name = lines.text(1);
    }
    for (int name = count("names of constraints"); name > 0; name--) {
      next(2, "a constraint and its name");
      program.row(constraint()).name = lines.text(1);
    }
    lines.expectEnd(COMMENTS, "names");
  }

  /** Reads a default, then the number of exceptions, then those. */
  private void readVector(String what, int length, Setter setter) throws IOException {
    next(1, "the default " + what);
    double usual = number(0, "the default " + what);
    for (int index = 0; index < length; index++) {
      setter.set(index, usual);
    }
    for (int entry = count("other " + what + "s"); entry > 0; entry--) {
      next(2, "an index and its " + what);
      setter.set(lines.whole(0, "an index", 1, length) - 1, number(1, "a " + what));
    }
  }

  /** The library's infinity is rounded up, beyond the largest double. */
  private double number(int field, String what) throws InputException {
    if (Double.isNaN(lines.value(field))) {
      throw lines.unexpected(field, what);
    }
    return lines.value(field);
  }

  private int variable(int field) throws InputException {
    return lines.whole(field, "a variable", 1, variables) - 1;
  }

  private int count(String what) throws IOException {
    next(1, "the number of " + what);
    return lines.entries(0, what);
  }

  /** A further number is no note: it shows that a count above was wrong. */
  private void next(int fields, String what) throws IOException {
    lines.expectData(COMMENTS, what);
    if (lines.splitAtRuns(Fields.NUMBERS) < fields || !Double.isNaN(lines.value(fields))) {
      throw lines.unexpected(what);
    }
  }
}
