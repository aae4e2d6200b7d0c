package io.bcm.cli;

import io.bcm.api.SdpResult;
import io.bcm.api.Termination;
import io.bcm.exact.ExactResult;
import io.bcm.problems.NoAssignmentException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a command found.
 *
 * @param label what the objective is called; empty if there is none
 * @param objectiveBound the best bound on it, from any stage
 * @param facts further JSON members
 * @param columns the CSV's header
 * @param cells a row of the CSV after its name
 * @param value a row's value, part or label
 * @param none why there is no assignment, if there should be one
 * @param exact what branch and bound found, if it ran
 */
record Answer(
    SdpResult result,
    String label,
    double objective,
    double objectiveBound,
    Map<String, Object> facts,
    String columns,
    IntFunction<String> cells,
    IntToDoubleFunction value,
    @Nullable String none,
    boolean contradictory,
    @Nullable ExactResult exact) {
  static final String OBJECTIVES = "objectives";
  static final String BOUND_NOTE = "bound_note";
  static final String PARTS = "parts";
  static final String OPTIMAL = "optimal";
  static final String OPTIMAL_FAILURE = "optimal_failure_probability";
  static final String VIOLATED = "violated_hard_clauses";

  Answer(
      SdpResult result,
      String label,
      double objective,
      double objectiveBound,
      Map<String, Object> facts,
      String columns,
      IntFunction<String> cells,
      IntToDoubleFunction value) {
    this(result, label, objective, objectiveBound, facts, columns, cells, value, null, false, null);
  }

  static Answer without(String label, NoAssignmentException none) {
    return new Answer(
        none.relaxation().orElseThrow(),
        label,
        Double.NaN,
        none.objectiveBound(),
        new TreeMap<>(Map.of(OPTIMAL, false, OBJECTIVES, List.of())),
        "",
        row -> "",
        row -> 0,
        none.getMessage(),
        none.isInfeasible(),
        null);
  }

  Answer after(@Nullable ExactResult search) {
    return new Answer(
        result,
        label,
        objective,
        objectiveBound,
        facts,
        columns,
        cells,
        value,
        none,
        contradictory,
        search);
  }

  /** Returns why there is no assignment, if there should be one. */
  Optional<String> missing() {
    return Optional.ofNullable(none);
  }

  int violatedClauses() {
    return facts.get(VIOLATED) instanceof Integer violated ? violated : 0;
  }

  boolean isInfeasible() {
    return contradictory || (exact == null && result.termination() == Termination.INFEASIBLE);
  }
}
