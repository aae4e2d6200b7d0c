package io.bcm.cli;

import io.bcm.api.Solver;
import io.bcm.exact.ExactResult;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.Loaded;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** A problem whose answer gives each variable one of two values. */
final class BinaryTask extends Task {
  final BinaryProblem problem;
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

  Answer answer(Solver solver, SearchOptions search) {
    try {
      return answerOf(problem.solve(solver, search));
    } catch (NoAssignmentException none) {
      return Answer.without(label, none);
    }
  }

  @Override
  boolean admits(boolean[] assignment) {
    return problem.isFeasible(assignment);
  }

  Answer answerOf(ExactResult exact) {
    try {
      return answerOf(exact.solutionOrThrow()).after(exact);
    } catch (NoAssignmentException none) {
      return Answer.without(label, none).after(exact);
    }
  }

  private Answer answerOf(BinarySolution solution) {
    List<boolean[]> all = new ArrayList<>(List.of(solution.values()));
    List<Double> objectives = new ArrayList<>(List.of(solution.objective()));
    StringBuilder header = new StringBuilder(columns);
    for (BinarySolution other : solution.runnersUp()) {
      all.add(other.values());
      objectives.add(other.objective());
      header.append(columns, columns.indexOf(','), columns.length()).append('_').append(all.size());
    }
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(Answer.OPTIMAL, solution.isProvenOptimal());
    if (solution.isProvenOptimal()) {
      facts.put(Answer.OPTIMAL_FAILURE, solution.optimalFailureProbability());
    }
    if (problem instanceof Max2Sat) {
      facts.put(Answer.VIOLATED, solution.violatedHardClauses());
    }
    solution.boundNote().ifPresent(note -> facts.put(Answer.BOUND_NOTE, note));
    facts.put(Answer.OBJECTIVES, objectives);
    return new Answer(
        solution.relaxation(),
        label,
        solution.objective(),
        solution.objectiveBound(),
        facts,
        header.toString(),
        row -> cellsOf(all, row),
        row -> all.get(0)[row]);
  }

  private String cellsOf(List<boolean[]> assignments, int row) {
    StringJoiner cells = new StringJoiner(",");
    for (boolean[] values : assignments) {
      cells.add(values[row] ? "1" : falseCell);
    }
    return cells.toString();
  }
}
