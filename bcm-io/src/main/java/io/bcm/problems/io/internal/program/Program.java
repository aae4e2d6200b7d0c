package io.bcm.problems.io.internal.program;

import io.bcm.api.Sense;
import io.bcm.api.internal.Require;
import io.bcm.problems.Qubo;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.internal.format.OpenFile;
import io.bcm.problems.io.internal.text.Decimals;
import io.bcm.problems.io.internal.text.Lines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An optimization model as LP, MPS, OPB and QPLIB files state it, before it is known to be a binary
 * program.
 */
final class Program {
  private final OpenFile file;
  private final List<Variable> variables = new ArrayList<>();
  private final Map<String, Integer> indices = new HashMap<>();
  private final Pairs products = new Pairs();
  private final List<Row> rows = new ArrayList<>();
  private double constant;
  private Sense sense = Sense.MINIMIZE;

  /** The objective or a constraint. */
  @FunctionalInterface
  interface Products {
    void addProduct(int first, int second, double coefficient, int line);
  }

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

    /** The constraints and products that it is in. */
    private int uses;

    private boolean inEquation;

    private Variable(String name, int line) {
      this.name = name;
      this.line = line;
    }

    /** Writers carry the objective's constant on a continuous variable that is fixed. */
    private boolean isConstant() {
      return !isBinary()
          && lower == upper
          && Double.isFinite(lower)
          && (kind == Kind.CONTINUOUS || lower == Math.rint(lower));
    }

    /**
     * CPLEX and GLPK write a range as an equation with such a variable. A misspelt name has no
     * upper bound.
     */
    private boolean isRange() {
      return kind == Kind.CONTINUOUS
          && uses == 1
          && inEquation
          && coefficient == 0
          && lower <= upper
          && Double.isFinite(upper - lower);
    }

    private boolean isFreeInObjective() {
      return kind == Kind.CONTINUOUS
          && uses == 1
          && coefficient != 0
          && lower == Double.NEGATIVE_INFINITY
          && upper == Double.POSITIVE_INFINITY;
    }

