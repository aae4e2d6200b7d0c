package io.bcm.cli;

import io.bcm.api.SdpResult;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * What a command found.
 *
 * @param label what the objective is called; empty if there is none
 * @param facts further JSON members
 * @param columns the CSV's header
 * @param cells a row of the CSV after its name
 * @param side the colour of a row in the report
 */
record Answer(
    SdpResult result,
    String label,
    double objective,
    Map<String, Object> facts,
    String columns,
    IntFunction<String> cells,
    IntPredicate side) {
  static final String OPTIMAL = "optimal";
  static final String OPTIMAL_FAILURE = "optimal_failure_probability";
  static final String VIOLATED = "violated_hard_clauses";
}
