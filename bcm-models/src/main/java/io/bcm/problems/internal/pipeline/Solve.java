package io.bcm.problems.internal.pipeline;

import io.bcm.api.internal.Deadline;
import io.bcm.problems.BinaryProblem;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;

/** The course of a binary problem's solve, with its model and its assignments. */
public final class Solve extends Course {
  public final BinaryModel model;
  public final Incumbent incumbent;

  /** Starts the clock. */
  public Solve(BinaryProblem problem, SearchOptions options) {
    this(options, Deadline.after(options.timeLimit()), ProblemAccess.get().modelOf(problem));
  }

  private Solve(SearchOptions options, Deadline deadline, BinaryModel model) {
    super(options, deadline, model.relaxation, new Incumbent(model, options.solutions()));
    this.model = model;
    incumbent = (Incumbent) standing;
  }
}