    private boolean isUndeclared() {
      return kind == Kind.CONTINUOUS && lower == 0 && upper == Double.POSITIVE_INFINITY;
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

  /** Returns the index of a variable, which is added if it is new. */
  int indexOf(String name, int line) {
    return indices.computeIfAbsent(name, added -> addVariable(added, line));
  }

  /** Returns the index of a variable that {@link #indexOf} has met, or −1. */
  int find(String name) {
    return indices.getOrDefault(name, -1);
  }

  Variable variable(int index) {
    return variables.get(index);
  }

  void addProduct(int first, int second, double coefficient, int line) {
    products.add(first, second, coefficient, line);
    variable(first).uses += 2;
    variable(second).uses += 2;
  }

  void addConstant(double value) {
    constant = Decimals.sum(constant, value);
  }

  void setSense(Sense sense) {
    this.sense = sense;
  }

  /**
   * Multiplies the objective. A negative factor turns the sense round, so the best assignment
   * stays.
   */
  void scaleObjective(double factor) {
    constant = Decimals.product(constant, factor);
    variables.forEach(
        variable -> variable.coefficient = Decimals.product(variable.coefficient, factor));
    for (int term = 0; term < products.size(); term++) {
      products.setValue(term, Decimals.product(products.value(term), factor));
    }
    sense = (factor < 0) == (sense == Sense.MINIMIZE) ? Sense.MAXIMIZE : Sense.MINIMIZE;
  }

  /** A constraint. Its linear terms add up by the variables' indices. */
  static final class Row {
    final Map<Integer, Double> terms = new LinkedHashMap<>();
    String name = "";
    private @Nullable Pairs products;
    double lower = Double.NEGATIVE_INFINITY;
    double upper = Double.POSITIVE_INFINITY;

    void add(int variable, double coefficient) {
      terms.merge(variable, coefficient, Decimals::sum);
    }

    boolean isEmpty() {
      return terms.isEmpty() && products == null;
    }

    void addProduct(int first, int second, double coefficient, int line) {
      products = products == null ? new Pairs() : products;
      products.add(first, second, coefficient, line);
    }

    /** Takes a constant on the left side over to the limits. */
    void moveToLimits(double constant) {
      lower = Decimals.sum(lower, -constant);
      upper = Decimals.sum(upper, -constant);
    }
  }

  Row addRow() {
    rows.add(new Row());
    return rows.get(rows.size() - 1);
  }

  Row row(int index) {
    return rows.get(index);
  }

  Qubo toQubo() throws InputException {
    Names.checked(variables.stream().map(variable -> variable.name).toList(), variables.size());
    rows.removeIf(this::becomesBounds);
    countUses();
    rows.removeIf(this::becomesObjective);
    for (Row row : rows) {
      if (row.products != null) {
        throw file.error(
            row.products.line(0),
            "found products in "
                + (row.name.isEmpty() ? "a constraint" : "the constraint " + Lines.quote(row.name))
                + ", expected a linear one");
      }
    }
    Qubo.Builder qubo = Qubo.builder(Qubo.Domain.BINARY).addOffset(constant);
    List<String> ranges = new ArrayList<>();
    for (Variable variable : variables) {
      if (variable.isConstant()) {
        qubo.addOffset(variable.coefficient * variable.lower);
      } else if (variable.isBinary()) {
        qubo.addLinear(variable.name, variable.coefficient);
      } else if (variable.isRange()) {
        ranges.add(variable.name);
      } else {
        throw file.error(
            variable.line,
            "the variable "
                + Lines.quote(variable.name)
                + " is "
                + variable.kind.name().toLowerCase(Locale.ROOT)
                + ", expected a binary one"
                + (variable.isUndeclared()
                    ? "; it is declared nowhere, so check its spelling"
                    : ""));
      }
    }
    if (!ranges.isEmpty()) {
      file.warn(
          "continuous variables that only turn an equation into a range are left out of the answer: "
              + ranges.size()
              + ", the first being "
              + Lines.quote(ranges.get(0)));
    }
    for (int term = 0; term < products.size(); term++) {
      addTo(
          qubo,
          variable(products.first(term)),
          variable(products.second(term)),
          products.value(term));
    }
    rows.forEach(row -> addTo(qubo, row));
    for (Variable variable : variables) {
      if (variable.isBinary() && (variable.lower > 0 || variable.upper < 1)) {
        qubo.addBetween(
            "bounds of " + variable.name, Map.of(variable.name, 1), variable.lower, variable.upper);
      }
    }
    return qubo.build().withSense(sense);
  }

  /**
   * A constraint on one variable that is not declared binary only bounds it, as Pyomo's fixes its
   * constant.
   */
  private boolean becomesBounds(Row row) {
    if (row.terms.size() != 1 || row.products != null) {
      return false;
    }
    Map.Entry<Integer, Double> term = row.terms.entrySet().iterator().next();
    Variable variable = variable(term.getKey());
    double coefficient = term.getValue();
    if (variable.kind == Kind.BINARY || coefficient == 0) {
      return false;
    }
    variable.lower =
        Math.max(
            variable.lower,
            Decimals.quotient(coefficient > 0 ? row.lower : row.upper, coefficient));
    variable.upper =
        Math.min(
            variable.upper,
            Decimals.quotient(coefficient > 0 ? row.upper : row.lower, coefficient));
    return true;
  }

  private void countUses() {
    for (Row row : rows) {
      for (int index : row.terms.keySet()) {
        variable(index).uses++;
        variable(index).inEquation = row.lower == row.upper;
      }
      for (int term = 0; row.products != null && term < row.products.size(); term++) {
        variable(row.products.first(term)).uses += 2;
        variable(row.products.second(term)).uses += 2;
      }
    }
  }

  /**
   * SCIP writes a quadratic objective as a free variable that one row bounds. The objective pushes
   * that variable against the row's end, so the rest of the row can take its place.
   */
  private boolean becomesObjective(Row row) {
    Map.Entry<Integer, Double> bounded =
        row.terms.entrySet().stream()
            .filter(term -> term.getValue() != 0 && variable(term.getKey()).isFreeInObjective())
            .findFirst()
            .orElse(null);
    if (bounded == null) {
      return false;
    }
    Variable free = variable(bounded.getKey());
    double factor = Decimals.quotient(-free.coefficient, bounded.getValue());
    double end = sense.sign() * factor < 0 ? row.upper : row.lower;
    if (!Double.isFinite(end) || row.lower > row.upper) {
      return false;
    }
    addConstant(Decimals.product(-factor, end));
    row.terms.forEach(
        (index, coefficient) ->
            variable(index).coefficient =
                Decimals.sum(variable(index).coefficient, Decimals.product(factor, coefficient)));
    for (int term = 0; row.products != null && term < row.products.size(); term++) {
      addProduct(
          row.products.first(term),
          row.products.second(term),
          Decimals.product(factor, row.products.value(term)),
          row.products.line(term));
    }
    free.coefficient = 0;
    free.lower = 0;
    free.upper = 0;
    return true;
  }

  private void addTo(Qubo.Builder qubo, Row row) {
    Map<String, Double> terms = new HashMap<>();
    double lower = row.lower;
    double upper = row.upper;
    for (Map.Entry<Integer, Double> term : row.terms.entrySet()) {
      Variable variable = variable(term.getKey());
      double coefficient = term.getValue();
      if (variable.isBinary()) {
        terms.put(variable.name, coefficient);
      } else if (coefficient != 0) {
        double atLower = Decimals.product(coefficient, variable.lower);
        double atUpper = Decimals.product(coefficient, variable.upper);
        lower = Decimals.sum(lower, -Math.max(atLower, atUpper));
        upper = Decimals.sum(upper, -Math.min(atLower, atUpper));
      }
    }
    qubo.addBetween(row.name, terms, lower, upper);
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
