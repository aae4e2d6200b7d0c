package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Decimals;
import io.bcm.problems.io.internal.text.Lines;
import io.bcm.problems.io.internal.text.Numbers;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads an LP file. The objective's products stand in brackets, which are halved. */
final class LpParser {
  /** CPLEX and Gurobi take a bound of this size for none. */
  private static final double INFINITE = 1e20;

  private final OpenFile file;
  private final LpTokens tokens;
  private final Program program;

  LpParser(OpenFile file) throws IOException {
    this.file = file;
    tokens = new LpTokens(file);
    program = new Program(file);
  }

  Program parse() throws IOException {
    if (!tokens.keyword().isObjective()) {
      throw tokens.unexpected("'Minimize' or 'Maximize'");
    }
    program.setSense(tokens.keyword() == LpSection.MAXIMIZE ? Sense.MAXIMIZE : Sense.MINIMIZE);
    tokens.take();
    readObjective();
    for (LpSection section = tokens.section();
        section != LpSection.END;
        section = tokens.section()) {
      switch (section) {
        case CONSTRAINTS -> readConstraints();
        case BOUNDS -> readBounds();
        case BINARIES -> readKinds(Program.Kind.BINARY);
        case GENERALS -> readKinds(Program.Kind.INTEGER);
        case UNSUPPORTED -> refuseUnlessEmpty();
        default -> throw tokens.unexpected("a further section or 'End'");
      }
    }
    tokens.take();
    if (!tokens.isOver()) {
      throw tokens.unexpected("the end of the file after 'End'");
    }
    program.addConstant(tokens.constant);
    return program;
  }

  private Optional<String> readLabel() throws IOException {
    Optional<String> label = tokens.isLabel() ? Optional.of(tokens.take()) : Optional.empty();
    if (label.isPresent()) {
      tokens.take();
    }
    return label;
  }

  private void readObjective() throws IOException {
    readLabel();
    for (boolean first = true; !tokens.isAtSection(); first = false) {
      double sign = readSigns(first);
      if (tokens.accept("[")) {
        readBracket(sign / 2, program::addProduct);
        if (!tokens.accept("/")) {
          throw tokens.unexpected("'/ 2' after the objective's brackets");
        }
        readTwo("2, the only divisor of the format");
        continue;
      }
      boolean numbered = tokens.isNumber();
      double coefficient = sign * (numbered ? tokens.takeNumber() : 1);
      if (numbered && !tokens.isName()) {
        program.addConstant(coefficient);
      } else {
        program.variable(readVariable()).coefficient += coefficient;
      }
    }
  }

  private double readSigns(boolean optional) throws IOException {
    if (!optional && !tokens.is("+") && !tokens.is("-")) {
      throw tokens.unexpected(
          tokens.is("*") || tokens.is("^")
              ? "products only within [ ] / 2"
              : "'+' or '-' before the next term");
    }
    return tokens.takeSigns();
  }

  private void readBracket(double factor, Program.Products products) throws IOException {
    for (boolean first = true; !tokens.accept("]"); first = false) {
      int line = tokens.line();
      double coefficient =
          factor * readSigns(first) * (tokens.isNumber() ? tokens.takeNumber() : 1);
      int left = readVariable();
      if (tokens.accept("^")) {
        readTwo("the exponent 2");
        products.addProduct(left, left, coefficient, line);
      } else if (tokens.accept("*")) {
        products.addProduct(left, readVariable(), coefficient, line);
      } else {
        throw tokens.unexpected("'*' or '^', since the brackets hold only products");
      }
    }
  }

  private void readTwo(String expected) throws IOException {
    if (!tokens.isNumber() || Numbers.of(tokens.text()) != 2) {
      throw tokens.unexpected(expected);
    }
    tokens.take();
  }

  private int readVariable() throws IOException {
    if (!tokens.isName()) {
      throw tokens.unexpected("a variable");
    }
    int line = tokens.line();
    return program.indexOf(tokens.take(), line);
  }

  private void readConstraints() throws IOException {
    tokens.take();
    if (!tokens.startsLine()
        && (tokens.is("to")
            || tokens.is("that")
            || tokens.is("constraints")
            || tokens.is("cuts"))) {
      tokens.take();
      tokens.accept(":");
    }
    while (!tokens.isAtSection()) {
      readConstraint();
    }
  }

