package io.bcm.problems;

import io.bcm.api.CostMatrix;
import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Memory;
import io.bcm.api.internal.Require;
import io.bcm.api.internal.Sum;
import io.bcm.problems.internal.model.ClauseTerms;
import io.bcm.problems.internal.model.HardClauses;
import io.bcm.problems.internal.model.InputLimits;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.Pairs;
import io.bcm.problems.internal.model.Terms;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * Satisfy soft clauses of the most weight, and all hard ones if that is possible. A clause has at
 * most two literals, written as in DIMACS: k is variable k, counted from 1, and −k its negation.
 */
public final class Max2Sat extends BinaryProblem {
  private final Pairs soft;
  private final Pairs hard;

  /** The weight of the clauses that are always true, and of all that can be. */
  private final double certainWeight;

  private final double totalWeight;
  private final int emptyHardClauses;
  private final SdpProblem relaxation;

  private Max2Sat(Builder builder) {
    super(Names.numbered(1, builder.variables));
    soft = builder.soft.copy();
    hard = builder.hard.copy();
    certainWeight = builder.certainWeight;
    emptyHardClauses = builder.emptyHardClauses;
    double[] stake = new double[builder.variables + 1];
    Sum total = new Sum();
    total.add(certainWeight);
    for (int clause = 0; clause < soft.size(); clause++) {
      total.add(soft.value(clause));
      stake[Math.abs(soft.first(clause))] += soft.value(clause);
      stake[Math.abs(soft.second(clause))] +=
          soft.first(clause) == soft.second(clause) ? 0 : soft.value(clause);
    }
    totalWeight = total.value();
    // Any penalty gives a true bound. A relaxed clause can count 9/8, so a huge one gives a useless
    // bound.
    relaxation =
        SdpProblem.maximize(
            cost(
                clause ->
                    Math.max(
                        stake[Math.abs(hard.first(clause))],
                        stake[Math.abs(hard.second(clause))])));
  }

  /**
   * Starts a problem. It has as many variables as the largest literal names, or as are declared.
   */
  public static Builder builder() {
    return new Builder();
  }

  private CostMatrix cost(IntToDoubleFunction penalty) {
    int truth = names().size();
    CostMatrix.Builder cost = CostMatrix.builder(truth + 1).add(truth, truth, totalWeight);
    for (int clause = 0; clause < soft.size(); clause++) {
      subtractViolation(cost, soft.first(clause), soft.second(clause), soft.value(clause));
    }
    for (int clause = 0; clause < hard.size(); clause++) {
      subtractViolation(
          cost, hard.first(clause), hard.second(clause), penalty.applyAsDouble(clause));
    }
    return cost.build();
  }

  /** The clause a ∨ b is violated by (1 − a)(1 − b)/4, with literals of ±1. */
  private void subtractViolation(CostMatrix.Builder cost, int a, int b, double weight) {
    int truth = names().size();
    double quarter = weight / 4;
    cost.add(truth, truth, -quarter)
        .add(Math.abs(a) - 1, truth, Integer.signum(a) * quarter)
        .add(Math.abs(b) - 1, truth, Integer.signum(b) * quarter)
        .add(Math.abs(a) - 1, Math.abs(b) - 1, -Integer.signum(a) * Integer.signum(b) * quarter);
  }

  @Override
  Terms terms() {
    return new ClauseTerms(soft, certainWeight);
  }

  @Override
  HardClauses hardClauses() {
    return new HardClauses(hard, emptyHardClauses);
  }

  @Override
  public SdpProblem relaxation() {
    return relaxation;
  }

  /** Collects clauses. A repeated literal counts once, and a clause with none is false. */
  public static final class Builder {
    private final Pairs soft = new Pairs();
    private final Pairs hard = new Pairs();
    private double certainWeight;
    private int emptyHardClauses;
    private int variables;

    private Builder() {}

    /** Makes sure that the variables from 1 to the given one exist. */
    public Builder declare(int lastVariable) {
      Require.order(lastVariable);
      variables = Math.max(variables, lastVariable);
      return this;
    }

    /** Adds a clause whose weight, which is not negative, counts if it is satisfied. */
    public Builder addSoft(double weight, int... literals) {
      Require.that(
          weight >= 0 && Double.isFinite(weight),
          "a clause's weight must be finite and not negative");
      if (!add(soft, weight, literals) && literals.length > 0) {
        certainWeight += weight;
      }
      return this;
    }

    /** Adds a clause that must hold. It does not count towards the objective. */
    public Builder addHard(int... literals) {
      add(hard, 0, literals);
      emptyHardClauses += literals.length == 0 ? 1 : 0;
      return this;
    }

    /** Returns false for a clause that is empty or always true, and so is not stored. */
    private boolean add(Pairs clauses, double weight, int[] literals) {
      Set<Integer> distinct = new LinkedHashSet<>();
      boolean tautology = false;
      for (int literal : literals) {
        Require.that(literal != 0, "0 is no literal");
        tautology |= distinct.contains(-literal);
        distinct.add(literal);
      }
      Require.that(
          tautology || distinct.size() <= 2,
          "found a clause of " + distinct.size() + " literals, expected at most 2");
      distinct.forEach(literal -> declare(Math.abs(literal)));
      if (tautology || distinct.isEmpty()) {
        return false;
      }
      List<Integer> kept = List.copyOf(distinct);
      clauses.add(kept.get(0), kept.get(kept.size() - 1), weight, 0);
      return true;
    }

    /** Returns the problem, which must have a variable. */
    public Max2Sat build() {
      Require.that(variables > 0, "a formula needs a variable");
      Memory.require(
          InputLimits.BYTES_PER_ROW * variables, "a formula of " + variables + " variables");
      return new Max2Sat(this);
    }
  }
}
