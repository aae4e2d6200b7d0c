package io.bcm.cli;

import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.problems.NoAssignmentException;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What a command found.
 *
 * @param label what the objective is called; empty if there is none
 * @param facts further JSON members
 * @param columns the CSV's header
 * @param cells a row of the CSV after its name
 * @param side the colour of a row in the report
 * @param none why there is no assignment, if there should be one
 */
record Answer(
    SdpResult result,
    String label,
    double objective,
    Map<String, Object> facts,
    String columns,
    IntFunction<String> cells,
    IntPredicate side,
    @Nullable NoAssignmentException none) {
  static final String OPTIMAL = "optimal";
  static final String OPTIMAL_FAILURE = "optimal_failure_probability";
  static final String VIOLATED = "violated_hard_clauses";

  Answer(
      SdpResult result,
      String label,
      double objective,
      Map<String, Object> facts,
      String columns,
      IntFunction<String> cells,
      IntPredicate side) {
    this(result, label, objective, facts, columns, cells, side, null);
  }

  static Answer without(SdpResult result, String label, NoAssignmentException none) {
    return new Answer(
        result, label, Double.NaN, Map.of(OPTIMAL, false), "", row -> "", row -> false, none);
  }

  /** Returns why there is no assignment, if there should be one. */
  Optional<String> missing() {
    return none == null ? Optional.empty() : Optional.ofNullable(none.getMessage());
  }

  boolean isInfeasible() {
    return result.termination() == Termination.INFEASIBLE || (none != null && none.isInfeasible());
  }
}
