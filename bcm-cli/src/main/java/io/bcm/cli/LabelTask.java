package io.bcm.cli;

import io.bcm.api.Solver;
import io.bcm.exact.ExactResult;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.GraphParts;
import io.bcm.problems.GraphicalModel;
import io.bcm.problems.LabelProblem;
import io.bcm.problems.LabelSolution;
import io.bcm.problems.NoAssignmentException;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.internal.program.AssignmentFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A problem whose answer gives each variable one of several labels. */
final class LabelTask extends SearchTask {
  private final LabelProblem problem;
  private int @Nullable [] start;

  LabelTask(Loaded<?> loaded, String size, LabelProblem problem, String label) {
    super(loaded, size, problem.relaxation(), problem.names(), label);
    this.problem = problem;
  }

  @Override
  boolean startFrom(Path file) throws InputException {
    start = AssignmentFile.readLabels(file, names());
    try {
      return Double.isFinite(problem.objective(start));
    } catch (IllegalArgumentException refusal) {
      throw new InputException(file.toString(), 0, String.valueOf(refusal.getMessage()));
    }
  }

  @Override
  Answer answer(Solver solver, SearchOptions search, @Nullable ExactSolver exact) {
    ExactResult proof = null;
    try {
      if (exact != null && problem instanceof GraphicalModel model) {
        proof =
            exact.solve(
                model.program(),
                start == null ? search : search.withStart(model.assignmentOf(start)));
        return answerOf(model.solutionOf(proof.solutionOrThrow())).after(proof);
      }
      return answerOf(
          start == null ? problem.solve(solver, search) : problem.solve(solver, search, start));
    } catch (NoAssignmentException none) {
      return Answer.without(label, none).after(proof);
    }
  }

  private Answer answerOf(LabelSolution solution) {
    List<LabelSolution> ranked =
        Stream.concat(Stream.of(solution), solution.runnersUp().stream()).toList();
    List<int[]> all = ranked.stream().map(LabelSolution::labels).toList();
    Map<String, Object> facts =
        factsOf(
            solution.isProvenOptimal(),
            solution.optimalFailureProbability(),
            solution.boundNote(),
            ranked.stream().map(LabelSolution::objective).toList());
    if (problem instanceof GraphParts) {
      facts.put(Answer.PARTS, Arrays.stream(all.get(0)).max().orElseThrow() + 1);
    }
    return new Answer(
        solution.relaxation(),
        label,
        solution.objective(),
        solution.objectiveBound(),
        facts,
        headerOf(problem instanceof GraphParts ? "vertex,part" : "variable,value", all.size()),
        row ->
            all.stream()
                .map(labels -> Integer.toString(labels[row]))
                .collect(Collectors.joining(",")),
        row -> all.get(0)[row]);
  }
}
