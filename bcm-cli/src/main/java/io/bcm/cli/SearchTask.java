package io.bcm.cli;

import io.bcm.api.SdpProblem;
import io.bcm.api.Solver;
import io.bcm.exact.ExactSolver;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.io.InputException;
import io.bcm.problems.io.Loaded;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A problem whose answer is searched for, beside its relaxation. */
abstract class SearchTask extends Task {
  /** What the objective is called. */
  final String label;

  private final List<String> names;

  SearchTask(
      Loaded<?> loaded, String size, SdpProblem relaxation, List<String> names, String label) {
    super(loaded, size, relaxation);
    this.names = names;
    this.label = label;
  }

  @Override
  final List<String> names() {
    return names;
  }

  /** Reads the assignment to improve on, and returns whether the problem allows it. */
  abstract boolean startFrom(Path file) throws InputException;

  /** Solves the problem, and to a proof if there is an exact solver. */
  abstract Answer answer(Solver solver, SearchOptions search, @Nullable ExactSolver exact);

  /**
   * Returns the facts of a solution and of its runners-up, whose objectives are given, the best
   * first.
   */
  static Map<String, Object> factsOf(
      boolean optimal, double failureProbability, Optional<String> note, List<Double> objectives) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put(Answer.OPTIMAL, optimal);
    if (optimal) {
      facts.put(Answer.OPTIMAL_FAILURE, failureProbability);
    }
    if (note.isPresent()) {
      facts.put(Answer.BOUND_NOTE, note.get());
    }
    facts.put(Answer.OBJECTIVES, objectives);
    return facts;
  }

  /** Returns a CSV's header of two columns, with the second repeated for so many assignments. */
  static String headerOf(String columns, int assignments) {
    StringBuilder header = new StringBuilder(columns);
    for (int number = 2; number <= assignments; number++) {
      header.append(columns, columns.indexOf(','), columns.length()).append('_').append(number);
    }
    return header.toString();
  }
}
