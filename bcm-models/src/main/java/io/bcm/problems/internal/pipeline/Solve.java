package io.bcm.problems.internal.pipeline;

import io.bcm.api.internal.Deadline;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;

/** What the stages of one solve share. Each offers to the incumbent, and asks the deadline. */
public final class Solve {
  public final BinaryModel model;
  public final SearchOptions options;
  public final Deadline deadline;
  public final Incumbent incumbent;
  public final Reporter reporter;

  /** Starts the clock. */
  public Solve(Solvable problem, SearchOptions options) {
    this.options = options;
    deadline = Deadline.after(options.timeLimit());
    model = problem.model();
    incumbent = new Incumbent(model, options.solutions());
    reporter = new Reporter(options.listeners(), incumbent, deadline);
  }
}
