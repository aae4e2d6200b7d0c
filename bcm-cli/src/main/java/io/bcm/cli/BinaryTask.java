package io.bcm.cli;

import io.bcm.api.Solver;
import io.bcm.exact.ExactResult;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.BinarySolution;
import io.bcm.problems.Max2Sat;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.internal.program.AssignmentFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A problem whose answer gives each variable one of two values. */
final class BinaryTask extends SearchTask {
  private final BinaryProblem problem;
  private final String columns;
  private final String falseCell;
  private boolean @Nullable [] start;

  BinaryTask(
      Loaded<?> loaded,
      String size,
      BinaryProblem problem,
      String label,
      String columns,
      String falseCell) {
    super(loaded, size, problem.relaxation(), problem.names(), label);
    this.problem = problem;
    this.columns = columns;
    this.falseCell = falseCell;
  }

  @Override
  boolean startFrom(Path file) throws InputException {
    start = AssignmentFile.read(file, names());
    return problem.isFeasible(start);
  }

  @Override
  Answer answer(Solver solver, SearchOptions given, @Nullable ExactSolver exact) {
    SearchOptions search = start == null ? given : given.withStart(start);
    ExactResult proof = exact == null ? null : exact.solve(problem, search);
    try {
      return answerOf(proof == null ? problem.solve(solver, search) : proof.solutionOrThrow())
          .after(proof);
    } catch (NoAssignmentException none) {
      return Answer.without(label, none).after(proof);
    }
  }

  private Answer answerOf(BinarySolution solution) {
    List<boolean[]> all = new ArrayList<>(List.of(solution.values()));
    List<Double> objectives = new ArrayList<>(List.of(solution.objective()));
    for (BinarySolution other : solution.runnersUp()) {
      all.add(other.values());
      objectives.add(other.objective());
    }
    Map<String, Object> facts =
        factsOf(
            solution.isProvenOptimal(),
            solution.optimalFailureProbability(),
            solution.boundNote(),
            objectives);
    if (problem instanceof Max2Sat) {
      facts.put(Answer.VIOLATED, solution.violatedHardClauses());
    }
    return new Answer(
        solution.relaxation(),
        label,
        solution.objective(),
        solution.objectiveBound(),
        facts,
        headerOf(columns, all.size()),
        row -> cellsOf(all, row),
        row -> all.get(0)[row] ? 1 : 0);
  }

  private String cellsOf(List<boolean[]> assignments, int row) {
    StringJoiner cells = new StringJoiner(",");
    for (boolean[] values : assignments) {
      cells.add(values[row] ? "1" : falseCell);
    }
    return cells.toString();
  }
}
