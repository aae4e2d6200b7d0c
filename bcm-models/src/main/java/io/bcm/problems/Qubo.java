package io.bcm.problems;

import io.bcm.api.Constraint;
import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.Sense;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.LinearRow;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.internal.model.QuadraticTerms;
import io.bcm.problems.internal.model.RowScaling;
import io.bcm.problems.internal.model.Rows;
import io.bcm.problems.internal.model.StatedRow;
import io.bcm.problems.internal.model.Tables;
import io.bcm.problems.internal.model.Terms;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Optimize a quadratic function of 0/1 variables (QUBO) or of ±1 spins (Ising), with or without
 * linear constraints.
 */
public final class Qubo extends BinaryProblem {
  /** The two values that the variables take. In an assignment, true is 1. */
  public enum Domain {
    /** 0 and 1. */
    BINARY,
    /** −1 and 1. */
    SPIN
  }

  /** Linear terms are on the diagonal; a product's coefficient is shared by its two positions. */
  private final StoredMatrix terms;

  private final Domain domain;
  private final double offset;
  private final SdpProblem relaxation;
  private final List<LinearRow> rows;
  private final List<StatedRow> stated;

  /** Present if this is the program of a graphical model. */
  private final @Nullable Tables tables;

  private Qubo(
      List<String> names,
      StoredMatrix terms,
      Domain domain,
      double offset,
      SdpProblem relaxation,
      List<LinearRow> rows,
      List<StatedRow> stated,
      @Nullable Tables tables) {

    super(names);
    this.tables = tables;
    this.stated = stated;
    this.rows = rows;
    this.terms = terms;
    this.domain = domain;
    this.offset = offset;
    this.relaxation = relaxation;
  }

  /** Starts a problem that is given term by term, and minimized. */
  public static Builder builder(Domain domain) {
    return new Builder(domain);
  }

  /**
   * Returns the problem of minimizing xᵀQx over 0/1 variables that are named by their index from 0.
   */
  public static Qubo of(CostMatrix q) {
    return of(q, Names.numbered(0, q.size()));
  }

  /** Returns the problem of minimizing xᵀQx over 0/1 variables, with a distinct name for each. */
  public static Qubo of(CostMatrix q, List<String> names) {
    return of(q, names, Domain.BINARY, 0);
  }

  /**
   * Returns the problem of minimizing xᵀQx + offset over a domain, with a distinct name for each
   * variable. Over spins, the diagonal of Q adds a constant.
   *
   * @since 1.1.0
   */
  public static Qubo of(CostMatrix q, List<String> names, Domain domain, double offset) {
    Require.that(Double.isFinite(offset), "the offset is " + offset);
    StoredMatrix terms = Rows.explicit((StoredMatrix) q);
    List<String> checked = Names.checked(names, q.size());
    if (Objects.requireNonNull(domain, "domain") == Domain.BINARY) {
      return ofTerms(checked, terms, domain, offset);
    }
    Sum constant = new Sum();
    constant.add(offset);
    for (double square : terms.diagonal) {
      constant.add(square);
    }
    return ofTerms(
        checked, terms.scaledWithDiagonal(1, new double[q.size()]), domain, constant.value());
  }

  /** With x = (1 + s)/2, and the linear terms as products with one more spin. */
  private static Qubo ofTerms(
      List<String> names, StoredMatrix terms, Domain domain, double offset) {
    int size = terms.size();
    Rows products = new Rows(terms);
    boolean binary = domain == Domain.BINARY;
    double[] last = new double[size + 1];
    Sum constant = new Sum();
    constant.add(offset);
    for (int row = 0; row < size; row++) {
      double sum = products.sum(row);
      last[row] = binary ? (sum + terms.diagonal[row]) / 4 : terms.diagonal[row] / 2;
      constant.add(binary ? sum / 4 + terms.diagonal[row] / 2 : 0);
    }
    last[size] = constant.value();
    return new Qubo(
        names,
        terms,
        domain,
        offset,
        SdpProblem.minimize(Rows.bordered(terms, binary ? 0.25 : 1, new double[size], last)),
        List.of(),
        List.of(),
        null);
  }

  /** Returns this problem with the given sense. */
  public Qubo withSense(Sense sense) {
    return new Qubo(
        names(),
        terms,
        domain,
        offset,
        relaxation.withSense(sense),
        rows,
        stated,
        sense == Sense.MINIMIZE ? tables : null);
  }

  /** Returns the program that has a variable for each label of some tables. */
  static Qubo of(Tables tables, List<String> names) {
    return ofTerms(names, tables.toMatrix(), Domain.BINARY, tables.offset)
        .subjectTo(tables.toRows(), tables);
  }

  private Qubo subjectTo(List<StatedRow> stated, @Nullable Tables source) {
    List<LinearRow> strict = new ArrayList<>();
    List<Constraint> lifted = new ArrayList<>();
    for (StatedRow constraint : stated) {
      RowScaling scaling = new RowScaling(constraint);
      strict.add(scaling.strict());
      scaling.relaxed().ifPresent(row -> lifted.add(row.lifted(names().size())));
    }
    return new Qubo(
        names(),
        terms,
        domain,
        offset,
        relaxation.withConstraints(lifted),
        List.copyOf(strict),
        List.copyOf(stated),
        source);
  }

