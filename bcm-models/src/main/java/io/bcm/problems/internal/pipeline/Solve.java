package io.bcm.problems.internal.pipeline;

import io.bcm.api.internal.Deadline;
import io.bcm.problems.SearchOptions;
import io.bcm.problems.internal.model.BinaryModel;

/** The course of a binary problem's solve, with its model and its assignments. */
public final class Solve extends Course {
  public final BinaryModel model;
  public final Incumbent incumbent;

  public Solve(BinaryModel model, SearchOptions options, Deadline deadline) {
    super(options, deadline, model.relaxation, new Incumbent(model, options.solutions()));
    this.model = model;
    incumbent = (Incumbent) standing;
  }
}
