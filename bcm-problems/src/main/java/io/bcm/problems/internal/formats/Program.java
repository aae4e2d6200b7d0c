package io.bcm.problems.internal.formats;

import io.bcm.api.Sense;
import io.bcm.api.internal.Require;
import io.bcm.problems.Qubo;
import io.bcm.problems.internal.Names;
import io.bcm.problems.internal.Pairs;
import io.bcm.problems.internal.text.Lines;
import io.bcm.problems.io.InputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * An optimization model as LP and QPLIB files state it, before it is known to be a binary program.
 */
final class Program {
  private final OpenFile file;
  private final List<Variable> variables = new ArrayList<>();
  private final Pairs products = new Pairs();
  private double constant;
  private Sense sense = Sense.MINIMIZE;

  /** The values that a variable may take within its bounds. */
  enum Kind {
    CONTINUOUS,
    INTEGER,
    BINARY
  }

  /** A variable, with its coefficient in the objective. */
  static final class Variable {
    final int line;
    String name;
    Kind kind = Kind.CONTINUOUS;
    double lower;
    double upper = Double.POSITIVE_INFINITY;
    double coefficient;

    private Variable(String name, int line) {
      this.name = name;
      this.line = line;
    }

    /** Writers carry the objective's constant on a continuous variable that is fixed. */
    private boolean isConstant() {
      return kind != Kind.BINARY && lower == upper && Double.isFinite(lower);
    }

    private boolean isBinary() {
      return kind == Kind.BINARY || (kind == Kind.INTEGER && lower > -1 && upper < 2);
    }
  }

  Program(OpenFile file) {
    this.file = file;
  }

  /** Adds a continuous variable from 0 up, and returns its index. */
  int addVariable(String name, int line) {
    Require.order(variables.size() + 1);
    variables.add(new Variable(name, line));
    return variables.size() - 1;
  }

  Variable variable(int index) {
    return variables.get(index);
  }

  void addProduct(int first, int second, double coefficient, int line) {
    products.add(first, second, coefficient, line);
  }

  void addConstant(double value) {
    constant += value;
  }

  void setSense(Sense sense) {
    this.sense = sense;
  }

  InputException refuseConstraint(String name, int line) {
    return file.error(
        line,
        "found the constraint "
            + Lines.quote(name)
            + ", but only programs without constraints can be solved");
  }

  Qubo toQubo() throws InputException {
    Names.checked(variables.stream().map(variable -> variable.name).toList(), variables.size());
    Qubo.Builder qubo = Qubo.builder(Qubo.Domain.BINARY).addOffset(constant);
    for (Variable variable : variables) {
      if (variable.isConstant()) {
        qubo.addOffset(variable.coefficient * variable.lower);
      } else {
        requireBinary(variable);
        qubo.addLinear(variable.name, variable.coefficient);
      }
    }
    for (int term = 0; term < products.size(); term++) {
      addTo(
          qubo,
          variable(products.first(term)),
          variable(products.second(term)),
          products.value(term));
    }
    return qubo.build().withSense(sense);
  }

  private void requireBinary(Variable variable) throws InputException {
    if (!variable.isBinary()) {
      throw file.error(
          variable.line,
          "the variable "
              + Lines.quote(variable.name)
              + " is "
              + variable.kind.name().toLowerCase(Locale.ROOT)
              + ", expected a binary one");
    } else if (variable.lower > 0 || variable.upper < 1) {
      throw refuseConstraint("bounds of " + variable.name, variable.line);
    }
  }

  private static void addTo(
      Qubo.Builder qubo, Variable first, Variable second, double coefficient) {
    if (first.isConstant() && second.isConstant()) {
      qubo.addOffset(coefficient * first.lower * second.lower);
    } else if (first.isConstant()) {
      qubo.addLinear(second.name, coefficient * first.lower);
    } else if (second.isConstant()) {
      qubo.addLinear(first.name, coefficient * second.lower);
    } else {
      qubo.addQuadratic(first.name, second.name, coefficient);
    }
  }
}
