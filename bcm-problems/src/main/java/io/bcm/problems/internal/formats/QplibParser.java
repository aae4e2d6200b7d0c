package io.bcm.problems.internal.formats;

import io.bcm.api.Sense;
import io.bcm.problems.internal.text.Fields;
import io.bcm.problems.internal.text.Lines;
import io.bcm.problems.io.InputException;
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

  /** Takes the value of one variable. */
  private interface Setter {
    void set(Program.Variable variable, double value);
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
    if (constrained && count("constraints") > 0) {
      throw program.refuseConstraint("c1", lines.number());
    }
    readObjective(type.charAt(0) != 'L');
    if (constrained) {
      skipEmptyConstraints(type.charAt(2) != 'L');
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
    readVector("linear coefficient", (variable, value) -> variable.coefficient = value);
    next(1, "the objective's constant");
    program.addConstant(lines.real(0, "the objective's constant"));
  }

  private void skipEmptyConstraints(boolean quadratic) throws IOException {
    for (int section = quadratic ? 0 : 1; section < 2; section++) {
      expectNone("terms of constraints");
    }
    next(1, "the value of infinity");
    for (int side = 0; side < 2; side++) {
      next(1, "the default side of a constraint");
      expectNone("sides of constraints");
    }
  }

  private void readBounds(boolean mixed) throws IOException {
    readVector("lower bound", (variable, value) -> variable.lower = value);
    readVector("upper bound", (variable, value) -> variable.upper = value);
    if (mixed) {
      readVector(
          "variable type",
          (variable, value) ->
              variable.kind =
                  value == 2
                      ? Program.Kind.BINARY
                      : value == 1 ? Program.Kind.INTEGER : Program.Kind.CONTINUOUS);
    }
  }

  /** The names come last, after a starting point that is of no use here. */
  private void readNames(boolean constrained) throws IOException {
    readVector("starting value", (variable, value) -> {});
    if (constrained) {
      next(1, "the default starting multiplier");
      expectNone("starting multipliers");
    }
    readVector("starting dual value", (variable, value) -> {});
    for (int name = count("names of variables"); name > 0; name--) {
      next(2, "a variable and its name");
      program.variable(variable(0)).name = lines.text(1);
    }
    expectNone("names of constraints");
    lines.expectEnd(COMMENTS, "names");
  }

  /** Reads a default, then the number of exceptions, then those. */
  private void readVector(String what, Setter setter) throws IOException {
    next(1, "the default " + what);
    double usual = number(0, "the default " + what);
    for (int index = 0; index < variables; index++) {
      setter.set(program.variable(index), usual);
    }
    for (int entry = count("other " + what + "s"); entry > 0; entry--) {
      next(2, "a variable and its " + what);
      setter.set(program.variable(variable(0)), number(1, "a " + what));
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

  private void expectNone(String what) throws IOException {
    if (count(what) > 0) {
      throw lines.unexpected(0, "0 " + what);
    }
  }

  /** A further number is no note: it shows that a count above was wrong. */
  private void next(int fields, String what) throws IOException {
    lines.expectData(COMMENTS, what);
    if (lines.splitAtRuns(Fields.NUMBERS) < fields || !Double.isNaN(lines.value(fields))) {
      throw lines.unexpected(what);
    }
  }
}
