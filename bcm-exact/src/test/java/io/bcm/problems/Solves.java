package io.bcm.problems;

import io.bcm.api.internal.Deadline;
import io.bcm.problems.internal.pipeline.Solve;

/** Gives the tests of other packages a solve whose stages have not begun. */
public final class Solves {
  private Solves() {}

  public static Solve of(BinaryProblem problem, SearchOptions options) {
    return new Solve(problem.model(), options, Deadline.after(options.timeLimit()));
  }
}
