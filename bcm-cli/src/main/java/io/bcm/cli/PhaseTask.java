package io.bcm.cli;

import io.bcm.api.Solver;
import io.bcm.cli.text.Text;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.PhaseSolution;
import io.bcm.problems.Phases;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import io.bcm.problems.io.internal.program.AssignmentFile;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A problem whose answer is an angle for each variable. */
final class PhaseTask extends SearchTask {
  private final Phases problem;
  private double @Nullable [] start;

  PhaseTask(Loaded<?> loaded, Phases problem) {
    super(
        loaded,
        Text.count(problem.names().size(), "phase", "phases"),
        problem.relaxation(),
        problem.names(),
        "Objective");
    this.problem = problem;
  }

  @Override
  boolean startFrom(Path file) throws InputException {
    start = AssignmentFile.readAngles(file, names());
    return true;
  }

  @Override
  Answer answer(Solver solver, SearchOptions search, @Nullable ExactSolver exact) {
    PhaseSolution solution =
        start == null ? problem.solve(solver, search) : problem.solve(solver, search, start);
    double[] angles = solution.angles();
    // Angles move in no steps, so a bound never shows them optimal.
    return new Answer(
        solution.relaxation(),
        label,
        solution.objective(),
        solution.objectiveBound(),
        Map.of(),
        "variable,angle",
        row -> Csv.numbers(angles[row]),
        row -> angles[row]);
  }
}
