package io.bcm.problems.internal.model;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.StoredMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * A binary problem as the stages of a solve see it. An <i>assignment</i> has a value for each
 * variable. <i>Spins</i> have one for each row of the cost: the variables', and then perhaps one
 * that stands for true. A <i>value</i> is an objective times the sign, and so is maximized.
 */
public final class BinaryModel {
  public final int variables;
  public final int sign;

  /** The plain relaxation of the user's own terms. */
  public final SdpProblem relaxation;

  /** The objective is sᵀ · cost · s, for spins s of ±1 that keep the hard clauses. */
  public final StoredMatrix cost;

  public final Terms terms;

  /** The linear constraints, in the user's order. */
  public final List<LinearRow> constraints;

  public final HardClauses hardClauses;

  /** The most that a term loses here, or ∞ if the terms are the user's own. */
  public final double cap;

  public final Span span;

  public BinaryModel(
      int variables,
      SdpProblem relaxation,
      Terms terms,
      List<LinearRow> constraints,
      HardClauses hardClauses) {
    this(
        variables,
        relaxation,
        (StoredMatrix) relaxation.cost(),
        terms,
        constraints,
        hardClauses,
        Double.POSITIVE_INFINITY);
  }

  private BinaryModel(
      int variables,
      SdpProblem relaxation,
      StoredMatrix cost,
      Terms terms,
      List<LinearRow> constraints,
      HardClauses hardClauses,
      double cap) {
    this.variables = variables;
    this.relaxation = relaxation;
    this.cost = cost;
    this.terms = terms;
    this.constraints = constraints;
    this.hardClauses = hardClauses;
    this.cap = cap;
    sign = relaxation.sense().sign();
    span = terms.span(sign);
  }

  /** Returns the model in which no term loses more than a cap, which a hard clause loses too. */
  public BinaryModel cappedAt(double most) {
    Terms capped = new CappedTerms(terms, sign, most);
    return new BinaryModel(
        variables, relaxation, matrixOf(capped, most), capped, constraints, hardClauses, most);
  }

  /** Returns a cost in which breaking a hard clause never pays. The relaxation's is milder. */
  public StoredMatrix strictCost() {
    if (hardClauses.clauses().size() == 0 || cap < Double.POSITIVE_INFINITY) {
      return cost;
    }
    return matrixOf(terms, span.ceiling() > 0 ? 2 * span.ceiling() : 1);
  }

  private StoredMatrix matrixOf(Terms summed, double penalty) {
    TermMatrix matrix = new TermMatrix(variables, cost.size(), summed.constant());
    summed.forEach(matrix);
    new ClauseTerms(hardClauses.clauses(), 0)
        .forEach(
            (first, second, broken, inside, outside) ->
                matrix.term(first, second, broken, -sign * penalty, 0));
    return matrix.toMatrix();
  }

  /** Returns the first constraint whose ends no assignment can keep, if there is one. */
  public OptionalInt impossibleConstraint() {
    for (int k = 0; k < constraints.size(); k++) {
      if (constraints.get(k).isImpossible()) {
        return OptionalInt.of(k);
      }
    }
    return OptionalInt.empty();
  }

  /** Returns the constraints that rule out some assignment. */
  public List<LinearRow> bindingConstraints() {
    List<LinearRow> binding = new ArrayList<>();
    for (LinearRow row : constraints) {
      if (!row.isRedundant()) {
        binding.add(row);
      }
    }
    return binding;
  }

  /** Returns those, and the hard clauses as further rows. */
  public List<LinearRow> allRows() {
    List<LinearRow> rows = bindingConstraints();
    rows.addAll(hardClauses.asRows());
    return rows;
  }

  public static void requireOneValueEach(boolean[] assignment, int variables) {
    Require.that(
        assignment.length == variables,
        "there are " + assignment.length + " values for " + variables + " variables");
  }

  public double valueOf(boolean[] assignment) {
    return sign * terms.objective(assignment);
  }

  /** Returns whether spins keep the constraints and the hard clauses. */
  public boolean admits(boolean[] spins) {
    boolean[] assignment = assignmentOf(spins);
    return LinearRow.allHold(constraints, assignment) && hardClauses.violations(assignment) == 0;
  }

  public boolean[] spinsOf(boolean[] assignment) {
    boolean[] spins = Arrays.copyOf(assignment, cost.size());
    Arrays.fill(spins, assignment.length, spins.length, true);
    return spins;
  }

  /**
   * Flipping all spins changes nothing, so the extra spin is made true, or else the first false.
   */
  public boolean[] assignmentOf(boolean[] spins) {
    boolean truth = spins.length > variables ? spins[variables] : !spins[0];
    boolean[] assignment = new boolean[variables];
    for (int k = 0; k < variables; k++) {
      assignment[k] = spins[k] == truth;
    }
    return assignment;
  }
}
