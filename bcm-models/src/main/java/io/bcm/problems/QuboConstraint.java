package io.bcm.problems;

import io.bcm.problems.internal.model.BinaryModel;
import io.bcm.problems.internal.model.Names;
import io.bcm.problems.internal.model.StatedRow;
import java.util.List;
import java.util.Map;

/**
 * A constraint lower ≤ Σ coefficient · variable ≤ upper of a {@link Qubo}, in the numbers in which
 * it was given. Immutable.
 *
 * @since 1.2.0
 */
public final class QuboConstraint {
  private final StatedRow row;
  private final List<String> names;

  QuboConstraint(StatedRow row, List<String> names) {
    this.row = row;
    this.names = names;
  }

  /** Returns the name, which is empty if it was given none. */
  public String name() {
    return row.name;
  }

  /** Returns the coefficients that are not 0, by their variables' names. */
  public Map<String, Double> terms() {
    return Names.mapOf(
        Names.of(row.variables.length, term -> names.get(row.variables[term])),
        term -> row.coefficients[term]);
  }

  /** Returns the least sum that is allowed, or −∞. */
  public double lower() {
    return row.lower;
  }

  /** Returns the greatest sum that is allowed, or ∞. */
  public double upper() {
    return row.upper;
  }

  /**
   * Returns Σ coefficient · variable, for values in the order of {@link Qubo#names}. Doubles are
   * not decimals, so at a feasible assignment it may pass an end in its last digit, as 0.1 + 0.2
   * passes 0.3.
   */
  public double sumAt(boolean[] assignment) {
    BinaryModel.requireOneValueEach(assignment, names.size());
    return row.sumAt(assignment);
  }

  @Override
  public String toString() {
    return "QuboConstraint["
        + (row.name.isEmpty() ? "" : row.name + ": ")
        + terms()
        + " from "
        + row.lower
        + " to "
        + row.upper
        + "]";
  }
}
