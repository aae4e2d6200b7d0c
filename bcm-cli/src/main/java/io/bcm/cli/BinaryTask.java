package io.bcm.cli;

import io.bcm.api.SdpResult;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.Loaded;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A problem whose answer gives each variable one of two values. */
final class BinaryTask extends Task {
  private final BinaryProblem problem;
  private final String label;
  private final String columns;
  private final String falseCell;

  BinaryTask(
      Loaded<?> loaded,
      String size,
      BinaryProblem problem,
      String label,
      String columns,
      String falseCell) {
    super(loaded, size, problem.relaxation());
    this.problem = problem;
    this.label = label;
    this.columns = columns;
    this.falseCell = falseCell;
  }

  @Override
  List<String> names() {
    return problem.names();
  }

  @Override
  Answer answer(SdpResult result, SearchOptions search) {
    try {
      return answerOf(problem.round(result, search));
    } catch (NoAssignmentException none) {
      return Answer.without(result, label, none);
    }
  }

  @Override
  boolean admits(boolean[] assignment) {
    return problem.isFeasible(assignment);
  }

  private Answer answerOf(BinarySolution solution) {
    boolean[] values = solution.values();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(Answer.OPTIMAL, solution.isProvenOptimal());
    if (solution.isProvenOptimal()) {
      facts.put(Answer.OPTIMAL_FAILURE, solution.optimalFailureProbability());
    }
    if (problem instanceof Max2Sat) {
      facts.put(Answer.VIOLATED, solution.violatedHardClauses());
    }
    return new Answer(
        solution.relaxation(),
        label,
        solution.objective(),
        facts,
        columns,
        row -> values[row] ? "1" : falseCell,
        row -> values[row]);
  }
}