  /** A constraint is "terms relation number", perhaps after "number relation". */
  private void readConstraint() throws IOException {
    int line = tokens.line();
    Program.Row row = program.addRow();
    row.name = readLabel().orElse("");
    String name = row.name.isEmpty() ? "a constraint" : "the constraint " + Lines.quote(row.name);
    boolean numbered = !isRelation();
    double constant = readTerms(row);
    int relation = readRelation();
    if (row.isEmpty() && numbered) {
      setEnd(row, -relation, constant);
      constant = readTerms(row);
      if (isRelation()) {
        setEnd(row, readRelation(), readEnd());
      }
    } else {
      setEnd(row, relation, readEnd());
    }
    row.moveToLimits(constant);
    if (tokens.is("-") && !tokens.startsLine()) {
      throw file.error(
          line,
          "found an indicator or further terms after the limit of "
              + name
              + ", expected a linear constraint with one number on its right");
    } else if (!tokens.isOver() && !tokens.startsLine() && !tokens.isLabel()) {
      throw tokens.unexpected("the end of " + name + " after its right-hand side");
    }
  }

  private static void setEnd(Program.Row row, int relation, double end) {
    row.lower = relation >= 0 ? end : row.lower;
    row.upper = relation <= 0 ? end : row.upper;
  }

  /**
   * Adds terms up to a relation or the next constraint, and returns the sum of the constants among
   * them.
   */
  private double readTerms(Program.Row row) throws IOException {
    double constant = 0;
    for (boolean first = true;
        !isRelation() && (first || tokens.is("+") || tokens.is("-") || !tokens.startsLine());
        first = false) {
      double sign = readSigns(first);
      if (tokens.accept("[")) {
        readBracket(sign, row::addProduct);
        continue;
      }
      boolean numbered = tokens.isNumber();
      double coefficient = sign * (numbered ? tokens.takeNumber() : 1);
      if (numbered && !tokens.isName()) {
        constant = Decimals.sum(constant, coefficient);
      } else {
        row.add(readVariable(), coefficient);
      }
    }
    return constant;
  }

  /** A bound is "x free", or has a number on either side of the variable, or on both. */
  private void readBounds() throws IOException {
    tokens.take();
    while (!tokens.isAtSection()) {
      boolean fromLeft = !tokens.isName() || isInfinity();
      double left = fromLeft ? readEnd() : 0;
      int leftRelation = fromLeft ? readRelation() : 0;
      Program.Variable variable = program.variable(readVariable());
      if (fromLeft) {
        bound(variable, -leftRelation, left);
      }
      if (!fromLeft && tokens.accept("free")) {
        variable.lower = Double.NEGATIVE_INFINITY;
        variable.upper = Double.POSITIVE_INFINITY;
      } else if (!fromLeft || isRelation()) {
        bound(variable, readRelation(), readEnd());
      }
    }
  }

  private static void bound(Program.Variable variable, int relation, double end) {
    variable.lower = relation >= 0 ? end : variable.lower;
    variable.upper = relation <= 0 ? end : variable.upper;
  }

  private boolean isInfinity() {
    return tokens.is("inf") || tokens.is("infinity");
  }

  private double readEnd() throws IOException {
    double sign = tokens.takeSigns();
    double size =
        tokens.accept("inf") || tokens.accept("infinity") ? INFINITE : tokens.takeNumber();
    return sign * (size >= INFINITE ? Double.POSITIVE_INFINITY : size);
  }

  private boolean isRelation() {
    return List.of("<", "<=", "=<", "=", "==", ">", ">=", "=>").contains(tokens.text());
  }

  /** Returns −1 for at most, 0 for equal, and 1 for at least. */
  private int readRelation() throws IOException {
    if (!isRelation()) {
      throw tokens.unexpected("'<=', '=' or '>='");
    }
    String relation = tokens.take();
    return relation.contains("<") ? -1 : relation.contains(">") ? 1 : 0;
  }

  private void readKinds(Program.Kind kind) throws IOException {
    tokens.take();
    if (!tokens.startsLine() && tokens.is("constraints")) {
      throw file.error(tokens.line(), "found general constraints, which cannot be solved");
    }
    while (!tokens.isAtSection() || isUndeclaredVariable()) {
      Program.Variable variable =
          program.variable(tokens.isAtSection() ? program.find(tokens.take()) : readVariable());
      variable.kind = variable.kind == Program.Kind.BINARY ? variable.kind : kind;
    }
  }

  /** PuLP lists one name a line, also those that are keywords. */
  private boolean isUndeclaredVariable() {
    int index = program.find(tokens.text());
    return index >= 0
        && program.variable(index).kind == Program.Kind.CONTINUOUS
        && tokens.hasNext();
  }

  /** Writers list every section, also those that hold nothing. */
  private void refuseUnlessEmpty() throws IOException {
    int line = tokens.line();
    String section = tokens.take();
    if (!tokens.startsLine() && tokens.accept("-")) {
      section += "-" + tokens.take();
    }
    if (!tokens.isAtSection()) {
      throw file.error(
          line,
          "found "
              + Lines.quote(tokens.text())
              + " in the section "
              + Lines.quote(section)
              + ", which cannot be solved");
    }
  }
}
