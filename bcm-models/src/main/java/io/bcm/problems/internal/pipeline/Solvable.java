package io.bcm.problems.internal.pipeline;

import io.bcm.problems.BinarySolution;
import io.bcm.problems.internal.model.BinaryModel;

/** What the pipeline needs of a problem. Only this package can ask for it. */
public abstract class Solvable {
  protected Solvable() {}

  protected abstract BinaryModel model();

  /** Returns a constraint's name, which is empty if it has none. */
  protected String nameOfConstraint(int index) {
    return "";
  }

  /** Returns the solution that users see, or throws if the outcome has no assignment. */
  protected abstract BinarySolution solutionOf(Outcome outcome);
}
