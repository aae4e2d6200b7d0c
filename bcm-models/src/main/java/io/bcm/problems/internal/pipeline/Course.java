package io.bcm.problems.internal.pipeline;

import io.bcm.api.SdpProblem;
import io.bcm.api.internal.Deadline;
import io.bcm.api.internal.StoredMatrix;
import io.bcm.problems.SearchOptions;

/** What the stages of any solve share. Each reports to the standing, and asks the deadline. */
public class Course {
  public final SearchOptions options;
  public final Deadline deadline;
  public final Reporter reporter;
  final SdpProblem relaxation;
  final StoredMatrix cost;
  final Standing standing;

  Course(SearchOptions options, Deadline deadline, SdpProblem relaxation, Standing standing) {
    this.options = options;
    this.deadline = deadline;
    this.relaxation = relaxation;
    this.standing = standing;
    cost = (StoredMatrix) relaxation.cost();
    reporter = new Reporter(options.listeners(), standing, deadline);
  }

  /**
   * Calls the listeners if they are due, and returns whether to end a search: the answer is shown
   * optimal, or a listener has failed. Any thread may ask.
   */
  final boolean pollForEnd() {
    reporter.reportIfDue();
    return standing.isSettled() || reporter.hasFailed();
  }
}