  /**
   * Returns the linear constraints as they were given, in their order.
   *
   * @since 1.2.0
   */
  public List<QuboConstraint> constraints() {
    return stated.stream().map(row -> new QuboConstraint(row, names())).toList();
  }

  @Override
  List<LinearRow> rows() {
    return rows;
  }

  /** Returns the values that the variables take. */
  public Domain domain() {
    return domain;
  }

  @Override
  Terms terms() {
    return new QuadraticTerms(terms, domain == Domain.SPIN, offset, tables);
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }

  /** Collects terms, which add up, and variables, in the order in which they are first named. */
  public static final class Builder {
    private final Domain domain;
    private final Names.Table names = new Names.Table();
    private final Pairs terms = new Pairs();
    private final List<StatedRow> constraints = new ArrayList<>();
    private double offset;

    private Builder(Domain domain) {
      this.domain = Objects.requireNonNull(domain, "domain");
    }

    /** Adds a constant. */
    public Builder addOffset(double constant) {
      Require.that(Double.isFinite(offset + constant), "the offset is " + (offset + constant));
      offset += constant;
      return this;
    }

    /** Adds coefficient · variable. */
    public Builder addLinear(String variable, double coefficient) {
      return add(variable, variable, coefficient);
    }

    /** Adds coefficient · first · second. */
    public Builder addQuadratic(String first, String second, double coefficient) {
      if (!first.equals(second)) {
        return add(first, second, coefficient / 2);
      }
      return domain == Domain.BINARY
          ? addLinear(first, coefficient)
          : addLinear(first, 0).addOffset(coefficient);
    }

    private Builder add(String first, String second, double value) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException("a coefficient of " + first + " is " + value);
      }
      terms.add(names.indexOf(first), names.indexOf(second), value, 0);
      return this;
    }

    /**
     * Requires that Σ coefficient · variable equals a value.
     *
     * @since 1.1.0
     */
    public Builder addEqual(Map<String, ? extends Number> terms, double value) {
      return addBetween(terms, value, value);
    }

    /**
     * Requires that Σ coefficient · variable is at most a value.
     *
     * @since 1.1.0
     */
    public Builder addAtMost(Map<String, ? extends Number> terms, double upper) {
      return addBetween(terms, Double.NEGATIVE_INFINITY, upper);
    }

    /**
     * Requires that Σ coefficient · variable is at least a value.
     *
     * @since 1.1.0
     */
    public Builder addAtLeast(Map<String, ? extends Number> terms, double lower) {
      return addBetween(terms, lower, Double.POSITIVE_INFINITY);
    }

    /**
     * Requires that exactly one of some distinct variables is 1.
     *
     * @since 1.1.0
     */
    public Builder addExactlyOneOf(Collection<String> variables) {
      Map<String, Integer> ones = new HashMap<>();
      for (String variable : variables) {
        Require.that(
            ones.put(variable, 1) == null, "the variable " + variable + " is listed twice");
      }
      return addEqual(ones, domain == Domain.BINARY ? 1 : 2 - ones.size());
    }

    /**
     * Requires that Σ coefficient · variable is from a lower to an upper end. Variables that are
     * new come in the order of their names, since a map may have none.
     *
     * @since 1.1.0
     */
    public Builder addBetween(Map<String, ? extends Number> terms, double lower, double upper) {
      return addBetween("", terms, lower, upper);
    }

    /**
     * Does the same, and gives the constraint a name for messages and {@link Qubo#constraints}.
     *
     * @since 1.2.0
     */
    public Builder addBetween(
        String name, Map<String, ? extends Number> terms, double lower, double upper) {
      Require.that(
          !Double.isNaN(lower) && !Double.isNaN(upper), "a constraint's right-hand side is NaN");
      SortedMap<String, Double> sorted = new TreeMap<>();
      terms.forEach((variable, coefficient) -> sorted.put(variable, coefficient.doubleValue()));
      sorted.forEach(
          (variable, coefficient) ->
              Require.that(
                  Double.isFinite(coefficient),
                  "a coefficient of " + variable + " is " + coefficient));
      sorted.keySet().forEach(names::indexOf);
      sorted.values().removeIf(coefficient -> coefficient == 0);
      double[] coefficients = sorted.values().stream().mapToDouble(Double::doubleValue).toArray();
      int[] variables = sorted.keySet().stream().mapToInt(names::indexOf).toArray();
      constraints.add(
          new StatedRow(name, variables, coefficients, lower, upper, domain == Domain.SPIN));
      return this;
    }

    /** Returns the problem, which must have a variable. */
    public Qubo build() {
      Require.that(names.size() > 0, "a QUBO needs a variable");
      Qubo free = ofTerms(names.toList(), terms.sum(names.size()), domain, offset);
      return constraints.isEmpty() ? free : free.subjectTo(constraints, null);
    }
  }
}
